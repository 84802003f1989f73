"""The proved gap at the usual effort and at 30 s: python -m benchmarks.bounds [STATION ...]

It is the best known makespan over the bound; for a station with none, that of 5 s of `tandem`.
"""

import sys
import time

from benchmarks.common import print_table
from duoplan.planners import best_known, load_station, lower_bound, solve
from duoplan.planners.search.protocol import BOUND_SECONDS

STATIONS = (
    "lopsided-31",
    "cell-60",
    "cell-200",
    "cell-1000",
    *(f"varied-{n:02}" for n in range(1, 13)),
)


def row(name: str) -> list[str]:
    station, cells = load_station(name), []
    makespan = (best_known(station) or solve(station, "tandem", seconds=5)).makespan
    for seconds in (BOUND_SECONDS, 30):
        started = time.perf_counter()
        bound = lower_bound(station, seconds=seconds)
        cells += [f"{makespan / bound - 1:.1%}", f"{time.perf_counter() - started:.1f} s"]
    return [name, str(len(station.parts)), *cells]


if __name__ == "__main__":
    lower_bound(load_station("varied-01"), seconds=0.1)  # Compiling is not timed.
    header = "station", "parts", "gap", "time", "gap at 30 s", "time"
    print_table(header, map(row, sys.argv[1:] or STATIONS))
