"""Who beats whom, on a station and across stations. The order and the tests use the same wins."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, count

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.statistics import ALPHA, Floats, Interval

Sample = Mapping[int, float]
"""A variant's makespans on one station, by seed. A run that failed has an infinite one."""
Relatives = Sequence[Mapping[str, Sample]]
"""A group of related stations, each with its variants' samples. Two groups are `unrelated`."""


@dataclass(frozen=True)
class Duel:
    better: str
    worse: str
    wins: float
    """The share of the pairings, or of the signed ranks, that `better` wins. A tie counts half."""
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

    @property
    def p_text(self) -> str:
        """For a table."""
        return "too few" if self.too_few else f"{self.p:.2g}"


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
        self.needed = next(size for size in count(1) if clearest(size) * len(duels) < ALPHA)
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
        rows = [(d.better, d.worse, f"{d.wins:.0%}", in_percent(d.gain()), d.p_text) for d in duels]
        return pd.DataFrame(rows, columns=["better", "worse", "wins", "typical gain", "p"])


def on_station(samples: Mapping[str, Sample]) -> Standing:
    makespans = {name: _comparable(list(sample.values())) for name, sample in samples.items()}

    def duel(one: str, other: str) -> Duel:
        wins, p = statistics.rank_test(makespans[one], makespans[other])
        better, worse = (one, other) if wins >= 0.5 else (other, one)
        return Duel(
            *(better, worse, max(wins, 1 - wins), p),
            least_p=2 / _deals(makespans[one], makespans[other]),
            gain=lambda: _gain(samples[better], samples[worse]),
        )

    return Standing(samples, _duels(samples, duel), lambda runs: 2 / math.comb(2 * runs, runs))


def on_these_stations(unrelated: Sequence[Relatives], variants: Sequence[str]) -> Standing:
    """Runs are compared within each station. Related stations together weigh as much as one."""

    def duel(one: str, other: str) -> Duel:
        strata = [stratum for relatives in unrelated for stratum in _strata(relatives, one, other)]
        wins, p = statistics.stratified_rank_test(strata)
        better, worse = (one, other) if wins >= 0.5 else (other, one)
        return Duel(
            *(better, worse, max(wins, 1 - wins), p),
            least_p=2 / math.prod(_deals(*stratum) for stratum in strata),
            gain=lambda: median_gain(better, worse),
        )

    def median_gain(better: str, worse: str) -> Interval:
        gains = np.array(
            [
                _gain(station[better], station[worse]).value
                for relatives in unrelated
                for station in relatives
            ]
        )
        gains = gains[np.isfinite(gains)]
        return Interval(float(np.median(gains)) if len(gains) else math.nan)

    def clearest(runs: int) -> float:
        return float(2 / math.comb(2 * runs, runs) ** len(unrelated))

    return Standing(variants, _duels(variants, duel), clearest)


def on_stations_like_these(unrelated: Sequence[Relatives], variants: Sequence[str]) -> Standing:
    """The stations are taken as a sample of their kind, in which related ones count as one."""

    def duel(one: str, other: str) -> Duel:
        leads = mean_leads(unrelated, one, other)
        wins, p = statistics.signed_rank_test(leads)
        better, worse, leads = (one, other, leads) if wins >= 0.5 else (other, one, -leads)
        return Duel(
            *(better, worse, max(wins, 1 - wins), p),
            least_p=clearest(len(unrelated)),
            gain=lambda: Interval(math.nan) if has_failures(one, other) else typical(leads),
        )

    def has_failures(*names: str) -> bool:
        """Their stand-in makespans would make up a gain."""
        stations = (station for relatives in unrelated for station in relatives)
        return any(math.inf in station[name].values() for station in stations for name in names)

    def typical(leads: Floats) -> Interval:
        return Interval(*(1 - math.exp(-lead) for lead in statistics.pseudomedian(leads)))

    def clearest(stations: int) -> float:
        return 2 / (1 << stations)

    return Standing(variants, _duels(variants, duel), clearest)


def mean_leads(unrelated: Sequence[Relatives], one: str, other: str) -> Floats:
    """For each group of relatives, the logarithm of the other's mean over that of `one`."""

    def lead(ours: Sample, theirs: Sample) -> float:
        # With more runs on one side, skewed makespans would favour one sign.
        count = min(len(ours), len(theirs))
        both = _comparable(
            [[side[seed] for seed in sorted(side)[:count]] for side in (ours, theirs)]
        )
        for_a_failure = 2 * both[np.isfinite(both)].max(initial=1e-9)
        means = both.clip(1e-9, for_a_failure).mean(axis=1)
        return math.log(means[1] / means[0])

    return _comparable(
        [
            np.mean([lead(station[one], station[other]) for station in relatives])
            for relatives in unrelated
        ]
    )


def _strata(relatives: Relatives, one: str, other: str) -> list[tuple[Floats, Floats]]:
    """Only seeds that ran on just the same of the stations could have changed sides."""
    sides = defaultdict[tuple[int, ...], tuple[list[list[float]], ...]](lambda: ([], []))
    for side, name in enumerate((one, other)):
        for seed in {seed for station in relatives for seed in station[name]}:
            found = {
                at: station[name][seed]
                for at, station in enumerate(relatives)
                if seed in station[name]
            }
            sides[tuple(found)][side].append(list(found.values()))
    return [(_comparable(a), _comparable(b)) for a, b in sides.values() if a and b]


def _duels(variants: Iterable[str], duel: Callable[[str, str], Duel]) -> list[Duel]:
    return [duel(*pair) for pair in combinations(sorted(variants), 2)]


def _deals(ours: Floats, theirs: Floats) -> int:
    return math.comb(len(ours) + len(theirs), len(ours))


def _gain(ours: Sample, theirs: Sample) -> Interval:
    finished = ([time for time in side.values() if time < math.inf] for side in (ours, theirs))
    return statistics.typical_gain(*map(_comparable, finished))


def _comparable(values: ArrayLike) -> Floats:
    """Rounding makes ties of values that differ only in floating point."""
    return np.asarray(values, float).round(9)


def in_percent(gain: Interval, label: str = "") -> str:
    """As in `0.12% (0.05% to 0.20%)`. The label opens the brackets."""
    if math.isnan(gain.value):
        return "–"
    decimals = 3 if 0 < abs(gain.value) < 1e-3 else 2
    value, low, high = (f"{share:z.{decimals}%}" for share in gain)
    return value if math.isnan(gain.low) else f"{value} ({label}{low} to {high})"
