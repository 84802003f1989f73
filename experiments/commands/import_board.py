"""`duoplan import-board`: make a station from a pick-and-place file."""

import argparse
import json
import shlex
import sys
from collections import Counter, defaultdict
from pathlib import Path

from duoplan.experiments.commands.arguments import add_json_argument, command_parser
from duoplan.experiments.commands.stages import stages
from duoplan.planners.design.boards.bom import apply_bom
from duoplan.planners.design.boards.columns import ROLES
from duoplan.planners.design.boards.kinds import group_kinds, kind_notes
from duoplan.planners.design.boards.lengths import MILLIMETRES, parse_unit
from duoplan.planners.design.boards.placements import Placement, read_placements
from duoplan.planners.design.boards.selection import Skipped, select
from duoplan.planners.design.boards.sides import parse_side
from duoplan.planners.design.boards.stages import with_stages
from duoplan.planners.design.boards.words import listed
from duoplan.planners.errors import InputError
from duoplan.planners.files import check_outputs, write_text
from duoplan.planners.model.station import Station
from duoplan.planners.stations.station_file import save_station

_MOST_LISTED = 30
_ARRANGED = "A short arranging gained {:.1%}; `duoplan arrange --cell {}` searches longer."


def main(argv: list[str]) -> int:
    arguments, gain = _parser().parse_args(argv), None
    with stages() as on_stage:
        on_stage(f"reading {arguments.file}")
        placements, parts, skipped = _read(arguments)
        for note in kind_notes(parts, kinds := group_kinds(parts)):
            print(note, file=sys.stderr)

        from duoplan.planners.design.commissioning import commission
        from duoplan.planners.design.filling import build_station, load_cell

        cell = load_cell(arguments.cell)
        check_outputs(arguments.out, arguments.loading)
        try:
            station = build_station(parts, cell, turn=arguments.turn, kinds=kinds)
        except InputError as error:
            raise InputError(f"{arguments.file}: {error}") from None
        if arguments.out or arguments.loading:
            station, gain = commission(station, None if arguments.no_arrange else cell, on_stage)
    if arguments.out:
        save_station(arguments.out, station)
    if arguments.loading:
        write_text(arguments.loading, _loading_csv(station, cell))
    print(
        _as_json(placements, skipped)
        if arguments.json
        else _as_text(station, parts[0].side, skipped, gain, arguments)
    )
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = command_parser("import-board")
    add = parser.add_argument
    add("file", help="a pick-and-place file, as text or .xlsx")
    add(
        "--side",
        type=lambda s: parse_side(s) or s,
        choices=["top", "bottom"],
        help="the side to import, and that of a file that names none; "
        "by default the top, or the only one with parts",
    )
    add("--bom", help="a bill of materials, for the parts' values and packages")
    add(
        "--cell",
        default="default",
        help="whose arms, belt and feeder slots to use: default, gx8, or any station",
    )
    add("--turn", action="store_true", help="turn the board by 90 degrees on the belt")
    for flag, job in (("--keep", "place these rows after all"), ("--skip", "leave these out")):
        add(
            flag,
            action="append",
            default=[],
            metavar="PATTERN",
            help=f"{job}: designators such as 'TP*,H1', or value=... or package=...; repeatable",
        )
    add(
        "--stage",
        action="append",
        default=[],
        metavar="PATTERN=N",
        help="a board gets these parts after all of a lower stage, which by default is 0: "
        "'J*=1', with the patterns of --skip; repeatable",
    )
    add("--out", type=Path, help="write the station to this YAML file")
    add("--loading", type=Path, metavar="FILE", help="write the feeders' loading list as CSV")
    add("--no-arrange", action="store_true", help="place the feeders by a rule of thumb alone")
    add_json_argument(parser)

    add = parser.add_argument_group("when a file does not explain itself").add_argument
    add(
        "--unit",
        type=lambda u: parse_unit(u) or u,
        choices=list(MILLIMETRES),
        help="of positions; it overrules the header and the banner",
    )
    add(
        "--columns",
        default="",
        metavar="ROLES",
        help="by title or number (designator=Osa,x=3,y=4), or in order (designator,-,x,y); "
        f"the roles are {', '.join(ROLES)}",
    )
    add("--encoding", help="a code page, such as cp1251, gbk or shift_jis")
    add("--sheet", help="a workbook's sheet, by name or number")
    add("--bom-columns", default="", metavar="ROLES", help="as --columns, for the BOM")
    add("--bom-encoding", metavar="ENCODING", help="for the BOM, if not that of --encoding")
    add("--bom-sheet", metavar="SHEET", help="as --sheet, for the BOM")
    return parser


def _read(arguments: argparse.Namespace) -> tuple[list[Placement], list[Placement], Skipped]:
    """All the rows, those that are parts to place, and the others."""
    notes: list[str] = []
    placements = _read_rows(arguments, notes)
    parts, skipped = select(
        placements, arguments.side, arguments.file, notes, keep=arguments.keep, skip=arguments.skip
    )
    parts = with_stages(parts, arguments.stage, notes)
    for note in notes:
        print(note, file=sys.stderr)
    return placements, parts, skipped


def _read_rows(arguments: argparse.Namespace, notes: list[str]) -> list[Placement]:
    if not arguments.bom and (
        arguments.bom_columns or arguments.bom_encoding or arguments.bom_sheet
    ):
        raise InputError("--bom-columns, --bom-encoding and --bom-sheet need --bom FILE")
    placements = read_placements(
        arguments.file,
        arguments.unit,
        notes,
        side=arguments.side,
        columns=arguments.columns,
        encoding=arguments.encoding,
        sheet=arguments.sheet,
    )
    if not arguments.bom:
        return placements
    return apply_bom(
        placements,
        arguments.bom,
        notes,
        columns=arguments.bom_columns,
        encoding=arguments.bom_encoding or arguments.encoding,
        sheet=arguments.bom_sheet,
    )


def _loading_csv(station: Station, cell: Station) -> str:
    from duoplan.planners.design.arranging.assignment import AssignmentSpace
    from duoplan.planners.design.arranging.slots import find_slots
    from duoplan.reports.plans.loading import loading_csv

    loading = AssignmentSpace(station, find_slots(station, cell, ())).as_given()
    return loading_csv([load._replace(came_from=None) for load in loading])


def _as_json(placements: list[Placement], skipped: Skipped) -> str:
    keys = "designator", "side", "x_mm", "y_mm"
    return json.dumps(
        {
            "placements": [{key: getattr(row, key) for key in keys} for row in placements],
            "skipped": [
                {"designator": row.designator, "reason": reason} for row, reason in skipped
            ],
        }
    )


def _as_text(
    station: Station, side: str, skipped: Skipped, gain: float | None, arguments: argparse.Namespace
) -> str:
    by_reason, out = defaultdict(list), arguments.out
    for row, reason in skipped:
        if row.side == side:
            by_reason[reason].append(row.designator or "(unnamed)")
    by_stage = sorted(Counter(part.stage for part in station.parts).items())
    in_stages = listed(f"{count} in stage {stage}" for stage, count in by_stage)
    other_sides = Counter(row.side for row, _ in skipped if row.side != side)
    return "\n".join(
        [
            f"{len(station.parts)} parts on the {side} side, in {len(station.feeders)} feeders.",
            *([f"In order: {in_stages}."] if station.precedence else []),
            *(
                f"Left out, {reason} ({len(names)}): {listed(names, _MOST_LISTED)}"
                for reason, names in by_reason.items()
            ),
            *(
                f"Left out, on the {other} side ({count}); --side {other} imports that side."
                for other, count in other_sides.items()
            ),
            *([_ARRANGED.format(gain, shlex.quote(arguments.cell))] if gain else []),
            f"Wrote {out}." if out else "Add --out board.yaml to write the station.",
        ]
    )
