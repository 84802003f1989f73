import json
from itertools import pairwise

import pytest

from duoplan.planners import IllegalPlanError, evaluate, load_plan, load_station, parse_plan
from tests.geometry import plan_of, random_plan
from tests.helpers import BEST, ROOT, varied_station

KEPT_PLANS = ROOT / "benchmarks" / "best_plans"
TIMED = sorted((ROOT / "tests" / "data").glob("*.timed.json"))


@pytest.mark.parametrize("path", TIMED, ids=lambda path: path.name)
def test_agrees_with_the_independent_timings(path):
    station = load_station(path.name.removesuffix(".timed.json"))
    for timed in json.loads(path.read_text()):
        evaluation = evaluate(station, parse_plan(timed["plan"]))
        assert evaluation.makespan == pytest.approx(timed["makespan"], abs=1e-6)
        assert evaluation.step_times == pytest.approx(timed["step_times"], abs=1e-6)


FIRST, SECOND, THIRD = (("P3", 2), ("P4", 4)), (("P2", 1), None), (("P1", 2), ("P5", 4))


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([FIRST, THIRD], "rule 1: parts are missing: 'P2'"),
        ([FIRST, SECOND, SECOND, THIRD], "step 3 breaks rule 1: .* twice"),
        ([FIRST, (("P9", 1), None), THIRD], "rule 1: there is no part 'P9'"),
        ([FIRST, (None, ("P2", 4)), THIRD], "rule 1: arm B cannot take"),
        ([FIRST, (("P2", 0), None), THIRD], "rule 1: workpiece 0"),
        ([(("P3", 3), ("P4", 4)), SECOND, THIRD], "step 1 breaks rule 3"),
        ([FIRST, SECOND, (None, None), THIRD], "step 3 breaks rule 4"),
        ([FIRST, (("P2", 4), None), THIRD], "step 2 breaks rule 5"),
    ],
)
def test_names_the_broken_rule(steps, message):
    with pytest.raises(IllegalPlanError, match=message):
        evaluate(load_station("tiny-odd"), plan_of(*steps))


def test_two_shared_feeders_in_one_step_break_rule_2():
    with pytest.raises(IllegalPlanError, match="rule 2"):
        evaluate(load_station("paper"), plan_of((("F9", 1), ("F12", 5))))


def test_keeping_up_and_output():
    station, plan = load_station("tiny-odd"), plan_of(FIRST, SECOND, THIRD)
    fast, slow, stopped = (evaluate(station.at_speed(v), plan) for v in (0.176, 0.1, 0))
    assert (fast.keeps_up, fast.per_hour) == (False, None)
    assert (slow.keeps_up, slow.per_hour) == (True, pytest.approx(3600 / 2.37))
    assert (stopped.takt, stopped.per_hour) == (None, 3600 / stopped.makespan)


@pytest.mark.parametrize("seed", range(20))
def test_each_timeline_is_one_closed_unbroken_cycle(seed):
    station = varied_station(seed).at_speed(0.01 * (seed % 2 + 1))
    evaluation = evaluate(station, random_plan(station, seed))
    for arm, timeline in evaluation.timelines.items():
        assert (timeline[0].start, timeline[-1].end) == (0, evaluation.makespan)
        assert timeline[-1].destination == timeline[0].origin
        assert all(a.end == b.start and a.destination == b.origin for a, b in pairwise(timeline))
        busy = sum(a.end - a.start for a in timeline if a.kind != "wait")
        assert sum(evaluation.waiting(arm)) == pytest.approx(evaluation.makespan - busy)


@pytest.mark.slow
@pytest.mark.parametrize("name", sorted(path.stem for path in KEPT_PLANS.glob("*.json")))
def test_the_kept_plans_have_the_best_known_makespans(name):
    plan = load_plan(KEPT_PLANS / f"{name}.json")
    makespan = evaluate(load_station(name), plan).makespan
    assert makespan == pytest.approx(BEST[name]["makespan"], abs=1e-6)
