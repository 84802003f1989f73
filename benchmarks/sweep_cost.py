"""What the harness costs: for each run, on two workers, and as a sweep grows."""

import os
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

from benchmarks.common import DUOPLAN, print_table, wall_seconds

JOBS, MOVES, ROUNDS = 200, 20_000, 3
SHORT = ["station=paper", f"seed=range({JOBS})", f"budget.moves={MOVES}"]
LONG = ["seed=range(24)", "budget.seconds=5"]
TWO_WORKERS = ["workers=2"]


class Cost(NamedTuple):
    seconds: float
    search_seconds: float
    overhead: float
    """From one search's end to the next's, less the search, so start-up is left out."""
    first_run: float
    """Seconds until the first run was started."""
    megabytes: float
    """The peak memory of the command itself, without its workers."""
    stored: float
    """Kilobytes of disk a run."""


def cost(folder: str, database: str, *command: str) -> Cost:
    started = time.time()
    process = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds, process.returncode = time.time() - started, status
    assert status == 0, command
    with closing(sqlite3.connect(Path(folder) / database)) as opened:
        starts, ends, searches = zip(
            *opened.execute(
                "SELECT start_time / 1e3, end_time / 1e3, value FROM runs JOIN latest_metrics "
                "USING (run_uuid) WHERE key = 'search_seconds' ORDER BY end_time"
            ),
            strict=True,
        )
    blocks = sum(path.stat().st_blocks for path in Path(folder).rglob("*"))
    return Cost(
        seconds=seconds,
        search_seconds=sum(searches),
        overhead=(ends[-1] - ends[0] - sum(searches[1:])) / (len(ends) - 1),
        first_run=min(starts) - started,
        megabytes=usage.ru_maxrss / 1024,
        stored=blocks * 512 / 1000 / len(ends),
    )


def sweep(*overrides: str) -> tuple[Cost, float]:
    """On a new store, and the seconds of the same command again."""
    command = DUOPLAN, "run", "-m", *overrides
    with TemporaryDirectory() as folder:
        return cost(folder, "results/mlflow.db", *command), wall_seconds(*command, cwd=folder)


def bare_script() -> Cost:
    script = str(Path(__file__).with_name("bare_sweep.py"))
    overrides = "+station=paper", f"+moves={MOVES}", "+seed=range(40)"
    with TemporaryDirectory() as folder:
        return cost(folder, "mlflow.db", sys.executable, script, "-m", *overrides)


def short_runs() -> dict[str, tuple[float, float]]:
    (one, again), (two, _) = sweep(*SHORT), sweep(*SHORT, *TWO_WORKERS)
    return {
        "The whole command, its searches": (one.seconds, one.search_seconds),
        "Overhead a job: ours, the bare script's": (one.overhead, bare_script().overhead),
        "The same command again, the searches": (again, one.search_seconds),
        "One worker, two": (one.seconds, two.seconds),
    }


def row(name: str, first: float, second: float) -> tuple[str, ...]:
    return name, f"{first:.3g} s", f"{second:.3g} s", f"{first / second:.2f}"


def growth(jobs: int) -> tuple[str, ...]:
    """Each job has other settings, which costs more than other seeds do."""
    spent, again = sweep(
        "station=tiny-odd", "budget.moves=100", f"solver.patience=range(1,{jobs + 1})"
    )
    seconds = (f"{value:.1f} s" for value in (spent.first_run, spent.seconds, again))
    return f"{jobs:,}", *seconds, f"{spent.megabytes:.0f} MB"


def main() -> None:
    stored = sweep(*SHORT)[0].stored  # It also compiles what the others need.
    rounds = [short_runs() for _ in range(ROUNDS)]
    rows = []
    for name in rounds[0]:
        pairs = [measures[name] for measures in rounds]
        middle = median(first / second for first, second in pairs)
        rows.append(row(name, *next(pair for pair in pairs if pair[0] / pair[1] == middle)))
    one, two = (sweep(*LONG, *launcher)[0].seconds for launcher in ([], TWO_WORKERS))
    rows.append(row("24 runs of 5 s: one worker, two", one, two))
    print_table(("measure", "first", "second", "ratio"), rows)
    print(f"\n{stored:.0f} kB of disk a run")
    print_table(("jobs", "first run starts", "all", "again", "memory"), map(growth, (1000, 10_000)))


if __name__ == "__main__":
    main()
