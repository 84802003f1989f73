from duoplan.reports.analysis.notes import opening_notes
from duoplan.reports.analysis.station_verdicts import station_verdicts
from tests.reports.made_up import compared, runs


def test_one_solver_under_two_names_is_said_to_be_and_does_not_race_itself():
    comparison = compared(
        runs("copy", [1.0, 1.1, 1.2, 1.3], solver_hash="same"),
        runs("mine", [2.0, 2.1, 2.2, 2.3, 2.4], solver_hash="same"),
        runs("other", [3.0] * 4, solver_hash="other"),
    )
    assert "copy and mine are the same solver under two names" in opening_notes(comparison)[0]
    assert "mine is best. Its runs beat those of other" in station_verdicts(comparison)[0]
    assert len(comparison.summary) == 3


def test_equal_results_are_a_sign_unless_all_are_the_best_known():
    (note,) = opening_notes(
        compared(*(runs(name, [1.0, 1.1]) for name in "abc"), runs("d", [1, 1.2]))
    )
    assert note.startswith("a, b and c gave the same makespans, seed for seed")
    assert not opening_notes(compared(runs("a", [1.0, 1.0]), runs("b", [1.0, 1.0])))
    assert not opening_notes(compared(runs("a", [1.0, 1.1, 1.2]), runs("b", [None, 1.1, 1.2])))


def test_a_second_name_that_has_not_run_since_the_edit_is_pointed_out():
    before = (runs(name, [2.0], solver_hash="old") for name in ("mine", "copy"))
    notes = opening_notes(compared(*before, runs("mine", [1.0], version=2, solver_hash="new")))
    assert notes[1] == "copy is the same solver as mine v1, an earlier version. Sweep it again."


def test_of_two_stations_with_one_name_the_newer_is_named():
    old = runs("a", [1.0], station_hash="ffffff", job="old")
    new = runs("b", [1.0], station_hash="000000", version=2)
    assert opening_notes(compared(old, new))[0].endswith("The newest is s [000000].")
