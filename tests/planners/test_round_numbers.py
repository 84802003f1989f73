"""Hand-typed stations put feeders exactly on the edges of cases, which random floats never hit."""

import math

import numpy as np
import pytest

from duoplan.planners import NoFeasiblePlanError, parse_station, solve
from duoplan.planners.kernels.model.arrays import build_arrays
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.kinematics import joints
from tests.geometry import links_at, random_plan, round_station, shortest_of_all


@pytest.mark.parametrize("heading", [-450, -90, 270, 630])
@pytest.mark.parametrize("aside", [-1e-12, 0, 1e-12])
def test_straight_behind_is_plus_pi(heading, aside):
    """Links of 0.3 m that span 0.3 m make an equilateral triangle."""
    changes = {"base": (0, 0), "links": (0.3, 0.3), "elbow": "right", "heading": heading}
    arm = round_station(0).arms.A.model_copy(update=changes)
    assert joints(arm, (aside, 0.3)) == pytest.approx((math.pi - math.pi / 3, 2 * math.pi / 3))


@pytest.mark.parametrize("seed", range(40))
def test_the_compiled_angles_of_stops_are_the_plain_ones(seed):
    station = round_station(seed)
    for name, compiled in zip("AB", build_arrays(station).stop, strict=True):
        arm, used = station.arms[name], [*station.zones.can_take[name], True]
        stops = [*(feeder.at for feeder in station.feeders), arm.park]
        plain = np.array([joints(arm, at) for at in stops])
        assert compiled[used] == pytest.approx(plain[used], abs=1e-7)


@pytest.mark.parametrize("seed", range(40))
def test_the_links_never_jump(seed):
    """They would if the motion swung the other way round than the move that was timed."""
    station = round_station(seed).without_radii()
    evaluation = time_plan(station, random_plan(station, seed))
    for arm in "AB":
        links = links_at(station, evaluation, arm, np.arange(0, evaluation.makespan, 1e-3))
        assert abs(np.diff(links)).max() < 0.03


@pytest.mark.parametrize("seed", range(20))
def test_a_heading_means_the_same_however_it_is_written(seed):
    station = round_station(seed).without_radii()
    fields, plan = station.model_dump(), random_plan(station, seed)
    for arm in fields["arms"].values():
        arm["heading"] -= 360
    one, other = time_plan(station, plan), time_plan(parse_station(fields), plan)
    assert one.step_times == pytest.approx(other.step_times)
    assert one.closest.distance == pytest.approx(other.closest.distance, abs=1e-3)


def test_proofs_agree_with_brute_force():
    solved = 0
    for seed in range(16):
        station = round_station(seed)
        try:
            found = solve(station, "exact", extra_steps=0, moves=2000).makespan
        except NoFeasiblePlanError:
            found = math.inf
        assert found == pytest.approx(shortest_of_all(station, 2), abs=1e-6), seed
        solved += found < math.inf
    assert solved >= 4
