"""Who beats whom, on a station and across stations. The order and the tests use the same wins."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import combinations, count

import numpy as np
import pandas as pd

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.statistics import ALPHA, Floats, Interval


@dataclass(frozen=True)
class Duel:
    better: str
    worse: str
    wins: float
    """The share of the pairings, or of the stations, that `better` wins. A tie counts half."""
    p: float
    """With Holm's correction for the number of duels."""
    least_p: float
    """The same for the clearest outcome that so many runs or stations could have had."""
    gain: Callable[[], Interval]
    """The share by which its makespan is typically shorter."""

    @property
    def decided(self) -> bool:
        return self.p < ALPHA

    @property
    def too_few(self) -> bool:
        return not self.decided and self.least_p >= ALPHA


class Standing:
    """Variants in the order of the duels that they win."""

    def __init__(
        self, variants: Iterable[str], duels: list[Duel], clearest: Callable[[int], float]
    ) -> None:
        """The duels come uncorrected. `clearest` is the least p that a size of sample allows."""
        corrected = statistics.holm(np.array([duel.p for duel in duels])).tolist()
        self.duels = {
            frozenset((duel.better, duel.worse)): replace(
                duel, p=p, least_p=duel.least_p * len(duels)
            )
            for duel, p in zip(duels, corrected, strict=True)
        }
        self.needed = next(size for size in count(2) if clearest(size) * len(duels) < ALPHA)
        """The fewest runs of each variant, or stations, that could decide a duel."""
        names = sorted(variants)
        ranks = self.ranks_among(names)
        self.order = sorted(
            names, key=lambda name: (ranks[name], -sum(self.wins(name, o) for o in names))
        )

    def duel(self, one: str, other: str) -> Duel:
        return self.duels[frozenset((one, other))]

    def wins(self, one: str, other: str) -> float:
        if one == other:
            return 0.5
        duel = self.duel(one, other)
        return duel.wins if duel.better == one else 1 - duel.wins

    def ranks_among(self, names: list[str]) -> dict[str, float]:
        """1 for a variant that beats all the others, and one more for each that beats it."""

        def lost(wins: float) -> float:
            return 0.5 if wins == 0.5 else float(wins < 0.5)

        return {name: 0.5 + sum(lost(self.wins(name, other)) for other in names) for name in names}

    def closest_duel(self) -> Duel:
        """The leader's least convincing one."""
        leader, *rivals = self.order

        def doubt(rival: str) -> tuple[bool, float, float]:
            wins = self.wins(leader, rival)
            return wins <= 0.5, self.duel(leader, rival).p, -wins

        return self.duel(leader, max(rivals, key=doubt))

    def table(self) -> pd.DataFrame:
        """Every duel, the leader's first."""
        duels = [self.duel(*pair) for pair in combinations(self.order, 2)]
        rows = [
            (
                d.better,
                d.worse,
                f"{d.wins:.0%}",
                in_percent(d.gain()),
                "too few" if d.too_few else f"{d.p:.2g}",
            )
            for d in duels
        ]
        return pd.DataFrame(rows, columns=["better", "worse", "wins", "typical gain", "p"])


def on_station(samples: Mapping[str, Floats]) -> Standing:
    """From each variant's makespans, in which a failed run is infinite."""
    # Rounding makes ties of makespans that differ only in floating point.
    rounded = {name: sample.round(9) for name, sample in samples.items()}

    def duel(one: str, other: str) -> Duel:
        wins, p = statistics.rank_test(rounded[one], rounded[other])
        better, worse = (one, other) if wins >= 0.5 else (other, one)
        ours, theirs = rounded[better], rounded[worse]
        return Duel(
            *(better, worse, max(wins, 1 - wins), p),
            least_p=2 / math.comb(len(ours) + len(theirs), len(ours)),
            gain=lambda: statistics.typical_gain(ours[ours < np.inf], theirs[theirs < np.inf]),
        )

    duels = [duel(*pair) for pair in combinations(sorted(samples), 2)]
    return Standing(samples, duels, lambda runs: 2 / math.comb(2 * runs, runs))


def across_stations(standings: list[Standing], variants: list[str]) -> Standing:
    """Each station has one vote, however many runs it has."""

    def duel(one: str, other: str) -> Duel:
        shares = np.array([standing.wins(one, other) for standing in standings])
        won, lost = int((shares > 0.5).sum()), int((shares < 0.5).sum())
        better, worse = (one, other) if won >= lost else (other, one)
        return Duel(
            *(better, worse, 0.5 + abs(won - lost) / (2 * len(shares))),
            p=statistics.sign_test(won, lost),
            least_p=statistics.sign_test(len(shares), 0),
            gain=lambda: statistics.median_gain(
                np.array([gain(s, better, worse) for s in standings])
            ),
        )

    def gain(standing: Standing, one: str, other: str) -> float:
        found = standing.duel(one, other)
        value = found.gain().value
        return value if found.better == one else 1 - 1 / (1 - value)

    duels = [duel(*pair) for pair in combinations(sorted(variants), 2)]
    return Standing(variants, duels, lambda stations: statistics.sign_test(stations, 0))


def in_percent(gain: Interval, label: str = "") -> str:
    """As in `0.12% (0.05% to 0.20%)`. The label opens the brackets."""
    if math.isnan(gain.value):
        return "–"
    decimals = 3 if 0 < abs(gain.value) < 1e-3 else 2
    value, low, high = (f"{share:z.{decimals}%}" for share in gain)
    return value if math.isnan(gain.low) else f"{value} ({label}{low} to {high})"
