"""How often the tests find a difference, by seeded simulation."""

import numpy as np
import pytest
from scipy import stats

from duoplan.reports.analysis.standings import on_station, on_stations_like_these, on_these_stations
from duoplan.reports.analysis.statistics import ALPHA
from tests.reports.analysis.makespans import DRAWS, REAL, real_makespans

ROUNDS = 300
AT_MOST_CHANCE = stats.binom.ppf(0.99, ROUNDS, ALPHA) / ROUNDS


def samples(**makespans):
    return {name: dict(enumerate(own)) for name, own in makespans.items()}


def share_decided(rank, draw):
    """`draw` gives what `rank` takes, from a generator."""
    rng = np.random.default_rng(0)
    standings = (rank(draw(rng)) for _ in range(ROUNDS))
    return np.mean([any(duel.decided for duel in own.duels.values()) for own in standings])


def here(unrelated):
    return on_these_stations(unrelated, ["a", "b"])


def beyond(unrelated):
    return on_stations_like_these(unrelated, ["a", "b"])


@pytest.mark.parametrize(("variants", "runs"), [("ab", 6), ("ab", 20), ("ab", 90), ("abcd", 12)])
@pytest.mark.parametrize("kind", DRAWS)
def test_identical_solvers_are_seldom_told_apart(kind, variants, runs):
    def draw(rng):
        return samples(**{name: DRAWS[kind](rng, runs) for name in variants})

    assert share_decided(on_station, draw) <= AT_MOST_CHANCE


@pytest.mark.parametrize("rank", [here, beyond])
@pytest.mark.parametrize(("stations", "ours", "theirs"), [(7, 3, 3), (24, 1, 12)])
@pytest.mark.parametrize("kind", [*DRAWS, "paper"])
@pytest.mark.slow
def test_nor_across_stations_however_unequal_their_runs(kind, stations, ours, theirs, rank):
    of = DRAWS.get(kind, lambda rng, n: rng.choice(real_makespans(kind), n))

    def draw(rng):
        return [[samples(a=of(rng, ours), b=of(rng, theirs))] for _ in range(stations)]

    assert share_decided(rank, draw) <= AT_MOST_CHANCE


@pytest.mark.parametrize("seeds", [3, 8])
@pytest.mark.parametrize("noise", [0, 0.5])
def test_nor_on_six_edits_of_one_station_that_share_their_luck(seeds, noise):
    real = real_makespans("paper")

    def draw(rng):
        luck = rng.choice(real, (2, seeds))
        edits = luck + noise * real.std() * rng.normal(size=(6, 2, seeds))
        edits = [samples(a=a, b=b) for a, b in edits]
        del edits[0]["a"][0]  # One run is still to come.
        return [edits]

    assert share_decided(here, draw) <= AT_MOST_CHANCE


@pytest.mark.parametrize("is_real", [False, True])
@pytest.mark.parametrize("are_related", [False, True])
@pytest.mark.slow
def test_four_stations_of_eight_seeds_decide_a_standard_deviation(is_real, are_related):
    def draw(rng):
        populations = [real_makespans(own) if is_real else rng.normal(10, 1, 999) for own in REAL]
        each = [samples(a=rng.choice(p, 8), b=rng.choice(p, 8) + p.std()) for p in populations]
        return [each] if are_related else [[own] for own in each]

    assert share_decided(here, draw) >= 0.9


def test_the_sizes_of_the_differences_count_for_stations_like_these():
    gains = [-0.001, -0.002, *np.linspace(0.01, 0.02, 7)]  # The sign test's p would be 0.18.
    duel = beyond([[samples(a=[10 * (1 - gain)], b=[10.0])] for gain in gains]).closest_duel()
    assert (duel.better, duel.p) == ("a", pytest.approx(stats.wilcoxon(gains).pvalue))
    assert 0 < duel.gain().low < duel.gain().value < duel.gain().high < 0.02


def test_failures_lose_there_too_but_make_up_no_gain():
    duel = beyond([[samples(a=[10.0, 10.0], b=[9.0, np.inf])]] * 6).closest_duel()
    assert (duel.better, duel.decided, np.isnan(duel.gain().value)) == ("a", True, True)
