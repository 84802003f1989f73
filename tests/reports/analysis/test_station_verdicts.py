import numpy as np
import pytest

from duoplan.reports.analysis.overall_verdict import overall_verdict
from duoplan.reports.analysis.station_verdicts import station_verdicts
from duoplan.reports.analysis.summary import failures, flags, readable
from tests.reports.made_up import compared, runs

LOW, HIGH = 9.9 + np.arange(10) / 1000, 10 + np.arange(10) / 1000


def verdict(*groups):
    (line,) = station_verdicts(compared(*groups))
    return line


def test_one_outlier_does_not_make_the_loser_best():
    line = verdict(runs("steady", HIGH), runs("quick", [*LOW[:9], 11.5]))
    assert "quick is best. Its runs beat those of steady in 90% of pairings" in line
    assert "typical gain is 1.00% (95% interval 0.9" in line
    assert "10.0636 s against 10.0045 s: it wins more often, but loses by more" in line


def test_too_few_runs_are_not_taken_for_likeness():
    four = [runs(name, LOW[:4] + index) for index, name in enumerate("abc")]
    assert "a leads" in verdict(*four)
    assert "too few runs for any outcome to be significant. It takes at least 5" in verdict(*four)
    assert "a is best" in verdict(
        *(runs(name, LOW[:5] + index) for index, name in enumerate("abc"))
    )
    assert "cannot tell them apart" in verdict(runs("a", LOW), runs("b", LOW + 1e-4))
    assert "a does beat c significantly" in verdict(
        runs("a", LOW), runs("b", LOW + 1e-4), runs("c", HIGH)
    )


def test_failures_count_against_a_variant():
    groups = runs("lucky", [9.0, *[None] * 9]), runs("sound", HIGH), runs("broken", [None] * 10)
    assert "sound is best" in verdict(*groups)
    assert "9.0000 s; the gain and the means count only runs that finished" in verdict(*groups)
    assert "lucky failed in 9 of 10 runs, which count as losses" in verdict(*groups)
    summary = compared(*groups).summary.set_index("variant")
    assert summary.loc["broken", ["runs", "failed"]].tolist() == [0, 10]
    assert summary.loc["lucky", "hit_rate"] == 0.1
    assert failures(compared(*groups).runs)["runs"].tolist() == [10, 9]
    assert "every run of broken failed" in verdict(groups[2])


@pytest.mark.parametrize("spent", [{"search_seconds": 2.0}, {"moves": 20_000}])
def test_a_variant_that_overran_is_flagged_and_not_ranked(spent):
    both = {"settings": {"budget.seconds": "0.1"}}
    line = verdict(runs("greedy", LOW, **both, **spent), runs("fair", HIGH, **both))
    assert "only fair is ranked" in line
    assert "greedy overran its budget in 10 of 10 runs, taking up to 20.0 times" in line


@pytest.mark.parametrize(
    ("spent", "words", "flag"),
    [
        ({"moves": 0}, "did not count its moves", "moves not counted in 10"),
        ({"cpu_seconds": 0.04}, "got much less than a whole core", "10 short of a core"),
        ({"lower_bound": 1.0, "outcome": "optimal"}, "claimed a bound or", "false bound in 10"),
        ({"lower_bound": 9.95}, "claimed a bound or an optimum that", "false bound in 10"),
    ],
)
def test_what_casts_doubt_on_a_variant_is_said_everywhere(spent, words, flag):
    both = {"settings": {"budget.seconds": "0.1"}}
    comparison = compared(
        *(runs("odd", HIGH, station, **both, **spent) for station in "st"),
        *(runs("sound", LOW, station, **both, cpu_seconds=0.09) for station in "st"),
    )
    assert f"In 10 of 10 runs, odd {words}" in station_verdicts(comparison)[0]
    assert f"In some runs, odd {words}" in overall_verdict(comparison)[0]
    assert flags(comparison.summary) == ["", flag] * 2


def test_a_solvers_bound_stays_in_its_row_and_the_stations_is_shared():
    groups = (
        runs("bold", [10.0], lower_bound=9.0, station_bound=5.0),
        runs("wrong", [10.0], lower_bound=10.0, outcome="optimal"),
        runs("plain", [9.5]),
    )
    gaps = compared(*groups).summary.set_index("variant")["proved_gap"].to_dict()
    assert gaps == pytest.approx({"bold": 1 / 9, "wrong": 1.0, "plain": 0.9})


def test_a_search_with_no_budget_is_not_like_one_that_has_one():
    assert "not like for like" in verdict(
        runs("free", LOW, settings={"budget.moves": None}), runs("b", HIGH)
    )


def test_budgets_matter_only_between_searches():
    pair = runs("a", LOW), runs("b", HIGH)
    line = verdict(*pair, runs("random", HIGH + 3, settings={"budget.moves": "1"}))
    assert ("like for like" in line, "random is a baseline" in line) == (False, True)
    assert "like for like" in verdict(pair[0], runs("b", HIGH, settings={"budget.moves": "99"}))


def test_ties_and_proofs_need_no_test():
    assert "a and b tie for best" in verdict(runs("a", [2.0] * 3), runs("b", [2.0]), runs("c", [3]))
    line = verdict(runs("exact", [2.0], outcome="optimal"), runs("b", [2.0, 2.1, 2.2]))
    assert "exact is best: it proved 2.0000 s optimal. b reached that in 1 of 3 runs" in line


def test_a_circle_has_no_best():
    dice = {"a": [2, 4, 9], "b": [1, 6, 8], "c": [3, 5, 7]}
    assert "no variant beats all" in verdict(
        *(runs(name, faces * 99) for name, faces in dice.items())
    )


def test_a_proof_for_few_steps_is_not_taken_for_the_best_plan():
    comparison = compared(
        runs("exact", [3.16], outcome="optimal", lower_bound=3.16, steps=3),
        runs("wide", [2.0, 2.0], steps=4) + runs("wide", [2.1], steps=5, seed=2, run_id="third"),
    )
    assert "proof of exact covers only plans of 3 steps" in station_verdicts(comparison)[0]
    shown = readable(comparison.summary).set_index("variant")[["gap", "proved gap", "steps"]]
    assert shown.loc["exact"].tolist() == ["58.00%", "0.00%", "3"]
    assert shown.loc["wide", "steps"] == "4–5"
