"""Stopping at a makespan that is short enough, and going on from a plan."""

import json

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.planners import (
    IllegalPlanError,
    InputError,
    NotApplicableError,
    dump_plan,
    load_station,
    solve,
)
from duoplan.planners.solvers.registry import SOLVERS
from tests.helpers import BEST


@pytest.mark.parametrize("solver", [*SOLVERS, "threads"])
def test_every_solver_stops_at_a_target_that_the_evaluator_confirms(solver):
    name = "tiny-moving" if solver in ("exhaustive", "random") else "paper"
    station, target = load_station(name), 1.04 * BEST[name]["makespan"]
    settings = {"solver": "tandem", "threads": 2} if solver == "threads" else {"solver": solver}
    result = solve(station, moves=3e5, target=target, bound_seconds=0, **settings)
    assert result.makespan <= target and result.status == "feasible"
    assert result.moves < (500 if solver == "exhaustive" else 2e5)


def test_a_target_out_of_reach_changes_nothing():
    station = load_station("paper")
    assert solve(station, moves=3000, target=1).plan == solve(station, moves=3000).plan


@pytest.mark.parametrize("name", ["cell-60", "gx8-40", "varied-06"])
@pytest.mark.parametrize("solver", ["annealing", "descent", "tandem", "auto"])
def test_a_search_goes_on_from_a_plan_and_never_loses_it(name, solver):
    station = load_station(name)
    first = solve(station, "tandem", moves=40_000)
    result = solve(station, solver, seed=1, moves=2000, start=first.plan, bound_seconds=0)
    assert result.makespan <= first.makespan
    assert result.trace[0].best == pytest.approx(first.makespan, rel=1e-3)


def test_a_good_start_is_worth_more_than_the_moves():
    station = load_station("cell-200")
    start = solve(station, "tandem", moves=2e5)
    warm = solve(station, "tandem", seed=1, moves=1e5, start=start.plan).makespan
    assert warm < min(start.makespan, solve(station, "tandem", seed=1, moves=1e5).makespan)


def test_a_start_keeps_its_steps_and_is_checked():
    station = load_station("tiny-odd")
    longer = solve(station, moves=50, extra_steps=1).plan
    proved = solve(station, "exact", start=longer)
    assert (proved.status, len(proved.plan.steps)) == ("optimal", len(longer.steps))
    with pytest.raises(InputError, match="the plan to start from has 1"):
        solve(station, start=longer, extra_steps=0)
    with pytest.raises(NotApplicableError, match="cannot start from a plan"):
        solve(station, "random", start=longer)
    with pytest.raises(IllegalPlanError):
        solve(load_station("paper"), start=longer)


def test_the_commands_take_a_start_a_target_and_an_effort(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    first = solve(load_station("varied-03"), "tandem", moves=20_000)
    (tmp_path / "first.json").write_text(dump_plan(first.plan))
    command = ["solve", "varied-03", "--start", "first.json", "budget.target=99"]
    assert _dispatch([*command, "bound.seconds=0.1", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["moves"], answer["plan"]) == (0, first.plan.to_dict())
    assert 0.8 * first.makespan < answer["lower_bound"] <= BEST["varied-03"]["makespan"]
    assert _dispatch([*command, "solver=auto", "bound.seconds=0"]) == 0
    assert "reached" in (said := capsys.readouterr().out) and "lower bound" not in said
    with pytest.raises(IllegalPlanError, match=r"^first\.json: "):
        _dispatch(["solve", "paper", "--start", "first.json"])
    assert _dispatch(["run", "station=tiny-odd", "budget.moves=9", "bound.seconds=0"]) == 0
    assert load_runs().reindex(columns=["lower_bound"])["lower_bound"].isna().all()
