"""`kill -9` at seeded random moments of `run` and `tune`, each on a new store and then resumed."""

import argparse
import json
import os
import random
import shutil
import signal
import sqlite3
import subprocess
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import psutil
import yaml

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from duoplan.planners import evaluate, load_plan, load_station

RUNS, TRIALS = 60, 12
RUN = ["run", "-m", "station=tiny-odd", "solver=annealing,descent", f"repeats={RUNS // 2}"]
RUN += ["budget.moves=5e4"]
TUNE = ["tune", "train=[tiny-odd]", "test=[tiny-moving]", f"trials={TRIALS}", "budget.moves=2e4"]
TUNE += ["seeds=3", "final_seeds=2", "test_seeds=2"]
COMMANDS = {
    "`run`": RUN,
    "`run`, two workers": [*RUN, "workers=2"],
    "`tune`": TUNE,
    "`tune`, two workers": [*TUNE, "workers=2"],
}
MOMENTS = ("starting", "making a database", "working")
FAULTS = ("resume failed", "lost", "doubled", "half-written", "left running")
PAIRS = """
    SELECT run_uuid, (SELECT group_concat(key || value) FROM params p WHERE p.run_uuid = r.run_uuid
    AND key IN ('solver', 'seed', 'trial')) FROM runs r WHERE status = 'FINISHED'
"""
FINISHED_TRIALS = "SELECT number, datetime_start FROM trials WHERE state IN ('COMPLETE', 'PRUNED')"


def rows(database: Path, sql: str) -> list[Any]:
    """From a copy, so that the resume meets exactly what the kill left."""
    if not database.exists():
        return []
    with TemporaryDirectory() as folder:
        for file in database.parent.glob(f"{database.name}*"):
            shutil.copy(file, folder)
        with closing(sqlite3.connect(Path(folder, database.name))) as copy:
            assert copy.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            return copy.execute(sql).fetchall()


def half_written(store: Path) -> int:
    """Finished runs that lack something, or whose plan is not what they say."""
    metrics: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for run, key, value in rows(
        store / "mlflow.db", "SELECT run_uuid, key, value FROM latest_metrics"
    ):
        metrics[run][key] = value

    def is_whole(run: str) -> bool:
        own, files = metrics[run], store / "artifacts" / run / "artifacts"
        if "trials" in own:
            return len(json.loads((files / "study.json").read_text())["trials"]) == TRIALS
        if "value" in own:
            return "instances" in own
        timed = evaluate(load_station(files / "station.yaml"), load_plan(files / "plan.json"))
        last = json.loads((files / "trace.json").read_text())[-1][2]
        seeded = "seed" in yaml.safe_load((files / "config.yaml").read_text())
        return seeded and timed.makespan == last == own["makespan"] == own["best_makespan"]

    whole = 0
    for run, _ in (finished := rows(store / "mlflow.db", PAIRS)):
        with suppress(OSError, ValueError, KeyError):
            whole += is_whole(run)
    return len(finished) - whole


def survivors(folder: str) -> int:
    """Processes that are still at work in the folder, after some seconds to leave."""
    deadline = time.monotonic() + 15
    while left := sum(process.info["cwd"] == folder for process in psutil.process_iter(["cwd"])):
        if time.monotonic() > deadline:
            break
        time.sleep(0.1)
    return left


def kill(command: list[str], folder: str, delay: float, *, alone: bool) -> bool:
    """Whether it was still running. `alone` spares its workers, which must then end themselves."""
    quiet: dict[str, Any] = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([DUOPLAN, *command], cwd=folder, start_new_session=True, **quiet)
    with suppress(subprocess.TimeoutExpired):
        process.wait(delay)
        return False
    (os.kill if alone else os.killpg)(process.pid, signal.SIGKILL)
    return process.wait() == -signal.SIGKILL


def examine(command: list[str], folder: str) -> Counter[str]:
    """Resume what was killed, and count what went wrong."""
    store, counts = Path(folder, "results"), Counter({"left running": survivors(folder)})
    mlflow, optuna = store / "mlflow.db", store / "optuna.db"
    moment = 1 if any(store.glob(".*.building")) else 2 if mlflow.exists() or optuna.exists() else 0
    counts[MOMENTS[moment]] = 1
    counts["half-written"] = half_written(store)
    kept = {*rows(mlflow, PAIRS), *rows(optuna, FINISHED_TRIALS)}

    resumed = subprocess.run([DUOPLAN, *command], cwd=folder, capture_output=True, text=True)
    if resumed.returncode:
        print(resumed.stderr)
        counts["resume failed"] = 1
    runs, trials = rows(mlflow, PAIRS), rows(optuna, FINISHED_TRIALS)
    distinct = len({identity for _, identity in runs})
    expected = (TRIALS + 1, TRIALS) if command[0] == "tune" else (RUNS, 0)  # A study has a parent.
    surplus = distinct - expected[0], len(trials) - expected[1]
    counts["lost"] = len(kept - {*runs, *trials}) + sum(max(-count, 0) for count in surplus)
    counts["doubled"] = len(runs) - distinct + sum(max(count, 0) for count in surplus)
    counts["half-written"] += half_written(store)
    counts["half-written"] += len(rows(mlflow, "SELECT 1 FROM runs WHERE status = 'RUNNING'"))
    counts["half-written"] += len(rows(optuna, "SELECT 1 FROM trials WHERE state = 'RUNNING'"))
    return counts


def campaign(command: list[str], kills: int, rng: random.Random) -> Counter[str]:
    with TemporaryDirectory() as folder:
        seconds = wall_seconds(DUOPLAN, *command, cwd=folder)
    counts = Counter[str]()
    while counts["kills"] < kills:
        with TemporaryDirectory() as folder:
            started = time.monotonic()
            if kill(command, folder, rng.uniform(0, seconds), alone=rng.random() < 0.5):
                counts += examine(command, folder) + Counter(kills=1)
            else:  # It had finished, so it is quicker by now.
                seconds = time.monotonic() - started
    return counts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=10, help="for each command (default 10)")
    parser.add_argument("--only", choices=["run", "tune"])
    arguments, columns = parser.parse_args(), ("kills", *MOMENTS, *FAULTS)
    names = [name for name, command in COMMANDS.items() if arguments.only in (None, command[0])]

    def counted(name: str) -> Counter[str]:
        return campaign(COMMANDS[name], arguments.kills, random.Random(name))

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        found = dict(zip(names, pool.map(counted, names), strict=True))
    table = ((name, *(counts[column] for column in columns)) for name, counts in found.items())
    print_table(("command", *columns), table)
    return any(counts[fault] for counts in found.values() for fault in FAULTS)


if __name__ == "__main__":
    raise SystemExit(main())
