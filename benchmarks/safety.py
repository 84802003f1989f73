"""What rule 6 costs in makespan and in speed, and what it costs to measure the least distance."""

import time
from statistics import fmean, median

from benchmarks.common import print_table
from duoplan.planners import Result, Station, evaluate, generate_station, load_station, solve

CASES = ("cell-60", 0.17), ("cell-200", 0.17), ("cell-1000", 0.04), ("lopsided-31", 0.12)
SEEDS, SECONDS = range(2), 10


def rate(result: Result) -> float:
    return result.moves / result.search_seconds


def cost_of_safety(name: str, apart: float) -> list[object]:
    stations = load_station(name), load_station(name).with_radii(apart / 2)
    # The two take turns, so that both meet the same load on the machine.
    pairs = [[solve(s, "auto", seed=seed, seconds=SECONDS) for s in stations] for seed in SEEDS]
    free, safe = (fmean(result.makespan for result in side) for side in zip(*pairs, strict=True))
    annealed = [[solve(s, seed=seed, seconds=1) for s in stations] for seed in range(5)]
    return [
        *(name, f"{apart} m", f"{free:.4f}", f"{safe:.4f}", f"{safe / free - 1:.2%}"),
        max(len(guarded.plan.steps) for _, guarded in pairs) - stations[0].zones.steps,
        *(f"{median(rate(b) / rate(a) for a, b in runs):.2f}" for runs in (pairs, annealed)),
    ]


def cost_of_measuring(name: str, station: Station) -> list[object]:
    result, seconds = solve(station), []
    for _ in range(5):
        evaluation, started = evaluate(station, result.plan), time.perf_counter()
        evaluation.summary()
        seconds.append(time.perf_counter() - started)
    share = median(seconds) / result.search_seconds
    return [name, len(result.plan.steps), f"{1000 * median(seconds):.1f} ms", f"{share:.1%}"]


def main() -> None:
    header = (
        "station",
        "radii",
        "without",
        "with",
        "cost",
        "extra steps",
        "auto's speed",
        "annealing's",
    )
    print_table(header, (cost_of_safety(*case) for case in CASES))
    stations = {"paper": load_station("paper")}
    stations |= {f"{parts:,} parts": generate_station(parts=parts) for parts in (100, 1000, 10_000)}
    rows = (cost_of_measuring(*case) for case in stations.items())
    print_table(("station", "steps", "measuring", "of a default search"), rows)


if __name__ == "__main__":
    main()
