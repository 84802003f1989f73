import io

import numpy as np
import pandas as pd

from duoplan.reports.analysis import versions
from duoplan.reports.analysis.exports import runs_csv, summary_csv
from duoplan.reports.analysis.station_verdicts import station_verdicts
from duoplan.reports.charts.effects import swept_settings
from tests.reports.made_up import MONDAY, compared, runs

LOW, HIGH = 9 + np.arange(5) / 100, 10 + np.arange(5) / 100
WEEK = (
    *(runs("mine", HIGH + 1, station) for station in "stu"),
    *(runs("rival", HIGH - 0.5, station) for station in "st"),
    *(runs("mine", HIGH, station, version=2) for station in "st"),
    runs("mine", [None] * 5, "s", version=3),
    runs("mine", LOW, "s", version=4),
    runs("mine", HIGH + 2, "t", version=4),
)


def verdicts(comparison):
    return [versions.change_verdict(own, comparison) for own in versions.changes(comparison)]


def test_verdicts_use_the_latest_and_say_so():
    comparison = compared(*WEEK)
    assert set(comparison.summary["variant"]) == {"mine v4", "rival"}
    assert "failed" not in "".join(station_verdicts(comparison))
    assert versions.version_notes(comparison) == [
        "mine is compared in its latest version, v4 of 2026-01-08 09:00 UTC. Its earlier versions "
        "are left out. The latest has yet to run on u."
    ]
    assert list(versions.version_table(comparison)["state"]) == ["earlier"] * 3 + ["latest"]


def test_the_latest_is_set_against_the_last_that_worked_station_by_station():
    comparison = compared(*WEEK)
    table = versions.change_table(versions.changes(comparison), comparison)
    assert table[["station", "before", "now", "change", "finding"]].to_numpy().tolist() == [
        ["s", "mine v2", "mine v4", "-9.98%", "better"],
        ["t", "mine v2", "mine v4", "+19.96%", "worse"],
    ]
    assert verdicts(comparison)[0].startswith("mine v4 is not shown to differ from mine v2 on 2")


def test_other_versions_are_compared_when_asked_for():
    comparison = compared(*WEEK, only={"version": ["1", "2"]})
    assert set(comparison.summary["variant"]) == {"mine v1", "mine v2", "rival"}
    assert verdicts(comparison)[0].startswith("mine v2 is better than mine v1 on 2 stations")
    assert len(compared(*WEEK, only={"version": ["all"]}).runs) == sum(map(len, WEEK))


def test_the_csv_files_keep_every_version_under_the_same_names():
    edit = runs("mine", LOW, "s", version=4, settings={"station.conveyor.speed": "0.1"})
    comparison = compared(*WEEK, edit)
    summary, each = (pd.read_csv(io.StringIO(own(comparison))) for own in (summary_csv, runs_csv))
    keys = ["station", "variant", "version", "version_date", "is_latest"]
    means = each.groupby(keys)["makespan"].mean()
    pd.testing.assert_series_equal(
        means, summary.set_index(keys)["mean"].sort_index(), check_names=False
    )
    assert set(summary.query("solver == 'mine' and is_latest")["version"]) == {4}
    assert set(summary["version"]) == {1, 2, 3, 4}


def test_an_edit_is_never_taken_for_the_effect_of_a_setting():
    groups = (
        runs("mine", HIGH, settings={"solver.x": "1"}),
        runs("mine", LOW, settings={"solver.x": "2"}, version=2),
    )
    assert swept_settings(compared(*groups, only={"version": ["all"]}).finished) == []
    (line,) = verdicts(compared(*groups))
    assert line.startswith("mine v2 solver.x=2 is better than mine v1 solver.x=1 on s.")
    assert line.endswith("Settings changed too, and may be the cause: solver.x from 1 to 2.")


def test_like_is_set_against_like_where_that_ran():
    def job(x, version):
        return runs("mine", LOW + int(x), settings={"solver.x": x}, version=version)

    assert verdicts(compared(job("1", 1), job("2", 1), job("2", 2), job("3", 2))) == [
        "mine v2 solver.x=2 gave the same makespans as mine v1 solver.x=2 on s, seed for seed."
    ]


def test_an_edit_after_an_undo_is_set_against_the_version_that_came_back():
    undone = {"version_last_used": MONDAY + pd.Timedelta(days=1.5)}
    week = (
        runs("mine", LOW, **undone),
        runs("mine", HIGH + 1, version=2),
        runs("mine", HIGH, version=3),
    )
    assert verdicts(compared(*week))[0].startswith("mine v3 is worse than mine v1")


def test_no_station_and_no_seed_is_passed_over():
    comparison = compared(
        runs("mine", [10.0], "s"),
        runs("mine", [10.0, 15.0, None], "s", version=2),
        runs("mine", LOW, "t"),
        runs("mine", HIGH, "t", settings={"solver.x": "2"}, version=2),
    )
    on_s, on_t = sorted(verdicts(comparison), key=lambda line: "solver.x" in line)
    assert "is not shown to differ" in on_s and "failed in 1 run" in on_s
    assert "is worse than mine v1 on t" in on_t
