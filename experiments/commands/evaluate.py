"""`duoplan evaluate`: check a plan against the rules and time it."""

import argparse
import json
import sys
from collections.abc import Callable
from pathlib import Path

from duoplan.experiments.commands.arguments import (
    add_json_argument,
    add_station_argument,
    command_parser,
)
from duoplan.planners.errors import IllegalPlanError, warn
from duoplan.planners.files import check_output, write_text
from duoplan.planners.model.evaluator import Evaluation, evaluate
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.stations.plan_file import dump_plan, load_plan
from duoplan.planners.stations.station_file import load_station
from duoplan.reports.plans.text import contact_warning, describe_evaluation, describe_steps

PLAN_OUT_HELP = "write the plan as JSON, or to a .csv as a timed list"


def main(argv: list[str]) -> int:
    parser = command_parser("evaluate")
    add_plan_arguments(parser)
    parser.add_argument("--out", type=Path, help=PLAN_OUT_HELP)
    add_json_argument(parser)
    arguments = parser.parse_args(argv)

    station, plan, evaluation = evaluate_files(arguments)
    if arguments.out:
        check_output(arguments.out)
        save_plan(arguments.out, station, plan, evaluation)
    if arguments.json:
        print(json.dumps(evaluation.summary()))
    else:
        print(describe_steps(plan, evaluation), describe_evaluation(evaluation), sep="\n\n")
    warn_of_contact(station, evaluation)
    return 0


def add_plan_arguments(parser: argparse.ArgumentParser) -> None:
    add_station_argument(parser)
    parser.add_argument("plan", help="the path of a plan file")


def evaluate_files(
    arguments: argparse.Namespace, timer: Callable[[Station, Plan], Evaluation] = evaluate
) -> tuple[Station, Plan, Evaluation]:
    station = load_station(arguments.station)
    return station, *timed_plan(station, arguments.plan, timer)


def timed_plan(
    station: Station, path: str | Path, timer: Callable[[Station, Plan], Evaluation] = evaluate
) -> tuple[Plan, Evaluation]:
    """The plan in a file, whose name a broken rule's error then has."""
    plan = load_plan(path)
    try:
        return plan, timer(station, plan)
    except IllegalPlanError as error:
        raise IllegalPlanError(f"{path}: {error}") from None


def save_plan(path: Path, station: Station, plan: Plan, evaluation: Evaluation) -> None:
    """As JSON; or, to a .csv, as each arm's timed list."""
    if path.suffix.lower() != ".csv":
        write_text(path, dump_plan(plan))
        return
    from duoplan.reports.plans.timed_list import timed_csv

    write_text(path, timed_csv(station, evaluation))
    if not evaluation.keeps_up:
        warn(f"{path} cannot be repeated, as the plan does not keep up with the belt")


def warn_of_contact(station: Station, evaluation: Evaluation) -> None:
    if warning := contact_warning(station, evaluation):
        sys.stdout.flush()  # So that it comes last, where it is seen.
        print(f"duoplan: warning: {warning}", file=sys.stderr)
