"""Gaps: what they are measured against, which is in bold, and by group and budget."""

import numpy as np
import pytest

from duoplan.planners import generate_station
from duoplan.reports.analysis import budgets, gaps, groups
from duoplan.reports.analysis.best_known import about_best_known, best_known_table
from duoplan.reports.analysis.stations import family_of
from duoplan.reports.charts import scales
from duoplan.reports.data import BestRun
from tests.reports.made_up import compared, runs

SPREAD = np.arange(6) / 1000


@pytest.mark.parametrize(
    ("stored", "on_record", "best", "source"),
    [
        (3.0, np.nan, 3.0, "this experiment: a, seed 1"),
        (2.0, np.nan, 2.0, "experiment first: tandem, seed 7"),
        (2.0, 2.5, 2.0, "experiment first: tandem, seed 7"),
        (2.0, 2.0, 2.0, "on record in duoplan"),
        (3.0, 1.5, 1.5, "on record in duoplan"),
    ],
)
def test_the_best_known_is_the_least_anywhere_and_says_where(stored, on_record, best, source):
    best_runs = {"['s']": BestRun(stored, 4, "first", "tandem", "7")}
    comparison = compared(runs("a", [5.0, 3.0], best_known=on_record), best_runs=best_runs)
    assert best_known_table(comparison.runs)[["best known (s)", "from"]].iloc[0].tolist() == [
        best,
        source,
    ]
    assert comparison.summary["gap"].tolist() == [pytest.approx(4 / best - 1)]
    assert ("only this experiment's own best" in about_best_known(comparison.runs)) == (best == 3)


def test_a_variant_that_mostly_failed_or_overran_is_not_in_bold():
    table = gaps.station_gaps(
        compared(
            runs("lucky", [1.0, None, None]),
            runs("greedy", [1.0] * 3, moves=9999),
            runs("sound", [2.0, 2.0, None]),
            runs("poor", [3.0] * 3),
        )
    )
    assert [name for name, cell in table.rows["s"].items() if cell.is_best] == ["sound"]


def test_names_sort_by_their_numbers():
    names = ["cell-9", "cell-60", "cell-200"]
    comparison = compared(*(runs("a", [1.0], name) for name in reversed(names)))
    assert list(gaps.station_gaps(comparison).rows) == list(comparison.by_station) == names


def test_families_are_read_from_names():
    names = "suite1-test-tight-24 opposed-parts9-shared0.3-seed0 parts9-shared0.3-seed1 varied-01 7"
    assert list(map(family_of, names.split())) == ["tight", "opposed", "cell", "varied", "7"]


def test_each_size_and_family_has_its_own_leader():
    parts = {"tight-1": 10, "tight-2": 150, "single-1": 12}
    stations = {name: generate_station(parts=count) for name, count in parts.items()}
    duels = (
        runs("quick", 10 + SPREAD, name) + runs("deep", (9 if count > 100 else 11) + SPREAD, name)
        for name, count in parts.items()
    )
    found = groups.compare_groups(compared(*duels, stations=stations))
    leaders = found.leaders.set_index("group")
    assert leaders.loc["small: up to 30 parts", ["stations", "leader"]].tolist() == [
        "2 of 2",
        "quick",
    ]
    assert leaders.loc["large: over 100 parts"].tolist() == [
        "1 of 1",
        "deep",
        "best (p = 0.0022)",
        "",
    ]
    assert leaders.loc["family tight", "finding"].startswith("level with")
    assert found.gaps.rows["small: up to 30 parts"]["deep"].gap == pytest.approx(0.1, abs=0.001)


def test_each_budget_has_its_own_leader():
    ends = {("descent", "100"): 11, ("descent", "9000"): 11, ("sa", "100"): 12, ("sa", "9000"): 10}
    comparison = compared(
        *(
            runs(solver, end + SPREAD, station, settings={"budget.moves": moves})
            for station in "st"
            for (solver, moves), end in ends.items()
        ),
        runs("late", [20.0], "t", settings={"budget.moves": "100"}),
        runs("sa", [10.0], "one budget"),
    )
    ((key, swept),) = budgets.swept_budgets(comparison).items()
    table = budgets.leaders_by_budget(comparison, key, swept)
    assert table.drop(columns="finding").to_numpy().tolist() == [
        [where, *row]
        for where in ("2 stations", "s", "t")
        for row in (("100", "descent"), ("9,000", "sa"))
    ]
    chart = scales.against_budget(scales.pooled_budgets(swept), key, comparison.looks, "gap")
    assert {line.name: (list(line.x), list(line.y.round())) for line in chart.series} == {
        "descent": ([100, 9000], [10, 10]),
        "sa": ([100, 9000], [20, 0]),
    }
