import math
from itertools import pairwise

import pytest

from duoplan.planners import (
    Budget,
    Geometric,
    Mix,
    NoFeasiblePlanError,
    NotApplicableError,
    generate_station,
    load_station,
    solve,
)
from duoplan.planners.search.protocol import abilities_of
from duoplan.planners.solvers.exhaustive import log10_orders
from duoplan.planners.solvers.registry import SOLVERS, make_solver
from tests.helpers import BEST, edited, varied_station


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("workpieces", [1, 6])
@pytest.mark.parametrize("parts", [1, 2, 3, 7])
def test_the_contract(solver, parts, workpieces):
    station = edited(
        generate_station(parts=parts, speed=0.02),
        workpieces=workpieces,
        first=(-0.02, 0.37) if workpieces == 1 else (-0.52, 0.37),
    )
    result = solve(station, solver, seed=3, moves=500)
    # The trace's last point is the evaluator's. Before that, a solver says what it believes.
    budget = abilities_of(built := make_solver(solver)).budget(Budget(moves=500))
    believed = built.search(station, seed=3, budget=budget).trace[-1].best
    assert result.trace[-1].best == result.makespan == pytest.approx(believed, abs=1e-4)
    assert result.makespan >= solve(station, "exhaustive").makespan - 1e-9
    assert result.plan == solve(station, solver, seed=3, moves=500).plan
    assert len(result.plan.steps) == station.zones.steps
    assert all(a.moves < b.moves and a.best >= b.best for a, b in pairwise(result.trace))
    assert sum(counts.tried for counts in result.move_counts.values()) == result.moves
    assert all(c.tried >= c.accepted >= c.improving for c in result.move_counts.values())
    if solver != "auto":
        assert (result.status == "optimal") == (solver in ("exhaustive", "exact"))


@pytest.mark.parametrize("name", [name for name in BEST if name.startswith("tiny")])
def test_exhaustive_finds_the_known_optimum(name):
    assert solve(load_station(name), "exhaustive").makespan == pytest.approx(
        BEST[name]["makespan"], abs=1e-6
    )


@pytest.mark.parametrize("seed", range(40))
def test_orders_are_counted_right_and_annealing_finds_the_best_of_them(seed):
    station = varied_station(seed, parts=1 + seed % 6)
    try:
        proved = solve(station, "exhaustive")
    except NoFeasiblePlanError:
        with pytest.raises(NoFeasiblePlanError, match="no feasible plan was found"):
            solve(station, moves=500)
        return
    assert proved.moves == round(10 ** log10_orders(station))
    found = min(solve(station, seed=seed, moves=3000).makespan for seed in range(4))
    assert proved.makespan - 1e-9 <= found <= proved.makespan * 1.03


@pytest.mark.parametrize(("name", "count"), [("paper", "6.58e13"), ("cell-1000", r"\d.\d\de\d{4}")])
def test_exhaustive_refuses_with_the_count(name, count):
    with pytest.raises(NotApplicableError, match=count):
        solve(load_station(name), "exhaustive")


def test_annealing_reaches_the_papers_optimum():
    assert solve(load_station("paper"), moves=1e6).makespan == pytest.approx(3.940760, abs=1e-6)


def test_the_walk_visits_plans_at_boltzmanns_frequencies():
    # Two steps of one part each have two orders, between which the walk hops.
    station = edited(generate_station(parts=2, shared=0, speed=0.05), clearance=2)
    settings = {"mix": Mix(two_element=0, four_element=1, block=0), "moves": 40_000}
    hot = solve(station, schedule=Geometric(start=1e3, end=1e3, unit="seconds"), **settings)
    gap = max(point.current for point in hot.trace) - hot.makespan
    result = solve(station, schedule=Geometric(start=gap, end=gap, unit="seconds"), **settings)
    tried, accepted, _ = result.move_counts["four_element"]
    assert accepted / tried == pytest.approx(2 / (1 + math.e), abs=0.02)


@pytest.mark.parametrize("workpieces", ["optimal", "searched"])
def test_descent_only_improves(workpieces):
    result = solve(load_station("cell-200"), "descent", moves=30_000, workpieces=workpieces)
    assert all(a.current >= b.current for a, b in pairwise(result.trace))
    assert all(counts.accepted == counts.improving for counts in result.move_counts.values())
    assert len(result.trace) <= 240
    assert result.makespan < 0.9 * result.trace[0].best
