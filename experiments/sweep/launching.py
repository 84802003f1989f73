"""Handing a sweep's jobs to the Hydra launcher that the user chose."""

import os
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hydra._internal.callbacks import Callbacks
from hydra.core.plugins import Plugins
from hydra.types import HydraContext
from omegaconf import DictConfig, open_dict

from duoplan.experiments.config.composer import Composer, one_line_errors
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.overrides import Override
from duoplan.experiments.config.sweeps import Sweep
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.store.recorder import Recorder
from duoplan.experiments.sweep.worker import Destination, Outcome, Worker
from duoplan.planners.errors import DuoplanError

Report = Callable[[Outcome], None]
_POLL_SECONDS = 2


@dataclass(frozen=True)
class _Task:
    """Pickled to the workers with the stations in it, so they need no files."""

    jobs: list[Job]
    destination: Destination

    def __call__(self, config: DictConfig) -> list[Outcome]:
        return Worker(self.jobs[config.job], self.destination).run(report=lambda outcome: None)


def launch(
    composer: Composer, sweep: Sweep, destination: Destination, report: Report
) -> list[list[Outcome]]:
    """The outcomes of each job."""
    watcher = _Watcher(destination, report)
    config = composer.compose("run", [*_output_folder(destination), *sweep.hydra_overrides])
    callbacks = Callbacks(config)
    callbacks.on_multirun_start(config=config, config_name="run")
    try:
        if config.hydra.runtime.choices["hydra/launcher"] == "basic":
            # In this process there is no need to compose each job's config a second time.
            watcher.bury_dead_runs()
            outcomes = [Worker(job, destination).run(report) for job in sweep.jobs]
        else:
            context = HydraContext(config_loader=composer.hydra.config_loader, callbacks=callbacks)
            with periodically(watcher, _POLL_SECONDS):
                outcomes = _launch_elsewhere(context, config, _Task(sweep.jobs, destination))
            watcher.bury_dead_runs()
    except (KeyboardInterrupt, DuoplanError):
        with suppress(DuoplanError):
            watcher.bury_dead_runs()  # A launcher kills its workers without warning.
        raise
    callbacks.on_multirun_end(config=config, config_name="run")
    return outcomes


def _output_folder(destination: Destination) -> list[Override]:
    """Launchers keep their logs in the store, and not in the user's working folder."""
    folder = destination.location.folder / "launches" / destination.tags[Tag.INVOCATION]
    quoted = str(folder).replace("${", "\\${").replace("'", "\\'")
    return [Override("hydra.sweep.dir", str(folder), f"hydra.sweep.dir='{quoted}'")]


def _launch_elsewhere(
    context: HydraContext, config: DictConfig, task: _Task
) -> list[list[Outcome]]:
    if ray := config.hydra.launcher.get("ray"):
        os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
        with open_dict(ray.init):
            ray.init.setdefault("include_dashboard", False)
            if ray.init.get("address") or "RAY_ADDRESS" in os.environ:
                # The launcher would set a size, which Ray refuses for a cluster that exists.
                ray.init.setdefault("object_store_memory", None)
    with one_line_errors():
        launcher = Plugins.instance().instantiate_launcher(context, task, config)
    overrides = [[f"+job={index}"] for index in range(len(task.jobs))]
    try:
        returns: Any = launcher.launch(overrides, initial_job_idx=0)
        return [returned.return_value for returned in returns]
    except DuoplanError:
        raise
    except Exception as error:  # Each launcher has its own errors for a worker that died.
        raise DuoplanError(
            f"the launcher failed: {type(error).__name__}: {str(error).strip()[:500]}\n"
            "Finished runs are kept; the same command does the rest."
        ) from None


class _Watcher:
    """Reports the runs that workers have recorded, as they cannot call back."""

    def __init__(self, destination: Destination, report: Report) -> None:
        self._destination, self._report = destination, report
        self._condition = f"tags.`{Tag.INVOCATION}` = '{destination.tags[Tag.INVOCATION]}'"
        self._seen: set[str] = set()
        self._since = time.time()

    @cached_property
    def _recorder(self) -> Recorder:
        """Opened on first use, so that workers need not wait for this process to load MLflow."""
        return Recorder(self._destination.location, self._destination.experiment)

    def bury_dead_runs(self) -> None:
        if buried := self._recorder.bury_dead_runs():
            print(f"Marked {buried} dead runs as killed.")

    def __call__(self) -> None:
        since, self._since = int((self._since - 5 * _POLL_SECONDS) * 1000), time.time()
        for run in self._recorder.search(f"{self._condition} AND attributes.end_time > {since}"):
            if run.info.run_id not in self._seen:
                self._seen.add(run.info.run_id)
                label = run.info.run_name.rpartition(" seed ")[0]
                state, makespan = (
                    run.data.tags.get(Tag.OUTCOME, ""),
                    run.data.metrics.get("makespan"),
                )
                self._report(Outcome(state, label, int(run.data.params.get("seed", 0)), makespan))
