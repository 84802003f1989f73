"""The keys `after`, `stage`, `pick_time` and `place_time` of a part, and rule 7."""

import json
import math
import random

import pytest

from duoplan.planners import (
    IllegalPlanError,
    InputError,
    dump_station,
    evaluate,
    generate_station,
    load_station,
    parse_plan,
)
from duoplan.planners.model.order_conflicts import order_conflicts
from tests.geometry import plan_of, random_plan, square_station
from tests.helpers import ROOT
from tests.ordering import (
    ORDERED,
    followed_down_the_line,
    keeps_the_order,
    required_pairs,
    with_an_order,
    with_parts,
)

LINES = ROOT.parent / "shared/stations/ordered"
TIMED = [
    *sorted(ORDERED.glob("*.timed.json")),
    *(LINES / f"line-{n}.timed.json" for n in (24, 65, 148)),
]


@pytest.mark.parametrize("path", TIMED, ids=lambda path: path.name)
def test_agrees_with_the_independent_timings(path):
    if not path.exists():
        pytest.skip("needs the public assembly lines in ../shared/stations/ordered")
    station = load_station(path.with_name(path.name.replace(".timed.json", ".yaml")))
    for timed in json.loads(path.read_text()):
        evaluation = evaluate(station, parse_plan(timed["plan"]))
        assert evaluation.step_times == pytest.approx(timed["step_times"], abs=1e-6)


@pytest.mark.parametrize(
    ("sync", "first_step"), [("step", 2 + math.sqrt(2) + 0.5), ("place", 2 + 2 + math.sqrt(2))]
)
def test_a_part_has_its_own_times(sync, first_step):
    """A is slow to pick, and B to place. Under `sync: place`, both wait for both."""
    station = with_parts(
        square_station(sync=sync), a={"pick_time": 1}, c={"place_time": 2 if sync == "place" else 1}
    )
    plan = plan_of((("a", 1), ("c", 3)), (("b", 2), ("d", 4)))
    assert evaluate(station, plan).step_times == pytest.approx([first_step, 1.75 + math.sqrt(2)])


def test_the_rule_is_on_workpieces_first_and_steps_second():
    plan = plan_of((("b", 2), ("c", 3)), (("a", 1), ("d", 3)))
    assert followed_down_the_line(square_station(), plan) == list("abcd")
    evaluate(with_parts(square_station(), b={"after": ["a"]}, d={"stage": 1}), plan)
    with pytest.raises(
        IllegalPlanError, match="step 2 breaks rule 7: part 'b' must come before 'a'"
    ):
        evaluate(with_parts(square_station(), a={"after": ["b"]}), plan)
    with pytest.raises(
        IllegalPlanError, match="step 1 breaks rule 7: part 'd' must come before 'c'"
    ):
        evaluate(with_parts(square_station(), c={"stage": 4}), plan)


def test_the_evaluator_agrees_with_a_workpiece_followed_down_the_line():
    verdicts = []
    for seed in range(150):
        free = generate_station(parts=2 + seed % 4, seed=seed, shared=0.5, speed=0)
        station, plan = with_an_order(free, seed), random_plan(free, seed)
        verdicts.append(keeps_the_order(station, plan))
        if verdicts[-1]:
            evaluate(station, plan)
            continue
        with pytest.raises(IllegalPlanError, match="rule 7") as refusal:
            evaluate(station, plan)
        needed, early = str(refusal.value).split("'")[1:4:2]
        received = followed_down_the_line(station, plan)
        assert received.index(early) < received.index(needed)
    assert 30 < sum(verdicts) < 120


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"b": {"after": ["A"]}}, r"parts\[1\].after: there is no part 'A'. Did you mean 'a'"),
        ({"b": {"after": ["b"]}}, r"parts\[1\].after: .* circle: 'b' is after 'b'$"),
        (
            {"a": {"after": ["c"]}, "b": {"after": ["a"]}, "c": {"after": ["b"]}},
            "circle: 'a' is after 'c', which is after 'b', which is after 'a'$",
        ),
        ({"a": {"after": ["d"]}, "d": {"stage": 1}}, "'a' is after 'd', .* stage 1 is above 0"),
        ({"a": {"after": "b"}}, r"parts\[0\].after: should be a list, got 'b'"),
        ({"a": {"stage": 1.5}}, r"parts\[0\].stage: .* got 1.5"),
        ({"a": {"stage": True}}, "should be a whole number, got true"),
        ({"a": {"place_time": -1}}, r"parts\[0\].place_time: .* got -1"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        with_parts(square_station(), **changes)


def test_a_long_circle_is_listed_in_short():
    chain = {f"P{n}": {"after": [f"P{n % 3000 + 1}"]} for n in range(1, 3001)}
    with pytest.raises(InputError, match=r"'P1' is after 'P2'.* 2,989 more, which is after 'P1'$"):
        with_parts(generate_station(parts=3000), **chain)


def test_the_hash_is_of_the_meaning_and_a_file_keeps_it(tmp_path):
    plain = square_station()
    assert with_parts(plain, a={"after": [], "stage": 0}).content_hash == plain.content_hash
    one, other = (with_parts(plain, d={"after": list(names)}) for names in ("ab", "bab"))
    assert one.content_hash == other.content_hash != plain.content_hash
    station = with_an_order(generate_station(parts=30), 0)
    (tmp_path / "kept.yaml").write_text(dump_station(station))
    assert load_station(tmp_path / "kept.yaml").content_hash == station.content_hash


def test_stages_take_two_arcs_a_part_at_most_and_imply_every_pair():
    rng, free = random.Random(0), generate_station(parts=40)
    station = with_parts(
        free, **{name: {"stage": rng.choice([-1, 0, 7])} for name in free.part_index}
    )
    assert sum(map(len, station.precedence.before)) < 2 * 40
    names, pairs = list(station.part_index), set()
    for name in names:
        follows = station.precedence.running_max([other == name for other in names])
        pairs |= {
            (name, other) for other, it in zip(names, follows, strict=True) if it and other != name
        }
    assert pairs == required_pairs(station)


def test_a_conflict_is_told_through_a_chain_of_parts():
    station = with_parts(square_station(), d={"after": ["c"]}, a={"after": ["d"]})
    [conflict] = order_conflicts(station)
    assert conflict == (
        "part 'd' is B's alone and must precede 'a', which is A's alone, but no workpiece is in "
        "reach of both; move the feeder of 'a', 'a', downstream"
    )
    assert order_conflicts(with_parts(square_station(), d={"after": ["a"]})) == []
