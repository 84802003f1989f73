"""The parts of the proofs and bounds, on cases worked by hand."""

import math

import numpy as np
import pytest

from duoplan.planners import solve
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.proofs.column_generation.bound import lagrangian_bound
from duoplan.planners.proofs.column_generation.cuts import violated_cuts
from duoplan.planners.proofs.column_generation.dynamic_programme import first_tick_to_earn
from duoplan.planners.proofs.column_generation.legs import LEG, SHARED
from duoplan.planners.proofs.column_generation.pareto import pareto_front
from duoplan.planners.proofs.exact.cost_to_go import fill_rows, first_pair_bounds, new_cost_to_go
from duoplan.planners.proofs.exact.step_bounds import fill_step_bounds, legal_pairs
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.proofs.intervals import least_move
from duoplan.planners.proofs.stops import group_stops
from tests.geometry import square_station

# Each arm swings from one feeder to the other, by way of a workpiece, in both steps.
STEP = 0.75 + 1 + math.sqrt(2)


def test_a_move_between_boxes_goes_from_edge_to_edge():
    arrays, quarter = build_arrays(square_station()), math.pi / 2
    assert least_move(arrays, 0, (0.0, 1.0, 0.0, 0.0), (0.5, 2.0, 0.0, 0.0)) == 0
    assert least_move(
        arrays, 0, (0.0, 1.0, 0.0, 0.0), (1 + quarter, 9.0, 0.0, 0.0)
    ) == pytest.approx(1)


def test_a_steps_bound_is_its_time_on_a_stopped_belt():
    arrays, bounds = build_arrays(square_station()), np.full((4, 4), np.inf, np.float32)
    pairs = legal_pairs(arrays)
    fill_step_bounds(precise_timer(arrays), pairs, 0.0, 0.0, bounds)
    assert pairs.tolist() == [[0, 2], [0, 3], [1, 2], [1, 3]]
    assert bounds == pytest.approx(np.where(np.eye(4), 2.75, STEP), abs=1e-5)


def test_the_cost_to_go_takes_the_other_pair_next_and_then_the_cheapest():
    """A step of pair p before pair q costs 10 p + q. Pairs 0 and 3 make a plan, as do 1 and 2."""
    table = new_cost_to_go(build_arrays(square_station()))
    costs = np.tile(np.add.outer(np.arange(4), 10 * np.arange(4)), (2, 1, 1)).astype(np.float32)
    assert fill_rows(table, costs, 0, len(table.row_of), 0) == len(table.to_finish) == 6
    assert first_pair_bounds(table).tolist() == [3 + 30, 12 + 20, 21 + 10, 30 + 0]


def test_the_pareto_filter_keeps_what_is_quicker_dearer_or_less_in_the_way():
    legs = np.zeros(6, LEG)
    legs["part"], legs["back"] = range(6), [1, 2, 3, 4, 5, 6]
    legs["price"], legs["rank"] = [5, 4, 6, 1, 7, 7], [2, 2, 2, 1, 2, 2]
    legs["traits"][4] = SHARED
    assert pareto_front(build_arrays(square_station()), legs, 1.0, 1)["part"].tolist() == [
        0,
        2,
        3,
        4,
        5,
    ]


@pytest.mark.parametrize(("goal", "tick"), [(1, 2), (2, 3), (4, 5), (6, 6), (13, 8), (14, 10)])
def test_the_dynamic_programme_combines_offers(goal, tick):
    """Until tick 6, two ticks earn 1 and three earn 3. From then on, only two ticks earn 7."""
    edges, firsts, ticks = (np.array(row, np.int32) for row in ([0, 6, 10], [0, 2, 3], [2, 3, 2]))
    earnings = np.array([1.0, 3.0, 7.0])
    assert first_tick_to_earn(float(goal), edges, firsts, ticks, earnings, np.empty(11)) == tick


def test_a_cut_is_found_where_an_arm_never_leaves_its_feeders():
    stops, hops = group_stops(build_arrays(square_station()), 8), np.zeros((2, 5, 5))
    hops[0, [0, 1], [0, 1]] = hops[1, [2, 3], [3, 2]] = 1
    of_one_arm = [cut for cut in violated_cuts(stops, hops) if cut.any(axis=1).sum() == 1]
    assert {(cut[0, 0], cut[0, 1]) for cut in of_one_arm} == {(True, False), (False, True)}


def test_only_the_lagrangian_bound_sees_that_an_arm_must_change_feeders():
    station = square_station()
    best = solve(station, "exact")
    assert best.makespan == pytest.approx(2 * STEP)
    assert flow_bound(station, best.makespan) == pytest.approx(2 * 2.75, abs=1e-5)
    assert 0.98 * 2 * STEP < lagrangian_bound(station, best.plan, 0.1) <= 2 * STEP
