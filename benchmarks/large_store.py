"""A store of thousands of short runs, for measuring what reads it."""

from functools import cache
from pathlib import Path

from duoplan.experiments.config.composer import Composer, Request
from duoplan.experiments.config.sweeps import expand
from duoplan.experiments.store.format import Location, Tag
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.store.records import make_record
from duoplan.planners import dump_station, solve


def fill_store(folder: Path, sweep: tuple[str, ...], numbers: range) -> None:
    """Add these runs of the sweep, whose jobs take turns, to the store in `folder`."""
    tasks = expand(Composer(Request("run", sweep, multirun=True))).tasks
    recorder, text_of = Recorder(Location(folder / "results", None), "scale"), cache(dump_station)
    for number in numbers:
        seed, turn = divmod(number, len(tasks))
        job = tasks[turn].job
        result = solve(job.station, job.solver.build(), seed=seed, moves=job.budget.moves)
        record = make_record(result, None, {"station.yaml": text_of(job.station)})
        tags: dict[str, str] = {Tag.JOB: job.key, Tag.STATION: job.station.content_hash}
        recorder.start(job.label, job.params | {"seed": seed}, tags, record)
