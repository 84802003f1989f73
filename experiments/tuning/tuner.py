"""A whole tuning: race the trials, judge the best, and write the winner."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from omegaconf import DictConfig
from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.config.solver_file import FORMAT, SolverFile
from duoplan.experiments.store.format import StoreError
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.experiments.tuning.trials import (
    failure_of,
    is_default,
    is_finished,
    ranked,
    setup_of,
    trial_value,
)
from duoplan.experiments.tuning.verdict import Verdict, judge
from duoplan.experiments.tuning.workers import GO_ON, LaunchedWorkers, workers_for
from duoplan.experiments.workers.stragglers import Stragglers
from duoplan.experiments.workers.threads import briefly
from duoplan.planners.errors import warn
from duoplan.planners.stations.files import check_output

_MOST_REASONS = 5


class Tuned(NamedTuple):
    tuning: Tuning
    """As the study began it."""
    finished: list[FrozenTrial]
    stop: Stop
    verdict: Verdict

    @property
    def winner(self) -> Setup:
        return setup_of(self.verdict.winner, self.tuning.space)


def tune(tuning: Tuning, config: DictConfig, *, quiet: bool) -> Tuned:
    """`config` holds Hydra's settings."""
    tuning.location.check_manifest()
    workers = workers_for(tuning, config)
    check_output(tuning.solver_file)
    with closing(workers.searcher):
        workers.searcher.check_stations(tuning)  # This also compiles, before the clock starts.
        until = time.time() + (tuning.options.timeout or math.inf)
        study = SharedStudy(tuning, workers.searcher)
        tuning = study.tuning
        recorder = StudyRecorder(tuning, study.id)
        if not quiet:
            print(f"Tuning {tuning.space.default.names['solver']} with {workers}, over:")
            print(*(f"  {d.key}={d.text}" for d in tuning.space.dimensions), sep="\n", flush=True)
        with _ending_tidily(study, recorder), workers.started(tuning):
            watch = _Watch(
                study, recorder, quiet=quiet, launched=isinstance(workers, LaunchedWorkers)
            )
            with watch.bar, periodically(watch.show, 2):
                stop = workers.race(study, until)
            finished = watch.show()
            if not quiet:
                print("Running the finalists again, and testing the winner.", flush=True)
            verdict = judge(tuning, finished, partial(workers.attempts, tuning))
    tuned = Tuned(tuning, finished, stop, verdict)
    write_solver(tuning.solver_file, tuning, tuned.winner)
    recorder.conclude(finished, verdict, tuning.solver_file.read_text(encoding="utf-8"))
    study.annotate(winner=verdict.winner.number, verdict=str(verdict))
    return tuned


def write_solver(path: Path, tuning: Tuning, setup: Setup) -> None:
    nodes = dict(setup.nodes)
    if "schedule" in nodes:
        nodes["schedule"] = {"name": setup.names["schedule"]} | nodes["schedule"]
    budget = tuning.limits_of_budget
    purpose = {"train": list(tuning.train), "test": list(tuning.test), "budget": budget}
    SolverFile(
        format=FORMAT, name=path.stem, based_on=tuning.based_on, tuned_for=purpose, **nodes
    ).write(path)


def default_solver(tuned: Tuned, asked: Tuning) -> str:
    """What to give as `solver=` for the study's default: its name, or else a file made for it."""
    default, path = tuned.tuning.space.default, tuned.tuning.solver_file
    if asked.is_plain and default == asked.space.default:
        return asked.based_on
    path = path.parent / "defaults" / f"{path.stem}-default.yaml"
    write_solver(path, tuned.tuning, default)
    return str(path)


@contextmanager
def _ending_tidily(study: SharedStudy, recorder: StudyRecorder) -> Iterator[None]:
    def note_interruption() -> None:
        study.fail_dead_trials()
        recorder.interrupted()

    try:
        yield
    except KeyboardInterrupt:
        briefly(note_interruption)
        raise KeyboardInterrupt(GO_ON) from None
    except StoreError as error:
        raise StoreError(f"{error}\n{GO_ON}") from None


class _Watch:
    """Shows and records the trials that have finished, whichever process ran them."""

    def __init__(
        self, study: SharedStudy, recorder: StudyRecorder, *, quiet: bool, launched: bool
    ) -> None:
        self._study, self._recorder, self._quiet = study, recorder, quiet
        # A launcher's job names a slow run too, but perhaps only in a file on a cluster.
        self._stragglers = Stragglers() if launched and not study.tuning.limit.ends_a_hang else None
        self._total = study.tuning.trials if study.tuning.trials < math.inf else None
        self.bar = progress_bar(quiet=quiet)
        self._task = self.bar.add_task("", total=self._total)
        self._shown, self._reasons, self._lock = 0, set[str](), threading.Lock()

    def show(self) -> list[FrozenTrial]:
        with self._lock:
            trials = self._study.trials()
            finished = list(filter(is_finished, trials))
            if self._stragglers:
                _name_stragglers(self._stragglers, trials)
            best = f"best {trial_value(ranked(finished)[0]):.5f}"
            self.bar.update(
                self._task, completed=len(finished), description=f"{best} of the default's"
            )
            if self.bar.disable and not self._quiet and len(finished) > self._shown:
                total = f" of {self._total}" if self._total else ""
                print(f"{len(finished)}{total} trials, {best}", flush=True)
            self._shown = len(finished)
            for trial in finished:
                reason = failure_of(trial)
                if reason and reason not in self._reasons and len(self._reasons) < _MOST_REASONS:
                    self._reasons.add(reason)
                    warn(f"trial {trial.number} is lost: {reason}")
            self._recorder.record_trials(finished)
            return finished


def _name_stragglers(stragglers: Stragglers, trials: list[FrozenTrial]) -> None:
    for trial in trials:
        # A trial that was stopped is shorter, and the default's is added only when it is over.
        if trial.duration and trial.state == TrialState.COMPLETE and not is_default(trial):
            stragglers.note("trials", trial.duration.total_seconds())
    running = (trial for trial in trials if trial.state == TrialState.RUNNING)
    stragglers.check_all({f"trial {trial.number}": "trials" for trial in running})
