import pytest

from duoplan.planners import (
    Budget,
    NotApplicableError,
    generate_station,
    load_station,
    lower_bound,
    solve,
)
from duoplan.planners.solvers.exact import Exact, _first_share
from tests.helpers import BEST


@pytest.mark.parametrize("limit", [{"memory_mb": 1, "seconds": 0.3}, {"seconds": 0.05}])
def test_out_of_memory_or_time_there_is_a_plan_and_a_bound(limit):
    result = solve(generate_station(parts=22), "exact", bound_seconds=0.2, **limit)
    assert result.status == "feasible"
    assert 0.7 * result.makespan < result.lower_bound < result.makespan


def test_slow_moves_cannot_take_all_the_time_that_a_proof_has():
    station, short = generate_station(parts=12), Budget(seconds=0.4)
    guarded = _first_share(station.with_radii(0.02), short)
    assert (guarded.moves, guarded.seconds) == (None, pytest.approx(0.24))
    # Where the moves surely fit, they are counted, so that a seed repeats.
    assert _first_share(station, short).moves == 216_000
    assert _first_share(station.with_radii(0.02), Budget(seconds=10)).moves == 216_000


def test_a_station_far_too_large_is_refused():
    with pytest.raises(NotApplicableError, match="60 parts"):
        solve(load_station("cell-60"), "exact")


def test_auto_proves_where_it_can_and_searches_elsewhere():
    assert solve(generate_station(parts=12), "auto").status == "optimal"
    station = load_station("cell-60")
    result = solve(station, "auto", moves=300_000)
    assert (result.status, result.lower_bound) == ("feasible", lower_bound(station))
    assert result.makespan < 1.015 * BEST["cell-60"]["makespan"]


def test_what_cannot_be_proved_is_searched_for_the_whole_budget():
    result = solve(generate_station(parts=8), "auto", moves=250_000, extra_steps=0, bound_seconds=0)
    assert (result.status, result.moves < 250_000) == ("optimal", True)
    station, budget = generate_station(parts=8), Budget(moves=250_000)
    search = Exact(memory_mb=1).search(station, seed=0, budget=budget)
    assert (search.proved, search.moves) == (False, 250_000)
    assert sum(counts.tried for counts in search.move_counts.values()) == 250_000
    assert [point.moves for point in search.trace] == sorted(point.moves for point in search.trace)
