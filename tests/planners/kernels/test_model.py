"""The compiled model on cases worked by hand. `square_station` says what its moves take."""

import math

import numpy as np
import pytest

from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.kernels.model.choosing import list_choices, soonest_choice, soonest_end
from duoplan.planners.kernels.model.geometry import JOINT, joint_records, joints, turn_time
from duoplan.planners.kernels.model.plans import complete, plan_rows, to_plan
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.model.step import Work, time_step
from duoplan.planners.kernels.model.tables import build_tables
from tests.geometry import square_station

A, B, C, D, IDLE = range(5)
ANY, ROOT_2 = (FREE, FREE), math.sqrt(2)
timers = pytest.mark.parametrize("timer_for", [precise_timer, build_tables])


def about(seconds):
    """Within the tables' error."""
    return pytest.approx(seconds, abs=1e-5)


def test_an_arm_reaches_a_corner_with_its_elbow_at_a_right_angle():
    arm = build_arrays(square_station()).arms[0]
    assert np.degrees(joints(arm, -1.0, 1.0)) == pytest.approx([0, 90])
    assert np.degrees(joints(arm, 1.0, -1.0)) == pytest.approx([-180, 90])


@pytest.mark.parametrize(("turn", "seconds"), [(0.0, 0), (0.25, 0.5), (1.0, 1), (3.0, 2)])
def test_a_joint_cruises_once_it_has_reached_its_top_speed(turn, seconds):
    """At 4 rad/s², it reaches 2 rad/s and stops again within 1 rad."""
    arm = square_station().arms.A.model_copy(update={"acceleration": (4, 4), "max_speed": (2, 2)})
    assert turn_time(np.array(joint_records(arm), JOINT)[0], turn) == pytest.approx(seconds)


def test_the_legal_steps():
    def legal(arrays):
        return {(a, b) for a in range(5) for b in range(5) if legal_step(arrays, (a, b))}

    together, alone = {(A, C), (A, D), (B, C), (B, D)}, {(A, IDLE), (B, IDLE), (IDLE, C), (IDLE, D)}
    assert legal(build_arrays(square_station())) == together
    assert legal(build_arrays(square_station(), steps=3)) == together | alone
    assert legal(build_arrays(square_station(conveyor={"clearance": 6}))) == alone
    (arrays := build_arrays(square_station())).shared[[B, C]] = True
    assert legal(arrays) == together - {(B, C)}


@timers
@pytest.mark.parametrize(
    ("sync", "done", "end"),
    [
        ("step", (0.75 + ROOT_2, 1.75), 1.75 + ROOT_2),
        ("place", (0.75 + ROOT_2,) * 2, 0.75 + 2 * ROOT_2),
    ],
)
def test_a_step_with_one_long_way_out_and_one_long_way_back(timer_for, sync, done, end):
    timer = timer_for(build_arrays(square_station(sync=sync)))
    times = time_step(timer, 0.0, Work((A, C), (1, 2), (B, D)))
    assert times.arrival == about((0.25 + ROOT_2, 1.25))
    assert (times.done, times.end) == (about(done), about(end))


@timers
@pytest.mark.parametrize(("sync", "end"), [("step", 2.75), ("place", 1.75 + math.sqrt(3))])
def test_an_idle_arm_leaves_at_once_or_when_the_other_is_done(timer_for, sync, end):
    """From its park to c's feeder, B swings three quarters of a turn."""
    timer = timer_for(build_arrays(square_station(sync=sync), steps=3))
    assert time_step(timer, 0.0, Work((A, IDLE), (0, 0), (A, C))).end == about(end)


@timers
@pytest.mark.parametrize(("sync", "end"), [("step", 6.25), ("place", 7.25)])
def test_each_part_takes_its_own_times(timer_for, sync, end):
    arrays = build_arrays(square_station(sync=sync))
    arrays.pick_time[A], arrays.place_time[C] = 1.25, 4.0
    assert soonest_end(timer_for(arrays), 0.0, (A, C), (A, C)) == about(end)


@timers
def test_rule_3_makes_one_arm_take_the_far_workpiece(timer_for):
    work = Work((B, C), ANY, (B, C))
    roomy = timer_for(build_arrays(square_station()))
    assert soonest_choice(roomy, 0.0, work) == (about(2.75), (1, 2))
    tight = timer_for(build_arrays(square_station(conveyor={"clearance": 3})))
    count = list_choices(tight, 0.0, work, math.inf, 1)
    far = about(0.75 + 2 * ROOT_2)
    assert tight.scratch.choices[:count].tolist() == [(far, 0, 2), (far, 0, 3), (far, 1, 3)]
    assert soonest_end(tight, 0.0, work.parts, work.following) == far
    assert soonest_choice(tight, 0.0, work._replace(pieces=(1, FREE))) == (far, (1, 3))
    assert soonest_choice(tight, 0.0, work._replace(pieces=(1, 2)))[0] == math.inf


@timers
def test_an_arm_waits_for_a_workpiece_to_enter_and_cannot_follow_it_out(timer_for):
    """A's window is from −√1.25 to √1.25."""
    timer = timer_for(build_arrays(square_station(conveyor={"first": [-3, 1], "speed": 0.1})))
    work, edge = Work((A, C), (0, 3), (A, C)), math.sqrt(1.25)
    assert time_step(timer, 0.0, work).arrival[0] == about((3 - edge) / 0.1)
    assert time_step(timer, (3 + edge) / 0.1 - 1, work).end == math.inf


def test_a_plan_is_completed_with_the_soonest_workpieces():
    station = square_station()
    arrays, order = build_arrays(station), np.array([[A, C], [B, D]], np.int32)
    makespan, workpieces = complete(arrays, order, np.array([[0, FREE], [FREE, 3]], np.int32))
    assert makespan == pytest.approx(2 * (1.75 + ROOT_2))
    assert (workpieces[0, 0], workpieces[1, 1]) == (0, 3)
    assert np.array_equal(
        plan_rows(station, to_plan(station, order, workpieces)), [order, workpieces]
    )
    assert complete(arrays, order[:, ::-1].copy())[0] == math.inf
