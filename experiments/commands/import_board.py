"""`duoplan import-board`: make a station from a pick-and-place file."""

import argparse
import json
import sys
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from duoplan.experiments.commands.arguments import add_json_argument, command_parser
from duoplan.experiments.commands.stages import stages
from duoplan.planners.design.boards.bom import apply_bom
from duoplan.planners.design.boards.columns import ROLES
from duoplan.planners.design.boards.features import FIDUCIAL, feature
from duoplan.planners.design.boards.kinds import Kind, group_kinds, kind_notes
from duoplan.planners.design.boards.lengths import MILLIMETRES, parse_unit
from duoplan.planners.design.boards.placements import Placement, read_placements
from duoplan.planners.design.boards.selection import Skipped, placing_notes, select
from duoplan.planners.design.boards.sides import parse_side
from duoplan.planners.design.boards.stages import with_stages
from duoplan.planners.design.boards.views import VIEWS, Flips, flips_of
from duoplan.planners.errors import InputError
from duoplan.planners.files import check_outputs, write_text
from duoplan.planners.model.station import Station
from duoplan.planners.stations.station_file import load_station, save_station
from duoplan.reports.plans.imported import (
    Reloading,
    describe_board,
    describe_commissioning,
    describe_reloading,
    import_summary,
)

if TYPE_CHECKING:
    from duoplan.planners.design.revising import Kept
    from duoplan.planners.model.layout import Point


class _Side(NamedTuple):
    """One side of the board, as the file has it."""

    rows: list[Placement]
    """Those of both sides."""
    parts: list[Placement]
    skipped: Skipped
    kinds: list[Kind]
    flips: Flips


def main(argv: list[str]) -> int:
    arguments = _parser().parse_args(argv)
    with stages() as on_stage:
        on_stage(f"reading {arguments.file}")
        side = _read(arguments)

        from duoplan.planners.design.cells import load_cell
        from duoplan.planners.design.commissioning import arrange_briefly, commission
        from duoplan.planners.design.revising import kept_feeders, packaged_cell_of

        earlier = None if arguments.keep_feeders is None else load_station(arguments.keep_feeders)
        cell_name = arguments.cell or (packaged_cell_of(earlier) if earlier else "default")
        cell = load_cell(cell_name)
        check_outputs(arguments.out, arguments.loading)
        kept = kept_feeders(side.parts, side.kinds, earlier, cell) if earlier else {}
        staying = {place.feeder.at for place in chain(*kept.values())}
        station = _build(side, cell, kept, arguments)
        pinned = [feeder.name for feeder in station.feeders if feeder.at in staying]
        lines, reloading = describe_board(station, side.parts[0].side, side.skipped), None
        if arguments.out or arguments.loading or earlier:
            to_arrange_in = None if arguments.no_arrange else cell
            station, gain = commission(station, to_arrange_in, on_stage, pinned=pinned)
            lines += describe_commissioning(station, gain, cell_name)
        if earlier:
            rearranged = arrange_briefly(station, cell, lambda _: on_stage("comparing the cost"))
            reloading = Reloading(earlier, station, staying, rearranged)
            lines += describe_reloading(reloading)
    if arguments.out:
        save_station(arguments.out, station)
    if arguments.loading:
        write_text(arguments.loading, _loading_csv(station, cell, pinned, staying))
    if arguments.json:
        print(json.dumps(import_summary(side.rows, side.skipped, reloading)))
    else:
        out = arguments.out
        print(
            *lines,
            f"Wrote {out}." if out else "Add --out board.yaml to write the station.",
            sep="\n",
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
        help="whose arms, belt and feeder slots to use: default, gx8 or any station; "
        "--keep-feeders recognises the first two by itself",
    )
    add(
        "--keep-feeders",
        metavar="STATION",
        help="leave each kind of part where this station, of an earlier revision, has it",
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
    for flag, what in (("--bottom-x", "x"), ("--bottom-angles", "angles")):
        add(
            flag,
            choices=VIEWS,
            help=f"whether the file has the bottom side's {what} as seen through the board from "
            "the top, or mirrored, as seen from below",
        )
    add("--encoding", help="a code page, such as cp1251, gbk or shift_jis")
    add("--sheet", help="a workbook's sheet, by name or number")
    add("--bom-columns", default="", metavar="ROLES", help="as --columns, for the BOM")
    add("--bom-encoding", metavar="ENCODING", help="for the BOM, if not that of --encoding")
    add("--bom-sheet", metavar="SHEET", help="as --sheet, for the BOM")
    return parser


def _read(arguments: argparse.Namespace) -> _Side:
    notes: list[str] = []
    rows = _read_rows(arguments, notes)
    parts, skipped = select(
        rows, arguments.side, arguments.file, notes, keep=arguments.keep, skip=arguments.skip
    )
    parts = with_stages(parts, arguments.stage, notes)
    flips = flips_of(parts, rows, notes, x=arguments.bottom_x, angles=arguments.bottom_angles)
    kinds = group_kinds(parts)
    for note in (*notes, *placing_notes(parts), *kind_notes(parts, kinds)):
        print(note, file=sys.stderr)
    return _Side(rows, parts, skipped, kinds, flips)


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


def _build(
    side: _Side, cell: Station, kept: dict[int, list["Kept"]], arguments: argparse.Namespace
) -> Station:
    from duoplan.planners.design.filling import build_station

    left_out = (row for row, _ in side.skipped if row.side == side.parts[0].side)
    fiducials = [row for row in left_out if feature(row) == FIDUCIAL]
    try:
        return build_station(
            side.parts,
            cell,
            turn=arguments.turn,
            flips=side.flips,
            fiducials=fiducials,
            kinds=side.kinds,
            kept=kept,
        )
    except InputError as error:
        raise InputError(f"{arguments.file}: {error}") from None


def _loading_csv(station: Station, cell: Station, pinned: list[str], staying: "set[Point]") -> str:
    from duoplan.planners.design.arranging.assignment import AssignmentSpace
    from duoplan.planners.design.arranging.slots import find_slots
    from duoplan.reports.plans.loading import loading_csv

    loading = AssignmentSpace(station, find_slots(station, cell, pinned)).as_given()
    return loading_csv(
        station, [load if load.at in staying else load._replace(came_from=None) for load in loading]
    )
