from contextlib import suppress
from statistics import fmean

import pytest

from duoplan.planners import NoFeasiblePlanError, evaluate, load_station, solve
from duoplan.reports.plans.arbitrary import arbitrary_plan
from tests.geometry import wild_station
from tests.helpers import edited


def test_the_papers_arbitrary_plan_takes_as_long_as_it_was_fitted_to():
    station = load_station("paper")
    best = solve(station, moves=1000).plan
    makespans = [evaluate(station, arbitrary_plan(station, best, n)).makespan for n in range(40)]
    assert len(set(makespans)) == 40 and fmean(makespans) == pytest.approx(5.2, abs=0.15)


def test_it_is_legal_on_odd_stations():
    drawn = 0
    for seed in range(30):
        station = wild_station(seed, 2 + seed % 8, radii=False)
        with suppress(NoFeasiblePlanError):
            best = solve(station, moves=2000).plan
            if plan := arbitrary_plan(station, best):
                assert len(evaluate(station, plan).step_times) == len(best.steps)
                drawn += 1
    assert drawn > 15


def test_there_is_none_once_the_workpieces_have_left():
    station = load_station("paper")
    assert arbitrary_plan(edited(station, first=(5, 0.37)), solve(station, moves=9).plan) is None
