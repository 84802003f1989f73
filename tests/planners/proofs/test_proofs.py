import math

import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    generate_station,
    load_station,
    lower_bound,
    solve,
)
from duoplan.planners.proofs import flow
from duoplan.planners.proofs.prover import Prover
from duoplan.planners.search.pacing import Pacer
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
