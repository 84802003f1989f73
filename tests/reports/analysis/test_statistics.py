import math
from itertools import combinations

import numpy as np
import pytest
from scipy import stats

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.standings import across_stations, on_station
from duoplan.reports.analysis.statistics import (
    ALPHA,
    bootstrap_interval,
    holm,
    rank_test,
    typical_gain,
)

DRAWS = {
    "smooth": lambda rng, n: rng.normal(10, 1, n),
    "often at the optimum": lambda rng, n: 10 + rng.exponential(1, n) * (rng.random(n) < 0.3),
    "two values": lambda rng, n: 10.0 + (rng.random(n) < 0.5),
    "with failures": lambda rng, n: np.where(rng.random(n) < 0.2, np.inf, rng.normal(10, 1, n)),
}


def test_holm():
    assert holm(np.array([0.04, 0.01, 0.03, 0.005])) == pytest.approx([0.06, 0.03, 0.06, 0.02])


@pytest.mark.parametrize("seed", range(24))
def test_p_is_the_share_of_all_deals_that_are_as_lopsided(seed):
    rng = np.random.default_rng(seed)
    ours, theirs = (list(DRAWS.values())[seed % 4](rng, rng.integers(1, 7)) for _ in range(2))
    ranks = stats.rankdata([*ours, *theirs]) - (len(ours) + len(theirs) + 1) / 2
    deals = np.array([abs(sum(deal)) for deal in combinations(ranks, len(ours))])
    wins, p = rank_test(ours, theirs)
    assert p == pytest.approx((deals >= abs(ranks[: len(ours)].sum())).mean())
    assert wins == pytest.approx(np.mean([(a < b) + (a == b) / 2 for a in ours for b in theirs]))


def test_six_runs_with_ties_and_a_hundred_without():
    assert rank_test(np.full(6, 2.0), np.array([2, 2, *[2.1] * 4]))[1] == pytest.approx(2 / 33)
    ours, theirs = np.random.default_rng(0).normal([[10], [10.3]], 1, (2, 100))
    assert rank_test(ours, theirs)[1] == pytest.approx(stats.mannwhitneyu(ours, theirs).pvalue)


@pytest.mark.parametrize(("variants", "runs"), [(2, 6), (2, 20), (2, 90), (4, 12)])
@pytest.mark.parametrize("draw", DRAWS)
def test_identical_solvers_are_seldom_told_apart(draw, variants, runs):
    rng, rounds = np.random.default_rng(0), 400
    standings = (
        on_station({str(v): DRAWS[draw](rng, runs) for v in range(variants)}) for _ in range(rounds)
    )
    false = sum(any(duel.decided for duel in standing.duels.values()) for standing in standings)
    assert false <= stats.binom.ppf(0.99, rounds, ALPHA)


def test_identical_solvers_are_seldom_told_apart_across_stations():
    rng, false = np.random.default_rng(0), 0
    for _ in range(200):
        each = [on_station({name: rng.normal(10, 1, 3) for name in "ab"}) for _ in range(9)]
        false += across_stations(each, ["a", "b"]).closest_duel().decided
    assert false <= stats.binom.ppf(0.99, 200, ALPHA)


@pytest.mark.parametrize("runs", [4, 9, 60])
def test_the_gains_interval_covers_the_truth_and_agrees_with_the_test(runs):
    rng, covered = np.random.default_rng(runs), 0
    for _ in range(200):
        ours, theirs = rng.lognormal(0, 0.03, (2, runs)) * [[0.98], [1]]
        gain = typical_gain(ours, theirs)
        covered += gain.low <= 0.02 <= gain.high
        assert (gain.low > 0 or gain.high < 0) == (rank_test(ours, theirs)[1] < ALPHA)
    assert 183 <= covered < 200


def test_three_runs_and_five_stations_give_no_interval():
    assert math.isnan(typical_gain(np.arange(1.0, 4), np.arange(5.0, 8)).low)
    assert math.isnan(statistics.median_gain(np.arange(5.0)).low)
    assert statistics.median_gain(np.arange(6.0)) == (2.5, 0, 5)


def test_friedman_with_the_same_order_on_three_stations():
    assert statistics.friedman_p(np.array([[1.0, 2, 3]] * 3)) == pytest.approx(1 / 36, abs=0.01)


def test_the_bootstrap_is_near_the_normal_interval():
    assert bootstrap_interval(np.array([0.0, 1.0] * 200)) == pytest.approx(
        (0.451, 0.549), abs=0.006
    )
