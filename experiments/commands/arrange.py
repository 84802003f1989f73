"""`duoplan arrange`: move the feeders among a cell's slots, to shorten the cycle."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from duoplan.experiments.commands.evaluate import PLAN_OUT_HELP, save_plan, warn_of_contact
from duoplan.experiments.commands.one_plan import read_task, running_solver, task_parser
from duoplan.experiments.commands.stages import stages
from duoplan.planners.files import check_outputs, write_text
from duoplan.planners.stations.station_file import save_station
from duoplan.reports.plans.loading import describe_arrangement, loading_csv, loading_rows

if TYPE_CHECKING:
    from duoplan.planners.design.arranging.arrangement import Arrangement


def main(argv: list[str]) -> int:
    task, arguments = read_task("arrange", _parser(), argv)
    if task is None:
        return 0

    from duoplan.planners.design.arranging.arrangement import arrange
    from duoplan.planners.design.cells import load_cell

    job, cell = task.job, None if arguments.cell is None else load_cell(arguments.cell)
    check_outputs(arguments.out, arguments.plan, arguments.loading)
    with running_solver(arguments), stages() as on_stage:
        found = arrange(
            job.station,
            cell=cell,
            pinned=arguments.pin,
            second_feeders=arguments.second_feeders,
            solver=job.solver.build(task.seeds[0]),
            seed=task.seeds[0],
            on_stage=on_stage,
            **asdict(job.budget),
        )
    if arguments.out:
        save_station(arguments.out, found.station)
    if arguments.plan:
        save_plan(arguments.plan, found.station, found.plan, found.evaluation)
    if arguments.loading:
        write_text(arguments.loading, loading_csv(found.station, found.loading))
    if arguments.json:
        print(_as_json(found))
    else:
        print(describe_arrangement(found, job.station, in_cell=bool(cell)))
        print(f"Wrote {arguments.out}." if arguments.out else "Add --out FILE to keep it.")
    warn_of_contact(found.station, found.evaluation)
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = task_parser("arrange", out="write the arranged station to this YAML file")
    add = parser.add_argument
    add(
        "--cell",
        help="whose feeders are the slots: default, gx8, or any station; "
        "without it, the feeders only trade places",
    )
    add(
        "--pin",
        action="append",
        default=[],
        metavar="FEEDER",
        help="a feeder that must not move: its name, slot or kind, or a pattern; repeatable",
    )
    add(
        "--second-feeders",
        type=int,
        default=0,
        metavar="N",
        help="give up to N of the busiest kinds a feeder for each arm, where that pays",
    )
    add("--loading", type=Path, metavar="FILE", help="write the loading list as CSV")
    add("--plan", type=Path, metavar="FILE", help=PLAN_OUT_HELP)
    return parser


def _as_json(found: "Arrangement") -> str:
    figures = {key: getattr(found, key) for key in ("before", "after", "afresh", "gain")}
    loading = loading_rows(found.station, found.loading)
    return json.dumps(figures | {"plan": found.plan.to_dict(), "loading": loading})
