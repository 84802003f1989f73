"""`tandem` against true optima and the C yardstick; proofs, threads, and growth."""

import tracemalloc
from collections.abc import Iterator
from itertools import combinations
from statistics import fmean

import numpy as np

from benchmarks.common import print_table
from benchmarks.yardstick import yardstick
from duoplan.planners import Station, best_known, generate_station, load_station, solve

CELLS, SEEDS = ("cell-60", "cell-200", "cell-1000"), range(5)
KNOWN_SIZES = 101, 100, 200, 500, 1000
SHARES = 25, 10  # `tandem` gets so many times less time than the yardstick.


def best(station: Station) -> float:
    known = best_known(station)
    assert known
    return known.makespan


def against_the_optimum(parts: int) -> list[str]:
    """On stations of the family `known`, with a second for each hundred parts."""
    gaps = []
    for seed in SEEDS:
        station = generate_station(parts=parts, seed=5000 + seed, family="known")
        found = solve(station, "tandem", seed=seed, seconds=parts / 100)
        gaps.append(found.makespan / best(station) - 1)
    return [f"{parts:,}", "1" if parts % 2 else "2", f"{fmean(gaps):.3%}", f"{max(gaps):.3%}"]


def against_yardstick(name: str) -> list[str]:
    """They take turns, so that both meet the same load on the machine."""
    station, rows = load_station(name), []
    for seed in SEEDS:
        theirs, seconds = yardstick(station, 5e6, seed)
        found = [
            fmean(
                solve(station, "tandem", seed=2 * seed + n, seconds=seconds / share).makespan
                for n in range(2)
            )
            for share in SHARES
        ]
        rows.append([seconds, theirs, *found])
    seconds, theirs, *found = np.mean(rows, axis=0)
    return [name, f"{seconds:.1f} s", f"{theirs:.4f}", *(f"{f / theirs - 1:+.2%}" for f in found)]


def in_threads(name: str) -> list[str]:
    """The mean gap of one thread, of the better of two apart, and of two that share plans."""
    station, moves, seeds = load_station(name), 1e6, range(12)
    alone = [solve(station, "tandem", seed=seed, moves=moves).makespan for seed in seeds]
    apart = [min(pair) for pair in combinations(alone, 2)]
    shared = [solve(station, "tandem", seed=s, moves=2 * moves, threads=2).makespan for s in seeds]
    return [name, *(f"{fmean(own) / best(station) - 1:.2%}" for own in (alone, apart, shared))]


def proof(name: str) -> list[str]:
    result = solve(load_station(name), "exact")
    return [name, result.status, f"{result.makespan:.6f}", f"{result.search_seconds:.1f} s"]


def costs(station: Station, seed: int) -> tuple[float, float]:
    """The seconds of set-up, and of a move."""
    trace = solve(station, "tandem", seed=seed, moves=len(station.parts) * 1000).trace
    return trace[0].seconds, (trace[-1].seconds - trace[0].seconds) / trace[-1].moves


def peak_megabytes(station: Station) -> float:
    tracemalloc.start()
    solve(station, "tandem", seconds=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def growth() -> Iterator[list[str]]:
    stations = [generate_station(parts=parts) for parts in (1000, 10_000)]
    # The sizes take turns, so that both meet the same load on the machine.
    times = np.median([[costs(station, seed) for station in stations] for seed in SEEDS], axis=0)
    for station, (set_up, move) in zip(stations, times, strict=True):
        memory = f"{peak_megabytes(station):.0f} MB"
        yield [f"{len(station.parts):,}", f"{set_up:.2f} s", memory, f"{move * 1e9:.0f} ns"]


def main() -> None:
    print_table(
        ("station", "status", "makespan", "time"), map(proof, ("paper", "paper-stopped", "cell-20"))
    )
    print_table(("parts", "arms", "mean gap", "worst"), map(against_the_optimum, KNOWN_SIZES))
    print_table(("parts", "set-up", "memory", "a move"), growth())
    header = "station", "C's time", "C", *(f"tandem in 1/{share}" for share in SHARES)
    print_table(header, map(against_yardstick, CELLS))
    header = "station", "one thread", "two apart", "two sharing"
    print_table(header, map(in_threads, ("cell-200", "varied-11", "varied-12")))


if __name__ == "__main__":
    main()
