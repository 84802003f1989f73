"""`auto` in a fifth of the C yardstick's time, proofs and bounds, and the growth with size.

With `--long`, `auto` also gets 60 s on each station, which takes a quarter of an hour.
"""

import sys
import time
from statistics import fmean

from benchmarks.common import YARDSTICK, print_table, yardstick
from duoplan.planners import best_known, generate_station, load_station, lower_bound, solve

CELLS, SEEDS = ("cell-60", "cell-200", "cell-1000"), range(5)


def best(name: str) -> float:
    known = best_known(load_station(name))
    assert known
    return known.makespan


def ours(name: str, seconds: float) -> float:
    return fmean(
        solve(load_station(name), "auto", seed=seed, seconds=seconds).makespan for seed in SEEDS
    )


def against_yardstick(name: str) -> list[str]:
    theirs, seconds = map(fmean, zip(*(yardstick(name, 5e6, seed) for seed in SEEDS), strict=True))
    found = ours(name, seconds / 5)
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
    print_table(
        ("station", "status", "makespan", "time"), map(proof, ("paper", "paper-stopped", "cell-20"))
    )
    print_table(("station", "bound", "gap", "time"), map(bound, ("lopsided-31", *CELLS)))
    print_table(("parts", "set-up", "a move"), map(growth, (1000, 10_000)))
    if YARDSTICK.exists():
        header = "station", "C time", "C", "auto in a fifth", "ratio"
        print_table(header, map(against_yardstick, CELLS))
    if "--long" in sys.argv:
        rows = ([name, best(name), f"{ours(name, 60):.6f}"] for name in CELLS)
        print_table(("station", "best known", "auto in 60 s"), rows)


if __name__ == "__main__":
    main()
