import json

import pytest

from duoplan.experiments.cli import COMMANDS
from tests.helpers import run_duoplan


def test_solve_then_evaluate(tmp_path):
    solved = run_duoplan(
        "solve", "tiny-odd", "solver=exhaustive", "--json", "--out", "p.json", cwd=tmp_path
    )
    answer = json.loads(solved.stdout)
    assert (answer["status"], answer["moves"]) == ("optimal", 72)
    assert [path.name for path in tmp_path.iterdir()] == ["p.json"]
    timed = json.loads(run_duoplan("evaluate", "tiny-odd", "p.json", "--json", cwd=tmp_path).stdout)
    distance = {"least_distance", "least_distance_step", "least_distance_time"}
    line = {"takt", "keeps_up", "cycle_time", "per_hour"}
    assert set(timed) == {"makespan", "step_times", "steps", *line, *distance}
    assert timed.items() <= answer.items()
    assert "1.612473 s" in run_duoplan("evaluate", "tiny-odd", "p.json", cwd=tmp_path).stdout
    wrong = run_duoplan("evaluate", "paper", "p.json", cwd=tmp_path)
    assert (wrong.returncode, "p.json: step 1 breaks rule 1" in wrong.stderr) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["solve", "paper", "solver=exhaustive"], 2, "6.58e13"),
        (
            ["solve", "paper", "station.conveyor.speed=0.4", "budget.moves=99"],
            1,
            "no feasible plan",
        ),
        (["report"], 2, "no store"),
        (["sovle"], 2, "'solve'"),
    ],
)
def test_errors_are_one_line_and_leave_nothing(tmp_path, arguments, status, message):
    done = run_duoplan(*arguments, cwd=tmp_path)
    assert (done.returncode, done.stderr.count("\n")) == (status, 1)
    assert message in done.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("command", COMMANDS)
@pytest.mark.slow
def test_help_has_an_example(command):
    assert f"  duoplan {command} " in run_duoplan(command, "--help").stdout.partition("example:")[2]
