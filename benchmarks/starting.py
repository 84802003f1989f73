"""The time to start, with and without compiled kernels, beside a release's.

python -m benchmarks.starting [COMMIT]
"""

import os
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, mkdtemp

from benchmarks.common import DUOPLAN, print_table, wall_seconds

ROOT, WARM_REPEATS = Path(__file__).parent.parent, 9
# It uses only public names, so that it runs on a release too, which may lack `Problem`.
EVERY_KERNEL = """
from duoplan.planners import *

class Mine:
    def solve(self, problem):
        problem.cost(problem.random_order())

for radius in (None, 0.01):
    station = generate_station(parts=6, radius=radius)
    for solver in ("annealing", "random", "tandem", "exact", "exhaustive"):
        solve(station, solver, moves=200, bound_seconds=0)
    arrange(station, moves=200)
    Workbench(station, seed=0).move()
    if "Problem" in dir():
        solve(station, Mine(), moves=200)
lower_bound(load_station("varied-01"), seconds=0.05)
"""


def checkout(commit: str, folder: Path) -> Path:
    """A folder for PYTHONPATH, with the commit's code as `duoplan`, and with its bytecode."""
    (package := folder / "duoplan").mkdir(parents=True)
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=package, check=True)
    subprocess.run([sys.executable, "-m", "compileall", "-q", package], check=True)
    return folder


def main(commit: str = "4910480") -> None:
    with TemporaryDirectory() as scratch:
        codes = checkout("HEAD", Path(scratch, "ours")), checkout(commit, Path(scratch, "theirs"))

        def cold() -> list[dict[str, str]]:
            """An environment for each of the two, with an empty cache."""
            return [
                os.environ | {"PYTHONPATH": str(code), "NUMBA_CACHE_DIR": mkdtemp(dir=scratch)}
                for code in codes
            ]

        def timed(environments: list[dict[str, str]], *command: str) -> list[float]:
            return [wall_seconds(*command, cwd=scratch, env=env) for env in environments]

        rows = {"The first `solve paper`": timed(warm := cold(), DUOPLAN, "solve", "paper")}
        short = DUOPLAN, "solve", "paper", "budget.moves=1000"
        rounds = [timed(warm, *short) for _ in range(WARM_REPEATS)]
        rows["A warm `solve paper budget.moves=1000`"] = [*map(median, zip(*rounds, strict=True))]
        rows["All kernels, in one process"] = one = timed(
            cold(), sys.executable, "-c", EVERY_KERNEL
        )
        rows["`duoplan compile`, beside that"] = [*timed(cold()[:1], DUOPLAN, "compile"), one[1]]
    print_table(
        ("", "ours", commit, "ratio"),
        ((name, f"{a:.2f} s", f"{b:.2f} s", f"{a / b:.2f}") for name, (a, b) in rows.items()),
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
