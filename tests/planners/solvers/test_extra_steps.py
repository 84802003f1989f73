import math

import pytest

from duoplan.planners import (
    Budget,
    NoFeasiblePlanError,
    NotApplicableError,
    Workbench,
    evaluate,
    generate_station,
    load_plan,
    load_station,
    lower_bound,
    solve,
)
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.plans import complete, to_plan
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.kernels.walk.drafts import new_draft
from duoplan.planners.kernels.walk.drawing import draw_order, draw_plan
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.plan_rules import check_rules
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.search.mending import Mender
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.records import Records
from duoplan.planners.solvers.registry import SOLVERS
from tests.geometry import wild_station
from tests.helpers import ROOT, edited, without_parks

DATA = ROOT / "tests/data/plans"


def small_budget(solver):
    return {} if solver in ("exact", "exhaustive") else {"moves": 5000}


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_step_is_added_only_where_one_is_needed(solver):
    needs_it = load_station(DATA / "needs-idling.yaml")
    assert len(solve(needs_it, solver, **small_budget(solver)).plan.steps) == 2
    with pytest.raises(NoFeasiblePlanError, match=r"with 1 step:.*up to 2 steps"):
        solve(needs_it, solver, extra_steps=0, **small_budget(solver))

    station = load_station(DATA / "idling-is-shorter.yaml")
    shorter = evaluate(station, load_plan(DATA / "idling-is-shorter.json")).makespan
    assert len(solve(station, solver, **small_budget(solver)).plan.steps) == 1
    longer = solve(station, solver, extra_steps=1, **small_budget(solver))
    assert longer.makespan <= shorter + 1e-9 < lower_bound(station)
    assert 0.99 * shorter < lower_bound(station, 2) <= longer.makespan


@pytest.mark.parametrize("seed", range(30))
def test_random_orders_of_any_length_obey_the_rules(seed):
    station, rng = wild_station(seed, 2 + seed % 9, radii=False), new_rng(seed)
    for steps in step_counts(station, None):
        arrays = build_arrays(station, steps)
        draft = new_draft(arrays)
        draft.workpieces[:, 1] = arrays.workpieces - 1
        for _ in range(5):
            draw_order(arrays, rng, draft.order)
            check_rules(station, to_plan(station, draft.order, draft.workpieces))


@pytest.mark.parametrize("seed", range(8))
def test_bounds_hold_for_longer_plans(seed):
    station = generate_station(parts=6, seed=seed, sync=["step", "place"][seed % 2])
    extra = 1 + seed % 3
    best = solve(station, "exhaustive", extra_steps=extra).makespan
    assert solve(station, "exact", extra_steps=extra).makespan == pytest.approx(best)
    assert 0.3 * best < flow_bound(station, 1.01 * best, 3 + extra) <= best


def test_an_arm_without_a_park_never_idles():
    station = without_parks(generate_station(parts=10), "A")
    plan = solve(station, "tandem", extra_steps=2, moves=5000).plan
    assert [bool(step.A) for step in plan.steps] == [True] * 7
    assert len(Workbench(station, seed=0, extra_steps=1).plan().steps) == 6
    with pytest.raises(NotApplicableError, match=r"at most 7.*arms\.A\.park"):
        solve(station, extra_steps=3)
    with pytest.raises(NotApplicableError, match=r"at most 5.*arms\.A\.park and arms\.B\.park"):
        solve(without_parks(station, "B"), extra_steps=1)


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_plan_at_a_windows_edge_is_legal(solver):
    station = load_station(DATA / "window-edge.yaml")
    found = solve(station, solver, **small_budget(solver))
    assert found.makespan >= solve(station, "exhaustive").makespan - 1e-9


def test_the_tables_never_pass_the_edge_of_a_window():
    """The belt is moved by hairs, through the place where the best plan stops fitting."""
    station, passed = load_station(DATA / "window-edge.yaml"), []
    for hairs in range(-6, 6):
        arrays = build_arrays(edited(station, first=(0.57647 + hairs * 2e-4, 0)))
        tables, rng, draft = build_tables(arrays), new_rng(0), new_draft(arrays)
        passed.append(0)
        for _ in range(500):
            if draw_plan(tables, rng, draft) < math.inf:
                assert complete(arrays, draft.order)[0] < math.inf
                passed[-1] += 1
    assert passed[0] > passed[-1] > 0


def test_a_draft_that_only_the_tables_accept_is_not_handed_over():
    station = load_station(DATA / "window-edge.yaml")
    arrays = build_arrays(station)
    legal = new_draft(arrays)
    legal.order[:] = Workbench(station, seed=0).order
    illegal = new_draft(arrays, searched=True)
    illegal.order[:], illegal.workpieces[:] = legal.order, arrays.workpieces - 1
    records = Records(station, arrays, Pacer(Budget(), steps=1))
    records.add(illegal)
    with pytest.raises(NoFeasiblePlanError, match="window's edge"):
        records.best_plan()
    records.add(legal)
    records.add(illegal)
    assert evaluate(station, records.best_plan()).makespan < math.inf


@pytest.mark.parametrize("solver", ["annealing", "tandem", "random"])
@pytest.mark.parametrize("parts", [24, 120])
def test_many_extra_steps_are_reached(solver, parts):
    """Rule 3 allows pairs of workpieces, but only the middle one is in reach."""
    belt = {"first": (-1, 0.32), "pitch": 1, "workpieces": 3, "speed": 0}
    station = edited(generate_station(parts=parts), **belt)
    assert station.zones.steps == parts / 2
    assert len(solve(station, solver, moves=60_000).plan.steps) == parts


def test_a_start_leaps_further_after_each_clash_and_gives_back_what_it_overshot(monkeypatch):
    def mend(self, draft, *arguments, real=Mender.mend, **options):
        tried.append(len(draft.order))
        return real(self, draft, *arguments, **options)

    station, tried = generate_station(parts=60, family="opposed", radius=0.21), []
    monkeypatch.setattr(Mender, "mend", mend)
    assert len(solve(station, moves=200_000).plan.steps) == 35
    assert tried[tried.index(30) :][:4] == [30, 31, 33, 37]


def test_steps_that_are_not_needed_are_merged_again():
    """Only A reaches the upstream workpiece, and only with the parts that lie far forward on it."""
    belt = {"first": (-0.69, 0.37), "pitch": 0.69, "workpieces": 2, "speed": 0}
    free = generate_station(parts=40, shared=0)
    parts = [p.model_copy(update={"offset": (0.06 * (n < 8), 0)}) for n, p in enumerate(free.parts)]
    station = edited(free.model_copy(update={"parts": parts}), **belt)
    assert len(solve(station).plan.steps) == 40 - 8
