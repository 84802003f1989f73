"""Following a study from the command, while its trials run here or elsewhere."""

import math
import threading

from optuna.trial import FrozenTrial, TrialState

from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.study import SharedStudy
from duoplan.experiments.tuning.trials import (
    failure_of,
    is_default,
    is_finished,
    ranked,
    trial_value,
)
from duoplan.experiments.workers.stragglers import Stragglers
from duoplan.planners.errors import warn

_MOST_REASONS = 5


class TrialWatch:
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
