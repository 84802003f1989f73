"""The proved gap at the usual effort and at 30 s: python -m benchmarks.bounds [STATION ...]

It is the best known makespan over the bound; for a station with none, that of 5 s of `tandem`.
Then it times the bound and the search where they are slowest: with the most workpieces in reach.
"""

import sys
import time

from benchmarks.common import print_table
from duoplan.planners import Station, best_known, generate_station, load_station, lower_bound, solve
from duoplan.planners.search.protocol import BOUND_SECONDS

STATIONS = "lopsided-31", "cell-60", "cell-200", "cell-1000"
CROWDED_SIZES, WORKPIECES = (12, 30, 200, 1000, 20_000), 64


def timed_bound(station: Station, seconds: float) -> tuple[float, str]:
    started = time.perf_counter()
    return lower_bound(station, seconds=seconds), f"{time.perf_counter() - started:.1f} s"


def gaps(name: str) -> list[str]:
    station, cells = load_station(name), []
    makespan = (best_known(station) or solve(station, "tandem", seconds=5)).makespan
    for seconds in (BOUND_SECONDS, 30):
        bound, taken = timed_bound(station, seconds)
        cells += [f"{makespan / bound - 1:.1%}", taken]
    return [name, str(len(station.parts)), *cells]


def crowded(parts: int) -> list[str]:
    """A generated cell, with the most workpieces on the stretch of belt that it has."""
    station = generate_station(parts=parts, sync="place", radius=0.02)
    belt = station.conveyor
    pitch = belt.pitch * (belt.workpieces - 1) / (WORKPIECES - 1)
    denser = belt.model_dump() | {"pitch": pitch, "workpieces": WORKPIECES}
    station = station.model_copy(update={"conveyor": denser})
    found = solve(station, "tandem", seconds=1)
    search = f"{found.search_seconds:.2f} s", f"{found.moves:,}"
    return [f"{parts:,}", timed_bound(station, BOUND_SECONDS)[1], *search]


if __name__ == "__main__":
    lower_bound(load_station("varied-01"), seconds=0.1)  # Compiling is not timed.
    header = "station", "parts", "gap", "time", "gap at 30 s", "time"
    print_table(header, map(gaps, sys.argv[1:] or STATIONS))
    print_table(("parts", "bound", "a search of 1 s", "its moves"), map(crowded, CROWDED_SIZES))
