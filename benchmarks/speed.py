"""Moves a second beside the C yardstick, start-up times, memory, and the overrun of a deadline."""

import resource
from statistics import median

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from benchmarks.yardstick import yardstick
from duoplan.planners import load_station, solve

MOVES, REPEATS = 1e6, 7
STATIONS = ("paper", "cell-60", "cell-200", "cell-1000")


def speed(name: str) -> list[str]:
    station, ours, theirs = load_station(name), [], []
    for seed in range(REPEATS):
        ours.append(MOVES / solve(station, seed=seed, moves=MOVES).search_seconds)
        theirs.append(MOVES / yardstick(station, MOVES, seed)[1])
    beside = f"{median(theirs):,.0f}", f"{median(ours) / median(theirs):.2f}"
    overrun = solve(station, seconds=0.2).search_seconds - 0.2
    return [name, f"{median(ours):,.0f}", *beside, f"{overrun * 1000:+.0f} ms"]


def main() -> None:
    header = "station", "moves/s", "C moves/s", "ratio", "overrun of 0.2 s"
    print_table(header, map(speed, STATIONS))
    rows = [
        (
            f"`duoplan {command}`",
            f"{median(wall_seconds(DUOPLAN, *command.split()) for _ in range(REPEATS)):.2f} s",
        )
        for command in ("--help", "solve paper", "solve cell-1000")
    ]
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
    print_table(("command", "warm"), [*rows, ("most memory of any", f"{peak:.0f} MB")])


if __name__ == "__main__":
    main()
