"""Where a tuning's trials run: on this machine's workers, or in a launcher's jobs."""

import math
import socket
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from itertools import pairwise

from omegaconf import DictConfig

from duoplan.experiments.config.grids import is_basic
from duoplan.experiments.launching.jobs import Lost
from duoplan.experiments.launching.launcher import Launch, Launcher, Result, refuse_sqlite
from duoplan.experiments.sweep.batches import nominal_run_seconds
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.scoring import Attempt
from duoplan.experiments.tuning.searcher import Runs, Searcher
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.planners.errors import DuoplanError, warn

GO_ON = "Finished trials are kept; the same command goes on."
_OF_A_CLUSTER = 8  # With many more, most trials would start before any had ended.
_SHIFT = 0.5  # The share of a job's time limit in which it starts work.
_FINALIST = "a finalist"


class LocalVenue:
    def __init__(self, count: int) -> None:
        self.searcher = Searcher(count)

    def __str__(self) -> str:
        return _in_words(self.searcher.pool.size)

    @contextmanager
    def started(self, tuning: Tuning) -> Iterator[None]:
        yield

    def race(self, study: SharedStudy, until: float) -> Stop:
        return study.work(until)

    def attempts(self, tuning: Tuning, runs: Runs) -> list[Attempt]:
        return self.searcher.attempts(tuning, runs, _FINALIST)


class LaunchedVenue:
    _launch: Launch

    def __init__(self, tuning: Tuning, launcher: Launcher) -> None:
        if launcher.is_remote:
            _check_shareable(tuning, f"{launcher.name} runs on other machines")
        usual = _OF_A_CLUSTER if launcher.is_remote else launcher.workers
        self._launcher, self._count = launcher, tuning.options.workers or usual
        self._shift = _SHIFT * launcher.job_seconds
        self.searcher = Searcher()
        """For the default's trial, which the command runs itself."""

    def __str__(self) -> str:
        return f"{_in_words(self._count)} on {self._launcher.name}"

    @contextmanager
    def started(self, tuning: Tuning) -> Iterator[None]:
        with self._launcher.started(tuning.folders, GO_ON) as self._launch:
            yield

    def race(self, study: SharedStudy, until: float) -> Stop:
        """New jobs take over from those that reach their time limit, while there is work."""
        work = partial(_work, study.tuning, until, self._shift, socket.gethostname())
        while (left := study.tuning.trials - len(study.finished())) > 0:
            if time.time() >= until:
                return Stop.TIME
            if Stop.USED_UP in self._call([work] * int(min(self._count, left))):
                return Stop.USED_UP
        return Stop.TOTAL

    def attempts(self, tuning: Tuning, runs: Runs) -> list[Attempt]:
        needed = math.ceil(len(runs) * nominal_run_seconds(tuning.budget) / self._shift)
        jobs = min(max(self._count, needed), len(runs))
        # Whole stretches of runs hold the stations alike, where every other run would not.
        ends = [len(runs) * job // jobs for job in range(jobs + 1)]
        calls = [partial(_attempt_all, tuning, runs[a:b]) for a, b in pairwise(ends)]
        found: dict[int, list[Attempt]] = {}
        while left := [job for job in range(jobs) if job not in found]:
            answers = zip(left, self._call([calls[job] for job in left]), strict=True)
            found |= {job: answer for job, answer in answers if not isinstance(answer, Lost)}
        return [result for job in range(jobs) for result in found[job]]

    def _call(self, calls: Sequence[Callable[[str], Result]]) -> list[Result | Lost]:
        """It is an error if all the jobs are lost."""
        answers = [answer for launched in self._launch(calls) for answer in launched]
        losses = [answer.reason for answer in answers if isinstance(answer, Lost)]
        if len(losses) == len(calls):
            raise DuoplanError(f"the launcher lost its jobs: {losses[0]}\n{GO_ON}")
        for reason in dict.fromkeys(losses):
            warn(f"a job was lost, and others do its work: {reason}")
        return answers


def venue_for(tuning: Tuning, config: DictConfig) -> LocalVenue | LaunchedVenue:
    """`config` holds Hydra's settings."""
    if is_basic(config.hydra):
        return LocalVenue(tuning.options.workers or 1)
    return LaunchedVenue(tuning, Launcher(config, tuning.options.workers))


def _in_words(count: int) -> str:
    return f"{count} worker{'s' * (count > 1)}"


def _work(tuning: Tuning, until: float, shift: float, host: str, job_id: str) -> Stop:
    if socket.gethostname() != host:
        _check_shareable(tuning, f"a worker runs on {socket.gethostname()}")
    with closing(Searcher()) as searcher:
        return SharedStudy(tuning, searcher, joins=True).work(min(until, time.time() + shift))


def _attempt_all(tuning: Tuning, runs: Runs, job_id: str) -> list[Attempt]:
    with closing(Searcher()) as searcher:
        return searcher.attempts(tuning, runs, _FINALIST)


def _check_shareable(tuning: Tuning, cause: str) -> None:
    advice = "Give storage= the address of a PostgreSQL database; see docs/tuning.md"
    refuse_sqlite(tuning.storage, cause, advice)
