"""What the harness costs: for each run, with two workers, and to find what is done."""

import sqlite3
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.recorder import Recorder

MOVES, RUNS = 5000, 20
PARALLEL_RUNS = 24


def overhead(database: str, *command: str) -> float:
    """Seconds from one run's end to the next's, less the search. Start-up is left out."""
    with TemporaryDirectory() as folder:
        wall_seconds(*command, cwd=folder)
        with closing(sqlite3.connect(Path(folder) / database)) as opened:
            rows = opened.execute(
                "SELECT end_time, value FROM runs JOIN latest_metrics USING (run_uuid) "
                "WHERE key = 'search_seconds' ORDER BY end_time"
            ).fetchall()
    return float((rows[-1][0] - rows[0][0]) / 1000 - sum(row[1] for row in rows[1:])) / (RUNS - 1)


def sweep_seconds(workers: int) -> float:
    launcher = ["hydra/launcher=joblib", f"hydra.launcher.n_jobs={workers}"] * (workers > 1)
    with TemporaryDirectory() as folder:
        sweep = [f"seed=range({PARALLEL_RUNS})", "budget.seconds=5", *launcher]
        return wall_seconds(DUOPLAN, "run", "-m", *sweep, cwd=folder)


def lookup_seconds() -> list[float]:
    """One job's query, for its 20 runs, among 200 and among 2,000."""
    medians = []
    with TemporaryDirectory() as folder:
        recorder = Recorder(Location(Path(folder), None), "lookup")
        for index in range(2000):
            recorder.start("run", {"seed": index % RUNS}, {Tag.JOB: str(index // RUNS)})
            if index + 1 in (200, 2000):
                times = []
                for job in range(9):
                    started = time.perf_counter()
                    recorder.search(f"tags.`{Tag.JOB}` = '{job}'")
                    times.append(time.perf_counter() - started)
                medians.append(median(times))
    return medians


def row(name: str, first: float, second: float) -> tuple[str, ...]:
    return name, f"{first:.3f} s", f"{second:.3f} s", f"{first / second:.2f}"


def main() -> None:
    script = str(Path(__file__).with_name("bare_sweep.py"))
    bare_overrides = "+station=paper", f"+moves={MOVES}", f"+seed=range({RUNS})"
    bare = overhead("mlflow.db", sys.executable, script, "-m", *bare_overrides)
    paper, large = (
        overhead(
            "results/mlflow.db",
            DUOPLAN,
            "run",
            f"station={name}",
            f"budget.moves={MOVES}",
            f"repeats={RUNS}",
        )
        for name in ("paper", "cell-1000")
    )
    few, many = lookup_seconds()
    rows = [
        row("overhead a run: ours, the bare script's", paper, bare),
        row("overhead a run: cell-1000, paper", large, paper),
        row("finding a job's runs: among 2,000, among 200", many, few),
        row(f"{PARALLEL_RUNS} runs of 5 s: one worker, two", sweep_seconds(1), sweep_seconds(2)),
    ]
    print_table(("measure", "first", "second", "ratio"), rows)


if __name__ == "__main__":
    main()
