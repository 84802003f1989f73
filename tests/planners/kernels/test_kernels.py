import math
import os

import numpy as np
import pytest

from duoplan.planners import IllegalPlanError, evaluate
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.plans import complete, to_plan
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.kernels.walk.annealing import allowance
from duoplan.planners.kernels.walk.drafts import copy_draft, fast_makespan, new_draft
from duoplan.planners.kernels.walk.drawing import draw_plan
from duoplan.planners.kernels.walk.moves import NO_MOVE, copy_move, draw_move
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.plan_rules import check_rules
from tests.helpers import varied_station


def evaluated(station, plan):
    check_rules(station, plan)
    try:
        return evaluate(station, plan).makespan
    except IllegalPlanError:  # Only rule 5 is left.
        return math.inf


@pytest.mark.parametrize("searched", [False, True])
@pytest.mark.parametrize("seed", range(60))
def test_moves_stay_legal_and_the_fast_cost_agrees_with_the_evaluator(seed, searched):
    station = varied_station(seed, parts=1 + seed % 15)
    arrays, rng = build_arrays(station), new_rng(seed)
    tables = build_tables(arrays)
    held, trial = (new_draft(arrays, searched=searched) for _ in range(2))
    if draw_plan(tables, rng, held) == math.inf:
        held.workpieces[:] = 0, arrays.workpieces - 1
    copy_draft(held, trial)
    weights = np.array([1.0, 1.0, 1.0, searched])
    for _ in range(25):
        fast = fast_makespan(tables, trial)
        if searched:
            plan = to_plan(station, trial.order, trial.workpieces)
            assert fast == pytest.approx(evaluated(station, plan), abs=1e-4)
        else:
            precise, workpieces = complete(arrays, trial.order)
            assert fast == pytest.approx(precise, abs=1e-4)
            plan = to_plan(station, trial.order, workpieces)
            assert precise == pytest.approx(evaluated(station, plan), abs=1e-9)
        move = draw_move(arrays, rng, weights, 3, held, trial)
        if move.kind == NO_MOVE:
            break
        assert (trial.order != held.order).any() or (trial.workpieces != held.workpieces).any()
        copy_move(move, trial, held)
        assert (trial.order == held.order).all()


@pytest.mark.parametrize("worse_by", [0.01, 0.05, 0.15])
def test_metropolis_frequency(worse_by):
    rng, draws = new_rng(1), 40_000
    accepted = sum(allowance(rng, 0.05) >= worse_by for _ in range(draws))
    assert accepted / draws == pytest.approx(math.exp(-worse_by / 0.05), abs=0.01)


@pytest.mark.skipif(not os.environ.get("NUMBA_BOUNDSCHECK"), reason="`make test-bounds` runs it")
def test_bounds_checks_reach_the_functions_that_kernels_call():
    tables = build_tables(build_arrays(varied_station(0, parts=4)))
    (draft := new_draft(tables.arrays)).order[:] = 99
    with pytest.raises(IndexError):
        fast_makespan(tables, draft)
