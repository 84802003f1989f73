"""The processes that run a tuning's trials: this one, `workers=N` of its own, or a launcher's."""

import math
import socket
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from itertools import pairwise
from typing import Any

from joblib import Parallel, delayed
from omegaconf import DictConfig

from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import sqlite_path
from duoplan.experiments.sweep.batches import nominal_run_seconds
from duoplan.experiments.sweep.launchers import Answer, Launch, Launcher
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import Attempt, Instance, attempt
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.planners.errors import DuoplanError, InputError

GO_ON = "Finished trials are kept; the same command goes on."
_OF_A_CLUSTER = 8  # With many more, most trials would start before any had ended.
_SHIFT = 0.5  # The share of a job's time limit in which it starts work.
Runs = Sequence[tuple[Setup, Instance]]


class Workers:
    def __init__(self, tuning: Tuning, config: DictConfig) -> None:
        asked, settings = tuning.options.workers, config.hydra.launcher
        if asked and "n_jobs" in settings:
            if settings.n_jobs not in (-1, asked):
                raise InputError(
                    f"give workers={asked} or hydra.launcher.n_jobs={settings.n_jobs}, not both"
                )
            settings.n_jobs = asked
        self._launcher = launcher = Launcher(config)
        if launcher.is_remote:
            _check_shareable(tuning, f"{launcher.name} runs on other machines")
        usual = (
            1 if launcher.in_process else _OF_A_CLUSTER if launcher.is_remote else launcher.workers
        )
        self.count = asked or usual
        self._launch: Launch = self._in_own_processes

    def __str__(self) -> str:
        place = "" if self._launcher.in_process else f" on {self._launcher.name}"
        return f"{self.count} worker{'s' * (self.count > 1)}{place}"

    @contextmanager
    def started(self, tuning: Tuning) -> Iterator[None]:
        if self._launcher.in_process:
            with supervised() if self.count > 1 else nullcontext():
                yield
        else:
            with self._launcher.started(tuning.folders, GO_ON) as self._launch:
                yield

    def race(self, study: SharedStudy, until: float) -> Stop:
        """Where jobs have a time limit, new ones take over for as long as there is work."""
        if self._launcher.in_process and self.count == 1:
            return study.work(until)
        tuning, shift = study.tuning, _SHIFT * self._launcher.job_seconds
        work = partial(_work, tuning, until, shift, socket.gethostname())
        while (left := tuning.trials - len(study.finished())) > 0:
            if time.time() >= until:
                return Stop.TIME
            if Stop.USED_UP in self._call([work] * int(min(self.count, left))):
                return Stop.USED_UP
        return Stop.TOTAL

    def attempts(self, tuning: Tuning, runs: Runs) -> list[Attempt]:
        seconds = len(runs) * nominal_run_seconds(tuning.budget)
        needed = math.ceil(seconds / (_SHIFT * self._launcher.job_seconds))
        jobs = min(max(self.count, needed), len(runs))
        # Whole stretches of runs hold the stations alike, where every other run would not.
        ends = [len(runs) * job // jobs for job in range(jobs + 1)]
        calls = [partial(_attempt_all, tuning, runs[a:b]) for a, b in pairwise(ends)]
        return [own for answer in self._call(calls) for own in answer]

    def _call(self, calls: Sequence[Callable[[], Answer]]) -> list[Answer]:
        answers = []
        for launched in self._launch([partial(_or_fault, call) for call in calls]):
            for answer in launched:
                if isinstance(answer, DuoplanError):
                    raise answer
                answers.append(answer)
        return answers

    def _in_own_processes(self, calls: Sequence[Callable[[], Answer]]) -> Iterator[list[Answer]]:
        yield Parallel(n_jobs=self.count)(delayed(call)() for call in calls)


def _or_fault(call: Callable[[], Any]) -> Any:
    """A launcher would wrap our errors in its own."""
    try:
        return call()
    except DuoplanError as fault:
        return fault


def _work(tuning: Tuning, until: float, shift: float, host: str) -> Stop:
    if socket.gethostname() != host:
        _check_shareable(tuning, f"a worker runs on {socket.gethostname()}")
    return SharedStudy(tuning, is_worker=True).work(min(until, time.time() + shift))


def _attempt_all(tuning: Tuning, runs: Runs) -> list[Attempt]:
    return [attempt(setup, instance, tuning.budget, tuning.folders) for setup, instance in runs]


def _check_shareable(tuning: Tuning, cause: str) -> None:
    if file := sqlite_path(tuning.storage):
        raise InputError(
            f"{cause}, and SQLite ({file}) is safe on only one. Give storage= the address of a "
            "PostgreSQL database; see docs/tuning.md"
        )
