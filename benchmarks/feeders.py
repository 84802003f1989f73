"""What arranging the feeders gains: python -m benchmarks.feeders [--help]

Every side of every board is imported, arranged, solved and replayed.
"""

import argparse
import logging
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from benchmarks.common import print_table
from duoplan.planners import InputError, Station, arrange, solve
from duoplan.planners.design.boards.placements import Placement, read_placements
from duoplan.planners.design.boards.selection import select
from duoplan.planners.design.cells import load_cell
from duoplan.planners.design.commissioning import commission
from duoplan.planners.design.filling import build_station
from duoplan.reports.plans.replay import replay_page

CELL = load_cell("default")
_SECOND_FEEDERS = 4


def sides(paths: list[str], wanted: list[str]) -> Iterator[tuple[str, list[Placement]]]:
    for path in paths:
        rows = read_placements(path, None, [])
        for side in wanted:
            try:
                parts, _ = select(rows, side, path)
            except InputError:  # It has no parts on that side.
                continue
            yield f"{Path(path).stem}, {side}", parts


def led_matrix() -> list[Placement]:
    """One kind is most of the board."""
    leds = [Placement(f"D{n}", "top", n % 8 * 8, n // 8 * 8, "red", "0603") for n in range(64)]
    rest = [Placement(f"R{n}", "top", n * 4, 66, f"{n % 4 + 1}k", "0603") for n in range(16)]
    return leds + rest


def row(name: str, parts: list[Placement], options: argparse.Namespace) -> list[object]:
    station, _ = commission(build_station(parts, CELL), None, lambda stage: None)
    seeds, seconds = range(options.seeds), options.seconds

    def solved(which: Station, seed: int = 0) -> float:
        return solve(which, "tandem", seconds=seconds, seed=seed).makespan

    before = min(solved(station, seed) for seed in seeds)

    def gain(makespans: list[float]) -> str:
        return f"{1 - fmean(makespans) / before:.1%}"

    found = [arrange(station, cell=CELL, seconds=seconds, seed=seed) for seed in seeds]
    replay_page(name, found[0].station, found[0].evaluation)
    cells = [
        name,
        len(parts),
        len(station.feeders),
        f"{before:.2f} s",
        gain([own.after for own in found]),
        gain([solved(own.station) for own in found]),
    ]
    if options.second_feeders:
        doubled = [
            arrange(station, cell=CELL, second_feeders=_SECOND_FEEDERS, seconds=seconds, seed=seed)
            for seed in seeds
        ]
        added = Counter(len(own.station.feeders) - len(station.feeders) for own in doubled)
        cells += [gain([own.after for own in doubled]), ", ".join(map(str, added.elements()))]
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", default=["examples/blinker-top.pos"])
    parser.add_argument("--sides", nargs="+", default=["top", "bottom"])
    parser.add_argument("--seconds", type=float, default=20)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--second-feeders", action="store_true", help="and add an LED matrix")
    options = parser.parse_args()
    logging.disable(logging.WARNING)
    header = ["side", "parts", "kinds", "rule of thumb", "gain", "solved afresh"]
    boards = list(sides(options.files, options.sides))
    if options.second_feeders:
        header += ["with second feeders", "added"]
        boards.append(("LED matrix", led_matrix()))
    print_table(header, (row(name, parts, options) for name, parts in boards))


if __name__ == "__main__":
    main()
