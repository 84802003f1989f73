"""The report's time, memory and size on 200 and on 2,000 runs of three stations."""

import resource
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from benchmarks.large_store import fill_store

SWEEP = (
    "station=paper,cell-20,cell-60",
    "schedule=geometric,linear",
    "mix=mixed,two-element",
    "budget.moves=500",
)


def main() -> None:
    rows = []
    with TemporaryDirectory() as folder:
        for numbers in (range(200), range(200, 2000)):
            fill_store(Path(folder), SWEEP, numbers)
            seconds = wall_seconds(DUOPLAN, "report", cwd=folder)
            memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
            size = (Path(folder) / "report/index.html").stat().st_size / 1e6
            rows.append((numbers.stop, f"{seconds:.1f} s", f"{memory:.0f} MB", f"{size:.1f} MB"))
    print_table(("runs", "time", "memory", "page"), rows)


if __name__ == "__main__":
    main()
