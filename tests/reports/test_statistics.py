import math

import numpy as np
import pandas as pd
import pytest

from duoplan.reports import exports
from duoplan.reports.curves import best_so_far, expected_running_time
from duoplan.reports.statistics import bootstrap_interval, friedman, holm, pairwise


def runs(**samples):
    return pd.DataFrame(
        [(k, x) for k, xs in samples.items() for x in xs], columns=["variant", "makespan"]
    )


def test_holm():
    assert holm(np.array([0.04, 0.01, 0.03, 0.005])) == pytest.approx([0.06, 0.03, 0.06, 0.02])


def test_samples_that_do_not_overlap_have_the_p_of_two_orders_in_seventy():
    table = pairwise(runs(slow=[5, 6, 7, 8], quick=[1, 2, 3, 4], few=[9, 9, 9]))
    assert tuple(table.iloc[0]) == ("quick", "slow", 1.0, pytest.approx(2 / 70))
    assert table["p"].iloc[1:].isna().all()


def test_identical_samples_cannot_be_told_apart():
    assert tuple(pairwise(runs(a=[1] * 5, b=[1] * 5)).iloc[0][["wins", "p"]]) == (0.5, 1)


def test_friedman_with_the_same_order_on_four_stations():
    ranking = friedman(pd.DataFrame([[1, 2, 3]] * 4, columns=list("abc")))
    assert ranking.p == pytest.approx(math.exp(-4))  # χ² = 8 on two degrees of freedom.
    assert ranking.critical_difference == pytest.approx(2.343 * math.sqrt(0.5), abs=1e-3)


def test_the_bootstrap_is_near_the_normal_interval():
    assert bootstrap_interval(np.array([0.0, 1.0] * 200)) == pytest.approx(
        (0.451, 0.549), abs=0.006
    )


def test_a_run_that_stopped_keeps_its_last_value():
    trace = np.array([[0, 0, 9, 9], [10, 1, 5, 5]], float)
    assert list(best_so_far(trace, np.array([9, 10, 1000]))) == [9, 5, 5]


def test_expected_running_time_counts_the_misses():
    times = pd.DataFrame({"reached": [1, 2, math.inf], "search_seconds": [5, 5, 5]})
    assert expected_running_time(times) == 4


def test_names_stay_text():
    table = pd.DataFrame({"a": ["=1|<b>"], "b": [r"\x_$%"]})
    assert exports.to_csv(table).splitlines()[1].startswith("'=1")
    assert r"=1\|\<b\>" in exports.to_markdown(table)
    assert r"\textbackslash{}x\_\$\%" in exports.to_latex(table)
