"""The kernels' view of rule 7, worked by hand on the parts a, b, c and d, or 0 to 3."""

import numpy as np
import pytest

from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.ordering.ledger import (
    added_disorder,
    build_ledger,
    close_move,
    disorder,
    load_plan,
    move_upstream,
    note_task,
)
from duoplan.planners.kernels.ordering.limits import allowed_for, build_limits
from duoplan.planners.search.pipelining import pipelined_order
from tests.geometry import square_station
from tests.ordering import with_parts

ORDER = np.array([[0, 2], [1, 3]], np.int32)


def ledger_of(workpieces, **changes):
    ledger = build_ledger(with_parts(square_station(), **changes).precedence)
    load_plan(ledger, ORDER, np.array(workpieces, np.int32))
    return ledger


def test_an_arc_that_falls_costs_a_half_and_its_fall_and_a_move_can_be_undone():
    ledger = ledger_of([[1, 2], [0, 3]], b={"after": ["a"]})
    assert disorder(ledger) == 0.5 + 0.5  # From the start of workpiece 1 back to the middle of 0.
    note_task(ledger, 1, 1, 1)
    assert (disorder(ledger), added_disorder(ledger)) == (0, -1)
    close_move(ledger, False)
    assert disorder(ledger) == 1 and ledger.rank[1] == 2


@pytest.mark.parametrize(
    ("late", "is_legal"), [("d", True), ("cd", True), ("bcd", True), ("bd", False)]
)
def test_a_gate_finds_the_place_between_its_stages(late, is_legal):
    ledger = ledger_of([[0, 2], [0, 2]], **{name: {"stage": 1} for name in late})
    assert (disorder(ledger) == 0) == is_legal


def test_parts_go_upstream_no_further_than_they_must():
    """On one workpiece, b would come after a, as its step does. And c must precede b."""
    ledger = ledger_of([[3, 3], [3, 3]], a={"after": ["b"]}, b={"after": ["c"]})
    assert move_upstream(ledger) and not move_upstream(ledger)
    assert (ledger.rank[:4] // 4).tolist() == [3, 2, 2, 3]


def test_a_proof_leaves_room_for_unplaced_parts_and_heeds_placed_ones():
    station = with_parts(square_station(), b={"after": ["a"]}, c={"after": ["b"]})
    arrays, limits = build_arrays(station), build_limits(station)
    assert allowed_for(arrays, limits, (1, 3), 0) == ((1, 3), (0, 3))
    limits.placed_on[[0, 2]] = 1, 2
    assert allowed_for(arrays, limits, (1, 3), 0) == ((0, 3), (1, 1))


@pytest.mark.parametrize(
    ("changes", "cut", "order"),
    [
        ({"a": {"after": ["b"]}}, 0, [[1, 2], [0, 3]]),
        # Now c and a need a workpiece that both arms reach, so they cannot share a step.
        ({"a": {"after": ["c"]}}, 0, [[1, 2], [0, 3]]),
        ({"a": {"after": ["c"]}}, 0.5, [[0, 3], [1, 2]]),
        ({"a": {"stage": 1}, "b": {"stage": 1}}, 0, [[4, 2], [4, 3], [0, 4], [1, 4]]),
    ],
)
def test_a_pipeline_pairs_parts_of_different_groups(changes, cut, order):
    station = with_parts(square_station(), **changes)
    assert pipelined_order(station, build_arrays(station), [0, 1, 2, 3], cut).tolist() == order
