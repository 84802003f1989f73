"""`duoplan import-board`: make a station from a pick-and-place file."""

import json
import sys
from collections import defaultdict
from pathlib import Path

from duoplan.experiments.commands.arguments import add_json_argument, command_parser
from duoplan.planners.boards.columns import MILLIMETRES, parse_side, unit_in
from duoplan.planners.boards.placements import Placement, apply_bom, read_placements
from duoplan.planners.boards.selection import Skipped, select
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.stations.files import check_output, write_text
from duoplan.planners.stations.station_file import dump_station


def main(argv: list[str]) -> int:
    parser = command_parser("import-board")
    add = parser.add_argument
    add("file", help="a pick-and-place file, as text or .xlsx")
    add(
        "--side",
        type=lambda s: parse_side(s) or s,
        choices=["top", "bottom"],
        help="by default the top, or the only one with parts",
    )
    add(
        "--unit",
        type=lambda u: unit_in(u) or u,
        choices=list(MILLIMETRES),
        help="of coordinates that name none",
    )
    add("--bom", help="a bill of materials, for the parts' values and packages")
    add(
        "--cell",
        default="default",
        help="whose arms, belt and feeder slots to use: default, gx8, or any station",
    )
    add("--out", type=Path, help="write the station to this YAML file")
    add_json_argument(parser)
    arguments = parser.parse_args(argv)

    notes: list[str] = []
    placements = read_placements(arguments.file, arguments.unit, notes)
    if arguments.bom:
        placements = apply_bom(placements, arguments.bom, notes)
    parts, skipped = select(placements, arguments.side, arguments.file)
    if unknown := sum(not (part.value or part.package) for part in parts):
        notes.append(
            f"{unknown} parts have no value or package, so "
            "each gets its own feeder; --bom groups them."
        )
    for note in notes:
        print(note, file=sys.stderr)

    from duoplan.planners.design.filling import build_station, load_cell, with_a_workable_speed

    cell = load_cell(arguments.cell)
    check_output(arguments.out)
    try:
        station = build_station(parts, cell)
    except InputError as error:
        raise InputError(f"{arguments.file}: {error}") from None
    if arguments.out:
        write_text(
            arguments.out, "# Metres and seconds.\n" + dump_station(with_a_workable_speed(station))
        )
    print(
        _as_json(placements, skipped)
        if arguments.json
        else _as_text(station, parts[0].side, skipped, arguments.out)
    )
    return 0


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


def _as_text(station: Station, side: str, skipped: Skipped, out: Path | None) -> str:
    by_reason = defaultdict(list)
    for row, reason in skipped:
        by_reason[reason].append(row.designator or "(unnamed)")
    return "\n".join(
        [
            f"{len(station.parts)} parts on the {side} side, in {len(station.feeders)} feeders.",
            *(
                f"Left out, {reason} ({len(names)}): {', '.join(names)}"
                for reason, names in by_reason.items()
            ),
            f"Wrote {out}." if out else "Add --out board.yaml to write the station.",
        ]
    )
