"""The part of a run that happens in a worker."""

from contextlib import nullcontext

from omegaconf import DictConfig

from duoplan.experiments.config.jobs import Job
from duoplan.experiments.store.records import Record, make_record
from duoplan.experiments.sweep.observers import surroundings_of
from duoplan.planners.search.stopwatch import off_the_clock
from duoplan.planners.stations.best_known import best_known
from duoplan.planners.stations.station_file import to_yaml


def search(job: Job, seed: int, config: DictConfig | None) -> Record:
    """`config` is Hydra's for the job, if single jobs are observed."""
    job.solver.check_code(job.code)
    with surroundings_of(config) if config else nullcontext():
        result = job.solve(seed, bound_seconds=0)  # The store has the bound.
    with off_the_clock():
        files = {"config.yaml": to_yaml(job.config(seed))}
        return make_record(result, best_known(job.station), files)
