import json
from dataclasses import asdict

import pytest

from duoplan.planners import (
    IllegalPlanError,
    InputError,
    NoFeasiblePlanError,
    dump_station,
    evaluate,
    load_plan,
    load_station,
    parse_plan,
    parse_station,
)
from duoplan.planners.model import distances
from duoplan.planners.model.distances import link_distance
from duoplan.planners.model.evaluator import time_plan
from tests.geometry import links_at, random_plan, sampled_distance, wild_station, with_radii
from tests.helpers import ROOT

DATA = ROOT / "tests/data"
DISTANCES = json.loads((DATA / "distances.json").read_text())


def timed_plans(name):
    return [parse_plan(t["plan"]) for t in json.loads((DATA / f"{name}.timed.json").read_text())]


@pytest.mark.parametrize("name", DISTANCES)
def test_agrees_with_the_independent_distances(name):
    station = load_station(name)
    for plan, by_step in zip(timed_plans(name), DISTANCES[name], strict=True):
        closest = evaluate(station, plan).closest
        assert closest.distance == pytest.approx(min(by_step), abs=5e-4)
        assert by_step[closest.step] == pytest.approx(min(by_step), abs=5e-4)
        always_touching = time_plan(with_radii(station, 4), plan).touching
        assert [a.distance for a in always_touching] == pytest.approx(by_step, abs=5e-4)


def test_the_steps_in_which_links_cross_are_counted():
    plan = load_plan(ROOT / "tests/data/plans/cell-1000-crossing.json")
    evaluation = evaluate(load_station("cell-1000"), plan)
    assert (len(evaluation.touching), evaluation.closest.distance) == (134, 0)


@pytest.mark.parametrize("first_seed", [0, 30])
def test_rule_6_parts_plans_at_their_least_distance(first_seed):
    checked = 0
    for seed in range(first_seed, first_seed + 30):
        station = wild_station(seed, 2 + seed % 5, radii=False)
        try:
            plan = random_plan(station, seed)
        except NoFeasiblePlanError:
            continue
        evaluation = evaluate(station, plan)
        closest, sampled = evaluation.closest, sampled_distance(station, evaluation)
        assert closest.distance - 4e-4 <= sampled <= closest.distance + 5e-3, seed
        links = (links_at(station, evaluation, arm, [closest.time]) for arm in "AB")
        assert link_distance(*links) == pytest.approx(closest.distance, abs=1e-6)
        with pytest.raises(IllegalPlanError, match=r"step \d+ breaks rule 6: .* at [\d.]+ s"):
            evaluate(with_radii(station, sampled + 1e-7), plan)
        if closest.distance > 1e-3:
            assert evaluate(with_radii(station, closest.distance - 5e-4), plan).touching == ()
            checked += 1
    assert checked > 10


def test_a_touch_between_any_fixed_samples_is_found():
    """With joints a million times as quick, the links cross for less than a millisecond."""
    data = load_station("cell-60").at_speed(0).model_dump()
    for arm in data["arms"].values():
        arm.update(torque=[1e6 * torque for torque in arm["torque"]], max_speed=None)
    slow = load_station("cell-60").at_speed(0).model_dump()
    for arm in slow["arms"].values():
        arm["max_speed"] = None
    slow["pick_time"], slow["place_time"] = 1e3 * data["pick_time"], 1e3 * data["place_time"]
    plan = random_plan(parse_station(data), 1)
    quick, same_paths = (evaluate(parse_station(fields), plan) for fields in (data, slow))
    assert [a.step for a in quick.touching] == [a.step for a in same_paths.touching] != []


def test_an_evaluation_is_still_plain_data():
    evaluation = evaluate(load_station("paper"), timed_plans("paper")[0])
    assert set(json.loads(json.dumps(asdict(evaluation)))) == {
        "makespan",
        "step_times",
        "takt",
        "timelines",
        "index_time",
    }


def with_arm_a(**changes):
    data = load_station("paper").model_dump()
    data["arms"]["A"] |= changes
    return parse_station(data)


def test_an_acceleration_stands_for_torque_over_inertia():
    arm, plan = load_station("paper").arms.A, timed_plans("paper")[0]
    ratios = [torque / inertia for torque, inertia in zip(arm.torque, arm.inertia, strict=True)]
    station = with_arm_a(acceleration=ratios, torque=None, inertia=None)
    assert evaluate(station, plan).summary() == evaluate(load_station("paper"), plan).summary()
    assert dump_station(station).count("torque") == 1


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"acceleration": [9, 9]}, "arms.A.inertia: .* beside an acceleration"),
        ({"torque": None}, "arms.A.torque: is missing"),
        ({"acceleration": [9, 0], "torque": None, "inertia": None}, r"A.acceleration\[1\]"),
        ({"radius": 0.05}, "arms.B.radius: is missing"),
        ({"radius": 0}, "arms.A.radius: should be greater than 0"),
    ],
)
def test_faults_in_an_arms_limits_are_named(changes, message):
    with pytest.raises(InputError, match=message):
        with_arm_a(**changes)


def test_a_roomy_cell_takes_no_more_looks_than_a_tight_one(monkeypatch):
    """In the roomy one the bases are the nearest points, so the distance never changes."""
    looks = []
    monkeypatch.setattr(
        distances, "link_distance", lambda a, b: looks.append(a[0].size) or link_distance(a, b)
    )
    fields = load_station("paper").at_speed(0).model_dump()
    for arm, side, elbow in ("A", -1, "left"), ("B", 1, "right"):
        fields["arms"][arm] |= {"base": (0.3 * side, 0), "elbow": elbow, "park": None}
    fields["feeders"] = [{"name": "a", "at": (-0.45, 0.22)}, {"name": "b", "at": (0.45, 0.22)}]
    del fields["parts"]
    step = {"A": {"part": "a", "workpiece": 1}, "B": {"part": "b", "workpiece": 2}}
    found = {}
    for half in (0.25, 0.45):
        fields["conveyor"] |= {"first": (-half, 0.36), "pitch": 2 * half, "workpieces": 2}
        looks.clear()
        evaluation = evaluate(parse_station(fields), parse_plan({"steps": [step]}))
        found[half] = evaluation.closest.distance, sum(looks)
    assert found[0.25][0] < found[0.45][0] == pytest.approx(0.6)
    assert found[0.45][1] <= found[0.25][1]
