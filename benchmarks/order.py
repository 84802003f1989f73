"""How good the plans are under an order between parts, and what arranging gains there.

Give it folders of stations, each with a `best.json`; by default it takes that of the tests.
"""

import json
import sys
from pathlib import Path
from statistics import fmean, median

from benchmarks.common import print_table
from duoplan.planners import Result, Station, arrange, load_station, solve

KEPT = Path(__file__).parents[1] / "tests/data/ordered"
SEEDS = range(3)


def gaps(results: list[Result], reference: float) -> str:
    each = [result.makespan / reference - 1 for result in results]
    return f"{fmean(each):+.2%} ({max(each):+.2%})"


def searched(name: str, station: Station, reference: float) -> list[object]:
    annealed = [solve(station, seed=seed) for seed in SEEDS]
    best = [solve(station, "auto", seed=seed, seconds=10, bound_seconds=0) for seed in SEEDS]
    rate = median(result.moves / result.search_seconds for result in best)
    row = gaps(annealed, reference), gaps(best, reference), f"{round(rate, -4):,.0f}"
    return [name, f"{reference:.3f}", *row]


def main() -> None:
    rows = (
        searched(name, load_station(folder / f"{name}.yaml"), known["makespan"])
        for folder in [*map(Path, sys.argv[1:])] or [KEPT]
        for name, known in json.loads((folder / "best.json").read_text()).items()
    )
    print_table(("station", "reference (s)", "annealing", "auto", "auto's moves a second"), rows)
    found = arrange(load_station(KEPT / "stages-60.yaml"), seconds=20)
    print(f"\nArranging stages-60: {found.before:.2f} s to {found.after:.2f} s, {found.gain:.1%}")


if __name__ == "__main__":
    main()
