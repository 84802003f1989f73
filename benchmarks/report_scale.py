"""The report's time, memory and size on 200 and on 2,000 runs of three stations."""

import resource
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.common import DUOPLAN, print_table, wall_seconds
from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import make_record
from duoplan.planners import dump_station, solve

SWEEP = ("station=paper,cell-20,cell-60", "schedule=geometric,linear", "mix=mixed,two-element")


def main() -> None:
    tasks, rows = expand(Composer(Request("run", SWEEP, multirun=True))).tasks, []
    with TemporaryDirectory() as folder:
        recorder = Recorder(Location(Path(folder) / "results", None), "scale")
        for seed in range(2000):
            job = tasks[seed % len(tasks)].job
            result = solve(job.station, job.solver.build(), seed=seed, moves=500)
            record = make_record(result, 0.0, None, {"station.yaml": dump_station(job.station)})
            tags: dict[str, str] = {Tag.JOB: job.key, Tag.STATION: job.station.content_hash}
            recorder.start(job.label, job.params | {"seed": seed}, tags, record)
            if seed + 1 in (200, 2000):
                seconds = wall_seconds(DUOPLAN, "report", cwd=folder)
                memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
                size = (Path(folder) / "report/index.html").stat().st_size / 1e6
                rows.append((seed + 1, f"{seconds:.1f} s", f"{memory:.0f} MB", f"{size:.1f} MB"))
    print_table(("runs", "time", "memory", "page"), rows)


if __name__ == "__main__":
    main()
