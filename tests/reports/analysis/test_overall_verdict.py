import numpy as np
import pytest

from duoplan.planners import generate_station
from duoplan.reports.analysis.overall_verdict import overall_verdict
from tests.reports.made_up import compared, runs

LOW, HIGH = 9.9 + np.arange(3) / 1000, 10 + np.arange(3) / 1000


def duel_on(station, **settings):
    return runs("a", LOW, station, settings=settings) + runs("b", HIGH, station, settings=settings)


@pytest.mark.parametrize(
    ("count", "beyond"),
    [
        (4, "too few stations. It takes at least 6"),
        (6, "expect a to be better, on balance (p = 0.031)"),
    ],
)
def test_the_two_claims_are_worded_apart(count, beyond):
    duels = [duel_on(f"s{number}") for number in range(count)]
    first, second = overall_verdict(compared(*duels, runs("rare", [1], "s0"), runs("a", LOW, "t")))
    assert first.startswith(f"Overall, on {count} of the {count + 1} stations, a is best.")
    assert f"(p = {2 / 20**count:.2g}). This is about these stations alone." in first
    assert "Left out, as not ranked on all those stations: rare" in first
    assert second.startswith("For other stations like these,") and beyond in second


@pytest.mark.parametrize("related_by", ["name", "board", "most of the board"])
def test_six_radii_of_one_station_are_one_piece_of_evidence(related_by):
    radii = [0.01 + step / 500 for step in range(6)]
    if related_by == "name":
        comparison = compared(*(duel_on("s", **{"station.arms.A.radius": str(r)}) for r in radii))
    else:
        files = {f"file{r}": generate_station(parts=6, radius=r) for r in radii}
        for number, (name, station) in enumerate(files.items() if "most" in related_by else ()):
            moved, *others = station.model_dump()["parts"]
            moved |= {"offset": (number / 500, 0)}
            files[name] = station.model_copy(update={"parts": [moved, *others]})
        comparison = compared(*map(duel_on, files), stations=files)
    first, second = overall_verdict(comparison)
    assert "a leads" in first and "too few runs for any outcome" in first
    assert "The 6 stations count as 1" in second


def test_stations_with_other_boards_are_not():
    files = {f"file{seed}": generate_station(parts=6, seed=seed) for seed in range(6)}
    assert len(compared(*map(duel_on, files), stations=files).overall.unrelated) == 6


@pytest.mark.parametrize("budgets", [("10", "10", "20", "20"), ("10", "20"), ("10",) * 4])
@pytest.mark.parametrize("extra", ["20", "5000"])
def test_one_run_with_a_longer_budget_costs_no_station(budgets, extra):
    duels = [duel_on(f"s{at}", **{"budget.moves": moves}) for at, moves in enumerate(budgets)]
    comparison = compared(*duels, runs("a", [9.0], "s0", settings={"budget.moves": extra}))
    assert overall_verdict(comparison)[0].startswith(f"Overall, on {len(budgets)} stations, a")
    assert f"stations: a budget.moves={extra}." in overall_verdict(comparison)[0]


def test_nor_do_several_longer_budgets_on_half_of_the_stations():
    extras = (
        runs("a", LOW, station, settings={"budget.moves": moves})
        for station in "st"
        for moves in ("5000", "9000", "20000")
    )
    assert compared(*map(duel_on, "stuv"), *extras).overall.stations == list("stuv")


def test_stations_with_no_result_and_failures_elsewhere_have_no_part():
    failed = (runs(name, [None], station) for name in "ab" for station in "uv")
    first, _ = overall_verdict(compared(duel_on("s"), duel_on("t"), *failed))
    assert first.startswith("Overall, on 2 of the 4 stations, a is best") and "Failed" not in first


def test_stations_on_which_the_two_tie_are_counted_as_such():
    ties = (runs(name, [5.0], f"tie{number}") for name in "ab" for number in range(14))
    _, second = overall_verdict(compared(*map(duel_on, "stuvwx"), *ties))
    assert "than b on 6 stations, worse on 0 and the same on 14" in second
