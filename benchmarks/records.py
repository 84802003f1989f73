"""Long searches for better plans than the best known: python -m benchmarks.records PATTERN ...

Each packaged station that matches gets three runs of `auto`, of a second for ten parts and at least
eight. A better plan is written to benchmarks/best_plans, and its makespan to conf/best.json.
"""

import json
import sys
from concurrent.futures import ProcessPoolExecutor
from fnmatch import fnmatch
from pathlib import Path

from duoplan.planners import Result, best_known, dump_plan, load_station, solve
from duoplan.planners.stations.station_file import CONF, packaged_stations

_SEEDS = range(100, 103)  # The suite's protocol uses others.


def longer_search(name: str) -> Result:
    station = load_station(name)
    seconds = max(len(station.parts) / 10, 8)
    results = (solve(station, "auto", seed=s, seconds=seconds, bound_seconds=0) for s in _SEEDS)
    return min(results, key=lambda result: result.makespan)


def keep_if_better(name: str, found: Result) -> None:
    station, path = load_station(name), CONF / "best.json"
    if (best := best_known(station)) and best.makespan < found.makespan + 1e-6:
        return
    records = json.loads(path.read_text())
    records[name] = {
        "makespan": round(found.makespan, 6),
        "status": "best known",
        "content_hash": station.content_hash,
        "steps": len(found.plan.steps),
    }
    path.write_text(json.dumps(dict(sorted(records.items())), indent=1) + "\n")
    (Path(__file__).parent / f"best_plans/{name}.json").write_text(dump_plan(found.plan))
    print(f"{name}: {found.makespan:.6f} s" + (f", was {best.makespan:.6f} s" if best else ""))


def is_open(name: str) -> bool:
    best = best_known(load_station(name))
    return not (best and best.optimal)


if __name__ == "__main__":
    asked = [name for name in packaged_stations() if any(fnmatch(name, p) for p in sys.argv[1:])]
    names = list(filter(is_open, asked))
    with ProcessPoolExecutor() as pool:
        for name, result in zip(names, pool.map(longer_search, names), strict=True):
            keep_if_better(name, result)
