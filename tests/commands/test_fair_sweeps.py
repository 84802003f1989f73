"""A user's solver under the commands: the order of its runs, its output, and its errors."""

import json
import sys
from pathlib import Path

import pytest

from duoplan.experiments import load_runs
from duoplan.experiments.cli import _dispatch
from duoplan.planners import DuoplanError, InputError
from tests.helpers import succeed, write_files

NOISY = """\
import ctypes, logging, os, random, sys
print("imported")

class Noisy:
    def __init__(self, fault=None):
        print("built")
        self.fault, self.luck = fault, random.random()
        if fault == "constructor":
            raise KeyError("no")

    def solve(self, problem):
        print("from Python", self.luck)
        print("to stderr", file=sys.stderr)
        os.system("echo from a child")
        ctypes.CDLL(None).puts(b"from C")
        problem.cost([1] if self.fault == "order" else problem.random_order())
        if self.fault == "library":
            random.choice([])
"""
QUIET = """
from duoplan.planners import Search, Workbench

class Quiet:
    def search(self, station, *, seed, budget):
        return Search(Workbench(station, seed=seed).plan(), lower_bound=1.0)
"""
OWN = ["-cd", "own", "solver=noisy", "budget.moves=50"]
SWEEP = ["run", "-m", *OWN, "station=tiny-odd", "bound.seconds=0"]
PRINTED = ["from Python", "to stderr", "from a child", "from C"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path / "own")
    files = {"noisy.py": NOISY, "solver/noisy.yaml": "_target_: noisy.Noisy\nfault: null"}
    files |= {"quiet.py": QUIET, "solver/quiet.yaml": "_target_: quiet.Quiet"}
    write_files(tmp_path / "own", files)
    yield
    for module in ("noisy", "quiet"):
        sys.modules.pop(module, None)


def logs():
    return {path.parts[2]: path.read_text() for path in Path("results").rglob("solver.log")}


@pytest.mark.slow
def test_a_sweep_goes_seed_by_seed_and_keeps_logs_and_flags(capfd, caplog):
    sweep = [*SWEEP, "solver=noisy,quiet,descent", "solver.fault=null,library"]
    assert _dispatch([*sweep, "seed=2,0", "repeats=2"]) == 1
    out, err = capfd.readouterr()
    seeds = [line.partition(" seed ")[2][0] for line in out.splitlines() if " seed " in line]
    assert seeds == sorted("0123" * 4)
    assert not [text for text in PRINTED if text in out + err]
    assert "IndexError: Cannot choose from an empty sequence (own/noisy.py, line 18)" in err
    assert "in 4 runs, tiny-odd quiet did not count its moves" in caplog.text

    runs = load_runs().set_index("run_id")
    noisy = runs[runs["solver"] == "noisy"]
    assert set(logs()) == set(noisy.index) and set(noisy["outcome"]) == {"feasible", "failed"}
    assert all(log.count(text) == 1 for log in logs().values() for text in PRINTED)
    once_loaded = {log.removeprefix("imported\n") for log in logs().values()}
    assert len(once_loaded) == 4  # The constructor's luck goes with the seed.
    finished = runs[runs["makespan"].notna()]
    assert (finished["cpu_seconds"] > 0).all()
    assert set(zip(finished["solver"], finished["flags"], strict=True)) == {
        ("noisy", ""),
        ("quiet", "uncounted"),
        ("descent", ""),
    }
    assert runs["lower_bound"].notna().tolist() == (runs["solver"] == "quiet").tolist()


@pytest.mark.parametrize("command", ["solve", "line-speed", "arrange"])
def test_json_stays_json(capfd, command):
    assert _dispatch([command, "tiny-odd", *OWN, "--json"]) == 0
    out, err = capfd.readouterr()
    assert "plan" in json.loads(out)
    assert all(text in err for text in ["imported", "built", *PRINTED])


def test_a_solver_needs_no_setting_of_its_own_for_extra_steps(capfd, caplog):
    assert _dispatch(["solve", "paper", *OWN, "solver.extra_steps=2", "--json"]) == 0
    assert json.loads(capfd.readouterr().out)["extra_steps"] == 2 and not caplog.text


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        ("constructor", r"Noisy: KeyError: 'no' \(own/noisy.py, line 9\)"),
        ("order", r"^an order is an array.* \(own/noisy.py, line 16\)"),
        ("library", r"^IndexError: .* \(own/noisy.py, line 18\)"),
    ],
)
def test_an_error_names_the_solvers_line(fault, message):
    with pytest.raises(DuoplanError, match=message):
        _dispatch(["solve", "tiny-odd", *OWN, f"solver.fault={fault}"])


def test_so_does_one_in_loading_it():
    Path("own/noisy.py").write_text("\n\nimport absent")
    with pytest.raises(InputError, match=r"No module named 'absent' \(own/noisy.py, line 3\)"):
        _dispatch(["solve", "tiny-odd", *OWN])


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_workers_keep_logs_too(tmp_path):
    launcher = "hydra/launcher=joblib", "hydra.launcher.n_jobs=2"
    assert "from" not in succeed(*SWEEP, "repeats=3", *launcher, cwd=tmp_path)
    assert len(logs()) == 3
    tune = "tune", *OWN, "solver.fault=choice(null,a,b)", "train=[tiny-odd]", "test=[paper]"
    few = "seeds=2", "final_seeds=1", "test_seeds=2", "workers=2", "--json"
    assert json.loads(succeed(*tune, *few, cwd=tmp_path))["trials"] == 3
    assert len(logs()) == 3 + 3 + 1  # The study's own has the finalists' and the test's.
    once_loaded = [log.replace("imported\n", "") for log in logs().values()]
    assert sum("--- tiny-odd seed 1\nbuilt\nfrom Python" in log for log in once_loaded) == 3
