"""Hydra's handling of single jobs, for a sweep that has callbacks, logs or folders.

Hydra's `run_job` changes the working folder, the environment and the logging of a whole process,
and several jobs may be going on at once. So it is called twice, briefly: to begin a job and to end
it. In between, the worker that searches enters the same surroundings.
"""

import contextlib
import threading
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from types import SimpleNamespace
from typing import Any, NamedTuple, cast

from hydra.core.hydra_config import HydraConfig
from hydra.core.utils import JobReturn, configure_log, env_override, run_job
from hydra.types import HydraContext
from omegaconf import DictConfig, OmegaConf, open_dict

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import Callbacks, set_up_hydra
from duoplan.experiments.config.interpolation import output_folder
from duoplan.experiments.config.sweeps import JobConfig
from duoplan.experiments.config.trees import literal
from duoplan.experiments.sweep.outcomes import Outcome
from duoplan.planners.errors import DuoplanError, InputError
from duoplan.planners.files import check_output

_ONE_AT_A_TIME = threading.Lock()


class Observers(NamedTuple):
    callbacks: Callbacks
    clock: Any
    """OmegaConf's cache, which keeps `${now:…}` the same throughout."""
    job_id: str | None = None
    """The launcher's, if this is one of its jobs."""

    def begin_job(self, job: JobConfig) -> DictConfig:
        """Returns the job's whole config."""
        with _ONE_AT_A_TIME:
            config = job.whole()
            OmegaConf.set_cache(config, self.clock)
            with open_dict(config), one_line_errors("the job's folder"):
                config.hydra.job.id = self.job_id or config.hydra.job.id
                config.hydra.runtime.output_dir = literal(str(folder := output_folder(config)))
            subdir = config.hydra.output_subdir
            for name in () if subdir is None else ("config.yaml", "hydra.yaml", "overrides.yaml"):
                check_output(folder / subdir / name)
            _run_job(config, lambda _: None, on_job_start=self.callbacks.on_job_start)
        return config

    def end_job(self, config: DictConfig, outcomes: Sequence[Outcome]) -> JobReturn:
        """The job returns its mean makespan, or fails if one of its runs did."""

        def mean_makespan(_: DictConfig) -> float | None:
            for failed in (outcome for outcome in outcomes if outcome.state == "failed"):
                raise DuoplanError(f"seed {failed.seed}: {failed.reason}")
            makespans = [outcome.makespan for outcome in outcomes if outcome.makespan is not None]
            return fmean(makespans) if makespans else None

        with _ONE_AT_A_TIME:
            return _run_job(config, mean_makespan, on_job_end=self.callbacks.on_job_end)


@contextlib.contextmanager
def surroundings_of(config: DictConfig) -> Iterator[None]:
    """For a worker: what `run_job` would set up for the solver."""
    set_up_hydra()
    HydraConfig.instance().set_config(config)
    hydra = config.hydra
    with (
        contextlib.chdir(hydra.runtime.output_dir if hydra.job.chdir else "."),
        env_override(hydra.job.env_set),
    ):
        configure_log(hydra.job_logging, hydra.verbose)
        yield


def _run_job(config: DictConfig, task: Callable[[DictConfig], Any], **hook: Any) -> JobReturn:
    """Of the callbacks' two hooks, only the one that is given is called."""
    hooks = dict.fromkeys(("on_job_start", "on_job_end"), lambda **_: None) | hook
    context = HydraContext(cast(Any, None), cast(Any, SimpleNamespace(**hooks)))
    try:
        with one_line_errors():
            return run_job(task, config, "hydra.runtime.output_dir", None, context)
    except OSError as error:
        raise InputError(f"{error.filename}: cannot write it: {error.strerror}") from None
