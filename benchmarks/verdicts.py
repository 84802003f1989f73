"""How often the verdicts and the mean's interval are right, on draws from real makespans.

It is seeded, and does not depend on the clock.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import stats

from benchmarks.common import print_table
from duoplan.planners import load_station, solve
from duoplan.reports.analysis.standings import (
    Relatives,
    Standing,
    on_stations_like_these,
    on_these_stations,
)
from duoplan.reports.analysis.statistics import ALPHA, Floats, mean_interval

SEARCHES = {
    "paper": ("annealing", 20_000),
    "cell-20": ("tandem", 50_000),
    "cell-60": ("descent", 20_000),
    "lopsided-31": ("annealing", 10_000),
}
RADII = 0.01, 0.012, 0.014, 0.016, 0.018, 0.02
SEEDS, ROUNDS = 200, 2000
rng = np.random.default_rng(0)


def makespans(name: str, solver: str, moves: int, radius: float | None = None) -> Floats:
    station = load_station(name)
    if radius:
        arms = {
            arm: fields | {"radius": radius} for arm, fields in station.arms.model_dump().items()
        }
        station = station.model_copy(update={"arms": arms})
    found = (solve(station, solver, seed=s, moves=moves, bound_seconds=0) for s in range(SEEDS))
    return np.array([result.makespan for result in found])


def samples(ours: Floats, theirs: Floats) -> dict[str, dict[int, float]]:
    return {"a": dict(enumerate(ours)), "b": dict(enumerate(theirs))}


def decided(
    rank: Callable[[Sequence[Relatives], Sequence[str]], Standing],
    draw: Callable[[], list[Relatives]],
) -> str:
    return f"{np.mean([rank(draw(), 'ab').closest_duel().decided for _ in range(ROUNDS)]):.1%}"


def sign_test_decides(unrelated: list[Relatives]) -> bool:
    means = np.array(
        [
            [np.mean(list(sample.values())) for sample in relatives[0].values()]
            for relatives in unrelated
        ]
    )
    return bool(
        stats.binomtest(int((means[:, 0] < means[:, 1]).sum()), len(unrelated)).pvalue < ALPHA
    )


def coverage(population: Floats, runs: int) -> float:
    _, low, high = np.array(list(map(mean_interval, rng.choice(population, (ROUNDS, runs))))).T
    return float(np.mean(((low <= population.mean()) & (population.mean() <= high))[low >= 0]))


def main() -> None:
    real = [makespans(name, *search) for name, search in SEARCHES.items()]
    edits = [makespans("paper", "descent", 1000, radius) for radius in RADII]

    def six_radii() -> list[Relatives]:
        ours, theirs = rng.choice(SEEDS, (2, 8), replace=False)
        return [[samples(edit[ours], edit[theirs]) for edit in edits]]

    def stations(leads: Floats) -> list[Relatives]:
        """Each lead is in standard deviations."""
        each = (real[index % len(real)] for index in range(len(leads)))
        return [
            [
                samples(
                    rng.choice(drawn_from, 8), rng.choice(drawn_from, 8) + lead * drawn_from.std()
                )
            ]
            for drawn_from, lead in zip(each, leads, strict=True)
        ]

    cases = {
        "identical, six radii of one station": six_radii,
        "identical, 12 stations": lambda: stations(np.zeros(12)),
        "1 sd apart, 4 stations": lambda: stations(np.ones(4)),
        "1 sd apart on average, give or take 1, 12 stations": lambda: stations(
            rng.normal(1, 1, 12)
        ),
    }
    rows = [
        (
            name,
            decided(on_these_stations, draw),
            decided(on_stations_like_these, draw),
            f"{np.mean([sign_test_decides(draw()) for _ in range(ROUNDS)]):.1%}",
        )
        for name, draw in cases.items()
    ]
    print_table(("solvers", "these stations", "stations like these", "a sign test"), rows)
    least = [
        (runs, f"{min(coverage(population, runs) for population in real):.1%}")
        for runs in (3, 5, 10)
    ]
    print_table(("runs", "the interval's least coverage"), least)


if __name__ == "__main__":
    main()
