"""Moves a second beside the C yardstick, and the overrun of a deadline."""

from operator import truediv
from statistics import median

from benchmarks.common import print_table
from benchmarks.yardstick import yardstick
from duoplan.planners import load_station, solve

MOVES, REPEATS = 1e6, 11
STATIONS = ("paper", "cell-60", "cell-200", "cell-1000")


def speed(name: str) -> list[str]:
    station, ours, theirs = load_station(name), [], []
    for seed in range(REPEATS):
        ours.append(MOVES / solve(station, seed=seed, moves=MOVES).search_seconds)
        theirs.append(MOVES / yardstick(station, MOVES, seed)[1])
    beside = f"{median(theirs):,.0f}", f"{median(map(truediv, ours, theirs)):.2f}"
    overrun = solve(station, seconds=0.2).search_seconds - 0.2
    return [name, f"{median(ours):,.0f}", *beside, f"{overrun * 1000:+.0f} ms"]


def main() -> None:
    header = "station", "moves/s", "C moves/s", "ratio", "overrun of 0.2 s"
    print_table(header, map(speed, STATIONS))


if __name__ == "__main__":
    main()
