"""Real executables as solvers: shell scripts that print, flood, hang and fail."""

import itertools
import json
import math
import random
import subprocess
from pathlib import Path

import pytest

from duoplan.planners import (
    DuoplanError,
    IllegalPlanError,
    InputError,
    NoFeasiblePlanError,
    Problem,
    Program,
    evaluate,
    generate_station,
    load_station,
    parse_plan,
    solve,
)
from duoplan.planners.programs import program
from tests.helpers import ROOT, is_gone, varied_station, wait_for

PAPER = load_station("paper")


@pytest.fixture(autouse=True)
def plans(tmp_path, monkeypatch):
    """Three, each also in a file of its name."""
    monkeypatch.chdir(tmp_path)
    moves = {"poor": 1, "fair": 100, "good": 5000}
    found = {name: solve(PAPER, moves=count) for name, count in moves.items()}
    for name, result in found.items():
        Path(name).write_text(json.dumps(result.plan.to_dict()) + "\n")
    return {name: result.makespan for name, result in found.items()}


def run(script, station=PAPER, **budget):
    return solve(station, Program(["sh", "-c", script]), **(budget or {"seconds": 30}))


def test_it_keeps_the_best_stamps_each_and_logs_the_rest(plans, capsys, caplog):
    script = (
        """echo hello; cat poor; sleep 0.3; echo '{"steps": []}'; cat good fair; echo bye >&2"""
    )
    result = run(script)
    assert (result.makespan, result.moves, result.status) == (plans["good"], 4, "feasible")
    first, second, *_ = result.trace
    assert (first.best, second.best) == (pytest.approx(plans["poor"]), plans["good"])
    assert second.seconds >= 0.3 and first.seconds < second.seconds <= result.search_seconds
    out, err = capsys.readouterr()
    assert out == "hello\n" and "bye\n" in err
    assert "1 of its lines were passed over" in err and "breaks rule 1" in err
    assert "plans were passed over" in caplog.text


@pytest.mark.parametrize("ending", ["| tr -d '\\n'", "| sed 's/$/\\r/; s/^/\\xef\\xbb\\xbf/'"])
def test_a_line_may_end_and_begin_in_any_way(plans, ending):
    assert run(f"cat good {ending}").makespan == plans["good"]


def test_its_time_ends_it_with_its_children_and_later_plans_do_not_count(plans):
    script = "trap 'cat good' TERM; cat poor; setsid sleep 100 & echo $! > pid; while :; do :; done"
    result = run(script, seconds=1)
    assert result.makespan == plans["poor"] and result.cpu_seconds > 0.05
    wait_for(lambda: is_gone(int(Path("pid").read_text())), seconds=20)


def test_a_target_ends_it(plans):
    result = run("cat poor fair; sleep 20; cat good", seconds=30, target=round(plans["fair"], 6))
    assert result.makespan == plans["fair"]


@pytest.mark.parametrize(
    "flood", ["yes", "yes >&2", "cat /dev/zero", """yes '{"steps": 1}'""", 'yes "$(cat fair)"']
)
def test_a_flood_loses_no_plan_and_floods_no_log(plans, capsys, monkeypatch, flood):
    monkeypatch.setattr(program, "_MOST_WAITING_BYTES", 100_000)
    assert run(f"cat good; {flood}", seconds=0.6).makespan == plans["good"]
    assert len("".join(capsys.readouterr())) < 1_000_000


def test_the_last_words_of_a_flood_are_logged(plans, capsys):
    run("cat good; seq 200000")
    logged = capsys.readouterr().out
    assert logged.startswith("1\n2\n") and logged.endswith("199999\n200000\n")
    assert "[888,895 bytes are left out]" in logged


def test_a_huge_line_is_passed_over(plans, capsys):
    assert run("head -c 30000000 /dev/zero; echo; cat fair").makespan == plans["fair"]
    assert "longer than the limit of 20 MB" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("script", "kind", "message"),
    [
        ("cat good; echo no room >&2; exit 3", DuoplanError, "exited with status 3: no room$"),
        ("cat good; kill -SEGV $$", DuoplanError, "was killed by SIGSEGV"),
        ("true", NoFeasiblePlanError, "no legal plan before it ended. Print each"),
        ("exec >&- 2>&-; sleep 9", NoFeasiblePlanError, "within its 0.5 s"),
        ("echo lost >&2", NoFeasiblePlanError, "before it ended: lost"),
        ("printf 'working... '; cat good", NoFeasiblePlanError, "it is not JSON"),
        ("head -c 99 good", NoFeasiblePlanError, "it is not JSON"),
        ("""echo '{"steps": [{"A": {"part": "?"}}]}'""", NoFeasiblePlanError, "no part '\\?'"),
        ("""echo '{"steps": [{"A": 3}, 4]}'""", NoFeasiblePlanError, r"steps\[0\].A"),
        ("""echo '{"moves": -1}'""", NoFeasiblePlanError, "should be a count"),
    ],
)
def test_bad_endings(script, kind, message):
    with pytest.raises(kind, match=message):
        run(script, seconds=0.5)


@pytest.mark.parametrize(
    ("command", "settings", "message"),
    [
        ("./good --fast", {}, "should be a list"),
        ([], {}, "is empty"),
        (["./absent"], {}, "there is no file .*absent"),
        (["./good"], {}, "not executable"),
        (["good"], {}, "write ./good"),
        (["echo", {"seed": None}], {}, "in quotes"),
        (["echo", "{heet}"], {"heat": 1}, "Did you mean 'heat'"),
        (["echo", "{seed}"], {"seed": 1}, "another name"),
    ],
)
def test_bad_commands(command, settings, message):
    with pytest.raises(InputError, match=message):
        solve(PAPER, Program(command, **settings))


def test_arguments_stay_text(caplog):
    odd = "$(touch ran) `touch ran`; 'a b' * {seed} 셀"
    script = 'cp "$0" station.json; printf "%s\\n" "$@" > given; cat good'
    words = [
        "{station}",
        "{odd}",
        "--seed={seed}",
        "{{seed}}",
        '{"a": {"b": 1}}',
        "{moves}",
        "{on}",
        7,
    ]
    solver = Program(["sh", "-c", script, *words], odd=odd, on=True, spare=1)
    assert solve(PAPER, solver, seed=3, moves=1e3).flags == ("uncounted",)
    expected = [odd, "--seed=3", "{seed}", '{"a": {"b": 1}}', "1000", "true", "7"]
    assert Path("given").read_text().splitlines() == expected and not Path("ran").exists()
    assert load_station("./station.json").content_hash == PAPER.content_hash
    assert "spare has no effect" in caplog.text


def test_a_seed_that_the_program_never_gets_is_not_ignored_in_silence(caplog):
    solve(PAPER, Program(["cat", "good"]), seed=1)
    assert "has no {seed}" in caplog.text


def evaluated(station, steps):
    try:
        return evaluate(station, parse_plan({"steps": steps})).makespan
    except IllegalPlanError:
        return math.inf


@pytest.mark.parametrize("seed", range(15))
def test_workpieces_that_are_left_out_are_the_best_that_the_others_allow(seed):
    station, rng = varied_station(seed, parts=4), random.Random(seed)
    steps = solve(station, "random", seed=seed, moves=300).plan.to_dict()["steps"]
    tasks = [task for step in steps for task in step.values() if task]
    free, best = rng.sample(tasks, rng.randint(1, 3)), math.inf
    for task in tasks:  # The others need be neither the best nor legal.
        task["workpiece"] += rng.choice([0, 0, 0, 1])
    for choice in itertools.product(range(1, station.conveyor.workpieces + 1), repeat=len(free)):
        for task, workpiece in zip(free, choice, strict=True):
            task["workpiece"] = workpiece
        best = min(best, evaluated(station, steps))
    for task in free:
        del task["workpiece"]
    Path("open").write_text(json.dumps({"steps": steps}))
    try:
        found = run("cat open", station).makespan
    except NoFeasiblePlanError:
        found = math.inf
    assert found == pytest.approx(best, abs=1e-9)


def test_with_radii_they_are_chosen_to_keep_the_arms_apart():
    station = generate_station(parts=30, shared=0.5, radius=0.1)
    problem = Problem(station)
    cost = problem.cost(problem.random_order())
    steps = problem.answer().plan.to_dict()["steps"]
    for task in (task for step in steps for task in step.values() if task):
        del task["workpiece"]
    blind = (solve(station.without_radii(), seed=seed, moves=200).plan for seed in range(50))
    touching = next(own for own in blind if evaluated(station, own.to_dict()["steps"]) == math.inf)
    Path("two").write_text(f"{json.dumps(touching.to_dict())}\n{json.dumps({'steps': steps})}")
    assert run("cat two", station).makespan == pytest.approx(cost, rel=1e-3)


def test_the_example_in_c_repeats_and_counts():
    subprocess.run(["cc", "-O2", ROOT / "examples/program/anneal.c", "-oanneal", "-lm"], check=True)
    solver = Program(["./anneal", "{table}", "{seed}", "{seconds}", "{moves}", "0.1"])
    for station in map(load_station, ("paper", "tiny-odd", "lopsided-31", "varied-03")):
        one, two = (solve(station, solver, seed=1, moves=20_000) for _ in range(2))
        assert (one.plan, one.moves, one.flags) == (two.plan, 20_000, ())
