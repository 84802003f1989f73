import math

import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    NotApplicableError,
    generate_station,
    load_station,
    lower_bound,
    solve,
)
from duoplan.planners.proofs import flow
from duoplan.planners.proofs.prover import Prover
from duoplan.planners.solvers.pacing import Pacer
from tests.helpers import BEST, varied_station


def optimum(station):
    try:
        return solve(station, "exhaustive").makespan
    except NoFeasiblePlanError:
        return math.inf


@pytest.mark.parametrize("first_seed", range(0, 300, 50))
def test_proofs_and_bounds_agree_with_exhaustive_search(first_seed):
    for seed in range(first_seed, first_seed + 50):
        station = varied_station(seed, parts=1 + seed % 6 + (seed % 25 == 5) * 2)
        best = optimum(station)
        # With no plan to start from, or a poor one, the proof itself must find the optimum.
        prover = Prover(station, best * 1.001 if seed % 2 else math.inf, Pacer(Budget(), steps=1))
        prover.run()
        assert (prover.proved, prover.makespan) == (True, pytest.approx(best, abs=1e-6)), seed
        assert prover.lower_bound <= best
        if best < math.inf:
            assert 0.3 * best < flow.flow_bound(station, best * 1.01) <= best, seed


@pytest.mark.parametrize("seed", range(10))
def test_the_bound_holds_when_parts_and_feeders_are_merged(seed, monkeypatch):
    monkeypatch.setattr(flow, "_MOST_GROUPS", 3)
    monkeypatch.setattr(flow, "_MOST_COLUMNS", 20)
    station = generate_station(parts=12, seed=seed)
    best = solve(station, "exact").makespan
    assert 0.4 * best < flow.flow_bound(station, best * 1.01) <= best


@pytest.mark.parametrize("name", BEST)
def test_packaged_stations_have_a_close_bound(name):
    bound, known = lower_bound(load_station(name)), BEST[name]
    assert known["makespan"] / 1.08 <= bound <= known["makespan"] + 1e-6
    if known["status"] == "optimal":
        assert bound == pytest.approx(known["makespan"], abs=1e-6)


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


def test_threads_share_the_moves_and_keep_the_best():
    station = load_station("cell-60")
    both = solve(station, "tandem", moves=40_000, threads=2)
    assert both.moves == sum(counts.tried for counts in both.move_counts.values()) == 40_000
    assert both.makespan <= solve(station, "tandem", moves=20_000).makespan
    assert both.plan == solve(station, "tandem", moves=40_000, threads=2).plan
