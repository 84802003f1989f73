"""`auto` in a fifth of the C yardstick's time, proofs and bounds, and the growth with size.

With `--long`, `auto` instead gets 60 s on each station, which takes a quarter of an hour. A plan
that beats the best known is written to benchmarks/best_plans; conf/best.json must then follow.
"""

import sys
import time
from pathlib import Path
from statistics import fmean

from benchmarks.common import YARDSTICK, print_table, yardstick
from duoplan.planners import (
    Result,
    best_known,
    dump_plan,
    generate_station,
    load_station,
    lower_bound,
    solve,
)

CELLS, SEEDS = ("cell-60", "cell-200", "cell-1000"), range(5)


def best(name: str) -> float:
    known = best_known(load_station(name))
    assert known
    return known.makespan


def ours(name: str, seconds: float) -> list[Result]:
    return [solve(load_station(name), "auto", seed=seed, seconds=seconds) for seed in SEEDS]


def in_a_minute(name: str) -> list[str]:
    results = sorted(ours(name, 60), key=lambda result: result.makespan)
    times = [result.makespan for result in results]
    if times[0] < best(name) - 1e-6:
        (Path(__file__).parent / f"best_plans/{name}.json").write_text(dump_plan(results[0].plan))
    return [name, *(f"{value:.6f}" for value in (best(name), fmean(times), times[0], times[-1]))]


def against_yardstick(name: str) -> list[str]:
    theirs, seconds = map(fmean, zip(*(yardstick(name, 5e6, seed) for seed in SEEDS), strict=True))
    found = fmean(result.makespan for result in ours(name, seconds / 5))
    return [name, f"{seconds:.1f} s", f"{theirs:.4f}", f"{found:.4f}", f"{found / theirs:.5f}"]


def proof(name: str) -> list[str]:
    result = solve(load_station(name), "exact")
    return [name, result.status, f"{result.makespan:.6f}", f"{result.search_seconds:.1f} s"]


def bound(name: str) -> list[str]:
    started = time.perf_counter()
    value = lower_bound(load_station(name))
    return [
        name,
        f"{value:.4f}",
        f"{best(name) / value - 1:.1%}",
        f"{time.perf_counter() - started:.1f} s",
    ]


def growth(parts: int) -> list[str]:
    trace = solve(generate_station(parts=parts), "tandem", moves=parts * 2000).trace
    per_move = (trace[-1].seconds - trace[0].seconds) / trace[-1].moves
    return [f"{parts:,}", f"{trace[0].seconds:.2f} s", f"{per_move * 1e9:.0f} ns"]


def main() -> None:
    if "--long" in sys.argv:
        print_table(("station", "best known", "mean", "best", "worst"), map(in_a_minute, CELLS))
        return
    print_table(
        ("station", "status", "makespan", "time"), map(proof, ("paper", "paper-stopped", "cell-20"))
    )
    print_table(("station", "bound", "gap", "time"), map(bound, ("lopsided-31", *CELLS)))
    print_table(("parts", "set-up", "a move"), map(growth, (1000, 10_000)))
    if YARDSTICK.exists():
        header = "station", "C time", "C", "auto in a fifth", "ratio"
        print_table(header, map(against_yardstick, CELLS))


if __name__ == "__main__":
    main()
