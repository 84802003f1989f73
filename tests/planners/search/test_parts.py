"""What searches share, on cases worked by hand."""

import math

import pytest

from duoplan.planners import Budget
from duoplan.planners.search.driver import Driver
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.penalty import Penalty
from tests.geometry import square_station


def test_slices_start_small_and_spend_a_budget_of_moves_exactly():
    pacer, sizes = Pacer(Budget(moves=4000), steps=10), []
    while not pacer.spent:
        sizes.append(pacer.next_slice(1000))
        pacer.count(sizes[-1])
    assert (sizes[:16], max(sizes), sum(sizes)) == ([1] * 16, 4000 / 200, 4000)
    assert pacer.progress() == 1


def test_a_target_is_reached_by_a_makespan_that_prints_as_it():
    pacer = Pacer(Budget(moves=100, target=2.5), steps=1)
    pacer.count(30)
    pacer.confirm(2.500001)
    assert not pacer.spent and pacer.budget_left().moves == 70
    pacer.confirm(2.5000004)
    assert pacer.spent


def test_the_penalty_rises_while_the_walk_touches_and_falls_to_a_floor():
    walk = Driver(square_station().with_radii(0.1), 0, Budget(moves=100)).walk
    penalty, state, step = Penalty(walk), walk.state[0], 1.75 + math.sqrt(2)
    state["legal_batches"], state["breaching_batches"] = 1, 3
    penalty.adapt(walk)
    assert state["penalty"] == pytest.approx(0.5 * 1.3 * step, abs=1e-4)
    for _ in range(20):
        state["legal_batches"] = 1
        assert not penalty.adapt(walk)
    assert state["penalty"] == pytest.approx(0.15 * step, abs=1e-4)
    assert [penalty.adapt(walk) for _ in range(13)] == [False] * 12 + [True]
