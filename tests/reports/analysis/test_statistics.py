import math
from itertools import combinations, product

import numpy as np
import pytest
from scipy import stats

from duoplan.reports.analysis import statistics
from duoplan.reports.analysis.permutations import permutation_p
from duoplan.reports.analysis.statistics import ALPHA, holm, mean_interval, rank_test, typical_gain
from tests.reports.analysis.makespans import DRAWS, REAL, real_makespans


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


@pytest.mark.parametrize("seed", range(12))
def test_the_stratified_p_is_the_share_of_all_deals_within_strata(seed):
    rng = np.random.default_rng(seed)
    deals = [[rng.integers(-5, 6, rng.integers(1, 4)).tolist() for _ in "ab"] for _ in range(3)]
    ways = product(*(map(sum, combinations(a + b, len(a))) for a, b in deals))
    sums, ours = np.array(list(map(sum, ways))), sum(sum(a) for a, _ in deals)
    as_lopsided = abs(sums - sums.mean()) >= abs(ours - sums.mean()) - 1e-9
    assert permutation_p(deals) == pytest.approx(as_lopsided.mean())


@pytest.mark.parametrize(("runs", "tolerance"), [(4, 1e-9), (300, 0.05)])
def test_with_one_stratum_it_is_the_plain_rank_test(runs, tolerance):
    ours, theirs = np.random.default_rng(1).normal([[10], [10.1]], 1, (2, runs))
    found = statistics.stratified_rank_test([(ours[:, None], theirs[:, None])])
    assert found == pytest.approx(rank_test(ours, theirs), rel=tolerance)


@pytest.mark.parametrize("count", [5, 6, 11, 30, 200])
def test_wilcoxon_agrees_with_scipy_and_with_its_interval(count):
    for differences in np.random.default_rng(count).normal(2 / count**0.5, 1, (10, count)):
        p, centre = (
            statistics.signed_rank_test(differences)[1],
            statistics.pseudomedian(differences),
        )
        assert p == pytest.approx(stats.wilcoxon(differences).pvalue, rel=0.02)
        assert (centre.low > 0 or centre.high < 0) == (p < ALPHA)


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
    assert math.isnan(statistics.pseudomedian(np.arange(5.0)).low)
    assert statistics.pseudomedian(np.arange(6.0)) == (2.5, 0, 5)


def test_friedman_with_the_same_order_on_three_stations():
    assert statistics.friedman_p(np.array([[1.0, 2, 3]] * 3)) == pytest.approx(1 / 36, abs=0.01)


@pytest.mark.parametrize("runs", [3, 5, 20])
@pytest.mark.parametrize("source", ["normal", "exponential", *REAL])
def test_the_interval_of_the_mean_covers_it(source, runs):
    rng = np.random.default_rng(0)
    population = real_makespans(source) if source in REAL else 10 + getattr(rng, source)(size=9999)
    intervals = np.array(list(map(mean_interval, rng.choice(population, (3000, runs)))))
    _, low, high = intervals[~np.isnan(intervals[:, 1])].T
    assert 0.92 <= np.mean((low <= population.mean()) & (population.mean() <= high)) < 0.995


def test_runs_that_are_all_equal_give_no_interval():
    assert np.isnan(mean_interval(np.full(5, 2.0))).tolist() == [False, True, True]
