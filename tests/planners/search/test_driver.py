from itertools import pairwise

import pytest

from duoplan.planners import (
    Mix,
    NoFeasiblePlanError,
    Reheating,
    load_station,
    parse_station,
    solve,
)
from duoplan.planners.search.schedules import SCHEDULES
from tests.helpers import ROOT, edited


def test_moves_follow_the_mix():
    mix = Mix(two_element=2, four_element=1, block=1)
    result = solve(
        load_station("paper"), moves=40_000, mix=mix, workpieces="searched", workpiece_share=0.2
    )
    shares = [counts.tried / 40_000 for counts in result.move_counts.values()]
    assert shares == pytest.approx([0.4, 0.2, 0.2, 0.2], abs=0.01)


@pytest.mark.parametrize("kind", SCHEDULES.values())
def test_cooling_fits_the_budget(kind):
    trace = solve(
        load_station("paper"), moves=9000, schedule=kind(start=0.1, end=0.001, unit="seconds")
    ).trace
    assert (trace[0].temperature, trace[-1].temperature) == pytest.approx((0.1, 0.001))
    rises = sum(b.temperature > a.temperature for a, b in pairwise(trace))
    assert rises == (3 if kind is Reheating else 0)


def test_patience_and_the_first_limit_end_the_search():
    station = load_station("paper")
    patient = solve(station, "descent", patience=1000)
    last_improvement = min(point.moves for point in patient.trace if point.best == patient.makespan)
    assert patient.moves == last_improvement + 1000
    assert solve(station, moves=1e15, seconds=0.05).moves < 1e15
    assert solve(station, moves=5000, seconds=1e6).plan == solve(station, moves=5000).plan


def short_of_workpieces():
    return edited(load_station("paper"), workpieces=3, first=(-0.15, 0.3), speed=0.048)


def test_a_start_that_runs_out_of_the_window_is_repaired():
    station = short_of_workpieces()
    with pytest.raises(NoFeasiblePlanError):
        solve(station, "random", moves=20)
    for workpieces in ("optimal", "searched"):
        assert solve(station, moves=20_000, workpieces=workpieces).makespan < 6


@pytest.mark.parametrize("solver", ["annealing", "tandem"])
def test_a_cooling_begins_hot_however_long_its_start_took(solver):
    short, long = (solve(short_of_workpieces(), solver, moves=moves) for moves in (2000, 20_000))
    assert short.move_counts["repair"].tried > 20
    assert short.trace[0].temperature == pytest.approx(long.trace[0].temperature)


def test_waits_that_only_illegal_plans_have_do_not_heat_a_search():
    """One workpiece passes two arms that stand far apart, so B waits long if it goes first."""
    result = solve(load_station(ROOT / "tests/data/plans/far-apart.yaml"), moves=5000)
    assert result.trace[0].temperature < result.makespan / len(result.plan.steps)


def test_a_flat_station_still_has_a_temperature():
    data = load_station("paper-stopped").model_dump()
    data["parts"] = [{"name": f"P{index}", "feeder": "F1"} for index in range(6)]
    assert solve(parse_station(data), moves=1000).trace[0].temperature > 0
