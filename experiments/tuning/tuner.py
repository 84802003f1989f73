"""A whole tuning: race the trials, judge the best, and write the winner."""

import math
import sys
import threading
import time
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import NamedTuple, TextIO

from omegaconf import DictConfig
from optuna.trial import FrozenTrial

from duoplan.experiments.config.errors import warn
from duoplan.experiments.config.solver_file import FORMAT, SolverFile
from duoplan.experiments.printing import uncaptured
from duoplan.experiments.store.format import StoreError
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.experiments.tuning.trials import failure_of, ranked, setup_of, trial_value
from duoplan.experiments.tuning.verdict import Verdict, judge
from duoplan.experiments.tuning.workers import GO_ON, Workers
from duoplan.planners.errors import DuoplanError, NotApplicableError
from duoplan.planners.search.protocol import abilities_of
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
    workers = Workers(tuning, config)
    check_output(tuning.solver_file)
    _prepare(tuning)
    until = time.time() + (tuning.options.timeout or math.inf)
    study = SharedStudy(tuning)
    tuning = study.tuning
    recorder = StudyRecorder(tuning, study.id)
    if not quiet:
        print(f"Tuning {tuning.space.default.names['solver']} with {workers}, over:")
        print(*(f"  {own.key}={own.text}" for own in tuning.space.dimensions), sep="\n", flush=True)
    try:
        with workers.started(tuning), uncaptured(sys.stdout) as terminal:
            watch = _Watch(study, recorder, terminal, quiet=quiet)
            with watch.bar, periodically(watch.show, 2):
                stop = workers.race(study, until)
            finished = watch.show()
            if not quiet:
                print("Running the finalists again, and testing the winner.", flush=True)
            verdict = judge(tuning, finished, partial(workers.attempts, tuning))
    except KeyboardInterrupt:
        with suppress(StoreError), study.errors():
            study.fail_dead_trials()
            recorder.interrupted()
        raise KeyboardInterrupt(GO_ON) from None
    except BrokenExecutor:
        raise DuoplanError(f"a worker was killed. {GO_ON}") from None
    except StoreError as error:
        raise StoreError(f"{error}\n{GO_ON}") from None
    tuned = Tuned(tuning, finished, stop, verdict)
    write_solver(tuning.solver_file, tuning, tuned.winner)
    recorder.conclude(finished, verdict, tuning.solver_file.read_text(encoding="utf-8"))
    study.annotate(winner=verdict.winner.number, verdict=str(verdict))
    return tuned


def write_solver(path: Path, tuning: Tuning, setup: Setup) -> None:
    nodes = dict(setup.nodes)
    if "schedule" in nodes:
        nodes["schedule"] = {"name": setup.names["schedule"]} | nodes["schedule"]
    budget = {name: limit for name, limit in asdict(tuning.budget).items() if limit}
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


def _prepare(tuning: Tuning) -> None:
    """Compile before the clock starts, and refuse a station that the solver cannot take."""
    prepare = abilities_of(tuning.space.default.spec(tuning.folders).build()).prepare
    for name, station in (tuning.train | tuning.test).items():
        try:
            prepare(station)
        except NotApplicableError as error:
            raise NotApplicableError(f"{name}: {error}") from None
        except (Exception, SystemExit):  # It does so again as part of a run, which reports it.
            return


class _Watch:
    """Shows and records the trials that have finished, whichever process ran them."""

    def __init__(
        self, study: SharedStudy, recorder: StudyRecorder, terminal: TextIO, *, quiet: bool
    ) -> None:
        self._study, self._recorder, self._terminal, self._quiet = study, recorder, terminal, quiet
        self._total = study.tuning.trials if study.tuning.trials < math.inf else None
        self.bar = progress_bar(terminal, quiet=quiet)
        self._task = self.bar.add_task("", total=self._total)
        self._shown, self._reasons, self._lock = 0, set[str](), threading.Lock()

    def show(self) -> list[FrozenTrial]:
        with self._lock:
            finished = self._study.finished()
            best = f"best {trial_value(ranked(finished)[0]):.5f}"
            self.bar.update(
                self._task, completed=len(finished), description=f"{best} of the default's"
            )
            if self.bar.disable and not self._quiet and len(finished) > self._shown:
                total = f" of {self._total}" if self._total else ""
                print(f"{len(finished)}{total} trials, {best}", file=self._terminal, flush=True)
            self._shown = len(finished)
            for trial in finished:
                reason = failure_of(trial)
                if reason and reason not in self._reasons and len(self._reasons) < _MOST_REASONS:
                    self._reasons.add(reason)
                    warn(f"trial {trial.number} is lost: {reason}")
            self._recorder.record_trials(finished)
            return finished
