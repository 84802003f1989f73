import random

import pytest

from duoplan.planners import InputError
from tests.reports.made_up import compared, runs

BLOCK = {"mix": "block", "mix.block": "1.0", "mix.two_element": "0.0"}
MIXED = {"mix": "mixed", "mix.block": "0.19", "mix.two_element": "0.805"}


def labels(*settings, names=None):
    groups = (runs("a", [1.0], settings=own) for own in settings)
    return list(compared(*groups, names=names).runs["variant"])


@pytest.mark.parametrize("seed", range(20))
def test_two_labels_show_every_setting_in_which_their_variants_differ(seed):
    rng, keys = random.Random(seed), ["solver.x", "solver.y", "schedule.start", "budget.moves"]
    drawn = {tuple(rng.choices("123", k=4)) for _ in range(3)}
    settings = [dict(zip(keys, values, strict=True)) for values in sorted(drawn)]
    for label, own in zip(labels(*settings), settings, strict=True):
        differing = (key for key in keys if len({each[key] for each in settings}) > 1)
        assert set(label.split()) == {"a", *(f"{key}={own[key]}" for key in differing)}


def test_an_options_name_stands_for_its_settings_unless_one_was_changed():
    assert labels(BLOCK, MIXED) == ["a mix=block", "a mix=mixed"]
    assert labels(BLOCK | {"mix.two_element": "0.5"}, MIXED) == [
        "a mix=block mix.two_element=0.5",
        "a mix=mixed mix.two_element=0.805",
    ]


def test_a_mapping_is_told_once():
    each = ({"solver.w": f"{{'x': {x}}}", "solver.w.x": x} for x in "12")
    assert labels(*each) == ["a solver.w.x=1", "a solver.w.x=2"]


def test_two_classes_under_one_name_are_not_pooled():
    comparison = compared(
        runs("a", [1], solver_hash="111111"), runs("a", [2], solver_hash="222222")
    )
    assert list(comparison.summary["variant"]) == ["a class=111111", "a class=222222"]


@pytest.mark.parametrize(
    ("jobs", "expected"),
    [
        ("a s 10, a t 20", {"a"}),
        ("a s 10, a s 20", {"a budget.moves=10", "a budget.moves=20"}),
        ("a s 10, a t 20, a s 90", {"a", "a budget.moves=90"}),
        # A station or a solver that came later, under one of two swept budgets.
        ("a s 10, a s 20, a t 20", {"a budget.moves=10", "a budget.moves=20"}),
        (
            "a s 10, a s 20, a t 10, a t 20, b s 10, b s 20, b t 10, b t 20, c t 20",
            {"c", *(f"{solver} budget.moves={moves}" for solver in "ab" for moves in (10, 20))},
        ),
    ],
)
def test_a_budget_that_goes_with_the_station_makes_no_other_variant(jobs, expected):
    groups = (
        runs(solver, [1.0], station, settings={"budget.moves": moves})
        for solver, station, moves in map(str.split, jobs.split(","))
    )
    assert set(compared(*groups).runs["variant"]) == expected


def test_a_short_name_stands_for_the_words_that_it_is_given():
    names = {"a": "SA", "a mix=block": "B"}
    assert labels(BLOCK, MIXED, names=names) == ["B", "SA mix=mixed"]
    for names, message in (
        ({"a mix=blok": "B"}, "no variant 'a mix=blok'. Did you mean 'a mix=block'"),
        ({"a mix=block": "B", "a mix=mixed": "B"}, "would both be called B"),
    ):
        with pytest.raises(InputError, match=message):
            labels(BLOCK, MIXED, names=names)
