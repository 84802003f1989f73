"""The gain of placed feeders over slots in file order: python -m benchmarks.feeders [FILE ...]"""

import sys
from pathlib import Path

from benchmarks.common import print_table
from duoplan.planners import load_station, solve
from duoplan.planners.boards.placements import read_placements
from duoplan.planners.boards.selection import select
from duoplan.planners.design.feeder_slots import place_feeders
from duoplan.planners.design.filling import DEFAULT_CELL, build_station


def row(path: str) -> list[str]:
    parts, cell = select(read_placements(path, None, []), None, path)[0], load_station(DEFAULT_CELL)
    in_order, placed = (
        solve(build_station(parts, cell, place), "tandem", moves=5e5).makespan
        for place in (lambda cell, counts: list(cell.feeders[: len(counts)]), place_feeders)
    )
    return [
        Path(path).name,
        str(len(parts)),
        f"{in_order:.2f} s",
        f"{placed:.2f} s",
        f"{1 - placed / in_order:.0%}",
    ]


if __name__ == "__main__":
    paths = sys.argv[1:] or ["examples/blinker-top.pos"]
    print_table(("board", "parts", "file order", "placed", "gain"), map(row, paths))
