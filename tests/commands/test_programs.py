"""A `Program` under `run` and `tune`."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.experiments.config import code_version
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.planners import InputError
from tests.helpers import ROOT, write_files

SCRIPTED = f"""
_target_: duoplan.planners.Program
command: ["{sys.executable}", main.py, "--weights={{weights}}", "{{station}}"]
weights: weights.txt
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def code(*overrides):
    code_version._with_its_imports.cache_clear()
    request = Request("run", ("solver=mine", *overrides), config_dir="own")
    return expand(Composer(request)).tasks[0].job.code


@pytest.mark.parametrize(
    ("file", "overrides", "reruns", "is_code"),
    [
        ("main.py", [], True, True),
        ("helper.py", [], True, True),
        ("weights.txt", [], True, False),
        ("inner.sh", ["solver.command=[sh,wrapper.sh]"], True, False),
        ("weights.txt", ["solver.command=[sh,wrapper.sh]"], False, False),
        ("data/a.bin", [], False, False),
        ("data/a.bin", ["solver.files=['data/*']"], True, True),
        ("weights.txt", ["solver.files=[]"], False, False),
    ],
)
def test_its_files_are_part_of_a_runs_identity(file, overrides, reruns, is_code):
    files = {"main.py": "import helper", "helper.py": "", "weights.txt": "", "data/a.bin": ""}
    files |= {"wrapper.sh": 'sh "$HERE/inner.sh" > weights.txt', "inner.sh": ""}
    write_files(Path("own"), files | {"solver/mine.yaml": SCRIPTED})
    before = code(*overrides)
    with Path("own", file).open("a") as edited:
        edited.write("\nEDITED=1")
    after = code(*overrides)
    assert (after.digest != before.digest, after.of_code_alone != before.of_code_alone) == (
        reruns,
        is_code,
    )


def test_a_command_that_hides_its_files_gets_a_warning(caplog):
    write_files(Path("own"), {"solver/mine.yaml": SCRIPTED})
    code("solver.command=[sh,-c,./anneal]", "solver.files=[]")
    assert "List its files" not in caplog.text
    code("solver.command=[sh,-c,./anneal]")
    assert "List its files" in caplog.text


def test_a_missing_file_stops_the_command_before_any_run():
    own = shutil.copytree(ROOT / "examples/program", "own", ignore=shutil.ignore_patterns("anneal"))
    for command in (["run"], ["tune", "solver.heat=interval(0,1)"], ["solve", "paper"]):
        with pytest.raises(InputError, match=r"no file .*own/anneal. Has it been built"):
            _dispatch([*command, "-cd", own, "solver=anneal-in-c"])
    assert not Path("results").exists()


@pytest.mark.slow
def test_it_is_tuned_swept_and_run_again_once_rebuilt(capsys):
    own = shutil.copytree(ROOT / "examples/program", "my solver")
    build = ["cc", "anneal.c", "-o", "anneal", "-lm"]
    subprocess.run(build, cwd=own, check=True)
    shared = ["-cd", own, "budget.moves=2000", "workers=2"]
    tune = ["tune", *shared, "solver=anneal-in-c", "solver.heat=interval(0.01,1)", "trials=4"]
    assert _dispatch([*tune, "train=[cell-20]", "test=[paper]", "test_seeds=2", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["trials"], answer["lost"]) == (4, 0)
    sweep = ["run", "-m", *shared, f"solver=anneal-in-c,{answer['solver_file']}", "repeats=2"]
    for expected in ("4 run, 0 reused", "0 run, 4 reused"):
        assert _dispatch(sweep) == 0 and expected in capsys.readouterr().out
    assert set(load_runs(experiment="default")["moves"]) == {2000}
    assert all("shortest way" in log.read_text() for log in Path("results").rglob("solver.log"))
    subprocess.run([*build, "-O2"], cwd=own, check=True)
    assert _dispatch(sweep) == 0 and "4 run, 0 reused" in capsys.readouterr().out
