"""Submitting jobs to submitit itself, with the settings of its Hydra plugin.

The plugin keeps its jobs to itself. It gives up on them all at the first that dies, cannot cancel
those that are queued, and pickles all of Hydra's state into each.
"""

import time
from collections.abc import Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import submitit
from hydra_plugins.hydra_submitit_launcher.config import BaseQueueConf
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.launching.jobs import Lost, PackedJob
from duoplan.experiments.processes import at_exit_run, run_quietly
from duoplan.experiments.store.addresses import masked_cause

_POLL_SECONDS = 0.5
_SECONDS_FOR_A_FILE = 15  # On a network file system, a result may appear after its job has ended.


class SubmititSubmit:
    def __init__(self, config: DictConfig, cluster: str) -> None:
        """`cluster` is `slurm` or `local`."""
        self._is_slurm, sweep = cluster == "slurm", config.hydra.sweep
        if "mode" in sweep:
            Path(sweep.dir).chmod(int(str(sweep.mode), 8))
        settings: Any = OmegaConf.to_container(config.hydra.launcher, resolve=True)
        del settings["_target_"]
        # Submitit wants the cluster's name before a setting that not every cluster has.
        general = {field.name for field in fields(BaseQueueConf)}
        settings = {k if k in general else f"{cluster}_{k}": v for k, v in settings.items()}
        at_start = {key: settings.pop(key) for key in ["slurm_max_num_timeout"] if key in settings}
        self._executor = submitit.AutoExecutor(settings.pop("submitit_folder"), cluster, **at_start)
        self._executor.update_parameters(**settings)

    def __call__(self, jobs: Sequence[PackedJob], first: int) -> list[Any]:
        submitted = waiting = self._executor.submit_array([_Resumable(job) for job in jobs])
        array = submitted[0].job_id.partition("_")[0]
        cancel = [["scancel", array]] if self._is_slurm else []
        try:
            at_exit_run(cancel)
            while waiting := [job for job in waiting if not job.done()]:
                time.sleep(_POLL_SECONDS)
        finally:
            run_quietly(cancel if waiting else [])
            at_exit_run([])
        deadline = time.monotonic() + _SECONDS_FOR_A_FILE * self._is_slurm
        while not all(map(_has_result, submitted)) and time.monotonic() < deadline:
            time.sleep(_POLL_SECONDS)
        return [_answer(job) for job in submitted]


@dataclass(frozen=True)
class _Resumable:
    job: PackedJob

    def __call__(self) -> Any:
        return self.job.run(submitit.JobEnvironment().job_id)

    def checkpoint(self) -> submitit.helpers.DelayedSubmission:
        """Submitit queues it again if it is pre-empted. What it has recorded is not done twice."""
        return submitit.helpers.DelayedSubmission(self)


def _has_result(job: submitit.Job[Any]) -> bool:
    return job.paths.result_pickle.exists()


def _answer(job: submitit.Job[Any]) -> Any:
    cause = f"ended with no result (state {job.state})"
    if _has_result(job):
        try:
            return job.results()[0]
        except Exception as error:  # Its message holds the job's traceback.
            lines = masked_cause(error).splitlines()
            cause = (
                f"failed: {next((line for line in reversed(lines) if 'Error' in line), lines[0])}"
            )
    return Lost(f"job {job.job_id} {cause}; its log is {job.paths.stderr}")
