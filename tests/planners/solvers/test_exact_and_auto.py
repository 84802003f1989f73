import pytest

from duoplan.planners import (
    NotApplicableError,
    generate_station,
    load_station,
    lower_bound,
    solve,
)
from tests.helpers import BEST


@pytest.mark.parametrize("limit", [{"memory_mb": 1}, {"seconds": 0.05}])
def test_out_of_memory_or_time_there_is_a_plan_and_a_bound(limit):
    result = solve(generate_station(parts=22), "exact", **limit)
    assert result.status == "feasible"
    assert 0.7 * result.makespan < result.lower_bound < result.makespan


def test_a_station_far_too_large_is_refused():
    with pytest.raises(NotApplicableError, match="60 parts"):
        solve(load_station("cell-60"), "exact")


def test_auto_proves_where_it_can_and_searches_elsewhere():
    assert solve(generate_station(parts=12), "auto").status == "optimal"
    station = load_station("cell-60")
    result = solve(station, "auto", moves=300_000)
    assert (result.status, result.lower_bound) == ("feasible", lower_bound(station))
    assert result.makespan < 1.015 * BEST["cell-60"]["makespan"]
