"""Hydra's flags, callbacks and folders, through the command."""

import json
import os
import subprocess
from pathlib import Path

import pytest
import yaml

from duoplan.experiments import load_runs
from tests.helpers import DUOPLAN, ROOT, run_duoplan, succeed, write_files

QUICK = "station=tiny-odd", "budget.moves=50"
OWN = str(ROOT / "examples/own_solver")
WATCHED = {
    "conf/hydra/callbacks/notes.yaml": "notes: {_target_: notes.Notes, to: '${hydra.runtime.cwd}'}",
    "conf/notes.py": """
        import json, os
        from hydra.experimental.callback import Callback
        class Notes(Callback):
            def __init__(self, to): self.folder = to
            def note(self, *what):
                with open(f"{self.folder}/notes", "a") as file: file.write(json.dumps(what) + "\\n")
            def on_run_start(self, config, **_): self.note("run")
            def on_multirun_start(self, config, **_): self.note("sweep")
            def on_job_start(self, config, **_):
                job, patience = config.hydra.job, config.solver.patience
                self.note("job", job.num, config.seed, patience, job.override_dirname)
            def on_job_end(self, config, job_return, **_):
                self.note("mean", job_return.return_value)
            def on_run_end(self, config, job_return, **_): self.note("end", job_return.return_value)
        """,
}


def notes(folder):
    lines = (folder / "notes").read_text().splitlines()
    (folder / "notes").unlink()
    return [json.loads(line) for line in lines]


@pytest.mark.slow
@pytest.mark.parametrize("launcher", ["basic", "joblib"])
@pytest.mark.usefixtures("with_a_store")
def test_callbacks_see_each_job_even_a_stored_one(tmp_path, launcher):
    write_files(tmp_path, WATCHED)
    watch = "run", "-cd", "conf", "hydra/callbacks=notes", f"hydra/launcher={launcher}", *QUICK
    for expected in ("4 run", "4 reused"):
        swept = "-m", "seed=7,9", "repeats=2", "solver.patience=${seed}"
        assert expected in succeed(*watch, *swept, cwd=tmp_path)
        first, *others = notes(tmp_path)
        jobs = sorted(note for note in others if note[0] == "job")
        assert (first, [job[1:4] for job in jobs]) == (["sweep"], [[0, 7, 7], [1, 9, 9]])
        assert "seed=9" in jobs[1][4]
        means = load_runs(tmp_path / "results").groupby("solver.patience")["makespan"].mean()
        assert sorted(note[1] for note in others if note[0] == "mean") == pytest.approx(
            sorted(means)
        )
    succeed(*watch, cwd=tmp_path)
    seen = notes(tmp_path)
    assert [note[0] for note in seen] == ["run", "job", "mean", "end"]
    assert seen[-1][1] == load_runs(tmp_path / "results")["makespan"].iloc[-1]


@pytest.mark.slow
@pytest.mark.usefixtures("with_a_store")
def test_output_folders_and_logs(tmp_path):
    solver = """
        import logging, os, pathlib
        from duoplan.planners import MoveCounts, Search, Workbench
        class Chatty:
            def search(self, station, *, seed, budget):
                logging.getLogger(__name__).info("seed %d", seed)
                pathlib.Path("mine.txt").write_text(os.environ["WORD"])
                counts = {"2-opt*": MoveCounts(3, 2, 1)}
                return Search(Workbench(station, seed=seed).plan(), move_counts=counts)
        """
    write_files(
        tmp_path, {"c/chatty.py": solver, "c/solver/chatty.yaml": "_target_: chatty.Chatty"}
    )
    run = "run", "-cd", "c", *QUICK, "solver=chatty", "hydra.job.chdir=true"
    run += "+hydra.job.env_set.WORD=hello", "hydra/job_logging=default"
    folders = "hydra.sweep.dir=out/${experiment}", "hydra.sweep.subdir=s${seed}"
    succeed(*run, "-m", "seed=3,4", *folders, cwd=tmp_path)
    job = tmp_path / "out/default/s4"
    assert yaml.safe_load((job / ".hydra/config.yaml").read_text())["seed"] == 4
    assert (job / "mine.txt").read_text() == "hello"
    assert "seed 4" in (job / "duoplan.log").read_text()
    assert (job.parent / "multirun.yaml").is_file()
    assert list(load_runs(tmp_path / "results")["2-opt_2a.tried"]) == [3, 3]

    succeed(*run, "hydra.run.dir=one", "store=${hydra:runtime.output_dir}/kept", cwd=tmp_path)
    assert len(load_runs(tmp_path / "one/kept")) == 1
    again = "run", "-cp", "one/.hydra", "-cd", "c", "hydra.run.dir=one"
    assert "would overwrite an input" in run_duoplan(*again, cwd=tmp_path).stderr
    assert {path.name for path in tmp_path.iterdir()} == {"c", "one", "out", "results"}


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("run -m seed=1,2 --cfg job -p seed", "1\n2\n"),
        ("run station=tiny-odd -c job -p station.conveyor.workpieces", "4\n"),
        ("run hydra/launcher=joblib -c hydra -p hydra.launcher.n_jobs", "-1\n"),
        ("run hydra.run.dir=a${seed} seed=4 -c all --resolve -p hydra.run", "dir: a4\n"),
        ("solve paper solver=random -c job -p solver", "name: random\nworkpieces: optimal\n"),
        ("tune space.decay=[0.5,0.6] -c job -p space.decay", "- 0.5\n- 0.6\n"),
    ],
)
@pytest.mark.slow
def test_cfg(tmp_path, arguments, expected):
    assert succeed(*arguments.split(), cwd=tmp_path) == expected
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_info_and_help(tmp_path):
    own = "-cd", OWN, "solver=late-acceptance"
    info = succeed("run", "-m", *own, "solver.memory=7,8", *QUICK, "--info", cwd=tmp_path)
    assert "solver/late-acceptance" in info and "memory: 7" in info and OWN in info
    assert "genetic, late-acceptance, random" in succeed("run", *own, "--help", cwd=tmp_path)
    assert "space: annealing, auto, default" in succeed("tune", "-h", cwd=tmp_path)
    assert "hydra/launcher: basic, joblib" in succeed("run", "--hydra-help", cwd=tmp_path)
    assert run_duoplan("run", "-c", "job", "-p", "solvr").returncode == 2


def test_solve_with_a_primary_config(tmp_path):
    write_files(tmp_path, {"mine.yaml": "station: tiny-odd\nsolver: exhaustive"})
    assert json.loads(succeed("solve", "-cn", "mine.yaml", "--json", cwd=tmp_path))["moves"] == 72
    assert "name a station" in run_duoplan("solve", "solver=tandem").stderr


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("duoplan re", "report replay"),
        ("duoplan solve cell-2", "cell-20 cell-200"),
        (f"duoplan run -m -cd {OWN} station=./a.yaml solver=l", "solver=late-acceptance"),
        ("duoplan run schedule=reheating schedule.d", "schedule.decay="),
        ("duoplan tune tri", "trials="),
    ],
)
@pytest.mark.slow
def test_completion_in_bash(line, words):
    script = (
        'eval "$(duoplan -sc install=bash)"; typed=($COMP_LINE); COMP_CWORD=$((${#typed[@]} - 1));'
        'hydra_bash_completion; echo "${COMPREPLY[@]}"'
    )
    path = f"{Path(DUOPLAN).parent}:{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "COMP_LINE": line}
    assert (
        subprocess.check_output(["bash", "-c", script], env=environment, text=True).strip() == words
    )
