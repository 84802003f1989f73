"""A whole tuning: race the trials, judge the best, and write the winner."""

from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from joblib import Parallel, delayed
from optuna.trial import TrialState

from duoplan.experiments.config.solver_file import write_solver_file
from duoplan.experiments.store.client import store_errors
from duoplan.experiments.store.format import StoreError, without_password
from duoplan.experiments.store.liveness import periodically, this_process
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.space import annealer_at
from duoplan.experiments.tuning.study import SharedStudy, trial_value
from duoplan.experiments.tuning.verdict import Verdict, judge


class Tuned(NamedTuple):
    trials: int
    solver_file: Path
    verdict: Verdict


def tune(tuning: Tuning, *, quiet: bool) -> Tuned:
    tuning.location.read_manifest()
    with store_errors(without_password(tuning.storage), "use"):
        study = SharedStudy(tuning)
        recorder = StudyRecorder(tuning)
        try:
            _race(tuning, study, recorder, quiet=quiet)
            finished = study.finished()
            verdict = judge(tuning, finished)
        except KeyboardInterrupt:
            with suppress(StoreError):
                study.fail_dead_trials()
                recorder.interrupted()
            raise KeyboardInterrupt("Finished trials are kept; the same command goes on.") from None
    name = tuning.options.study
    path = Path(tuning.options.store).expanduser() / "tuned" / f"{name}.yaml"
    write_solver_file(path, name, annealer_at(verdict.winner.user_attrs["params"]))
    recorder.conclude(finished, verdict, path.read_text(encoding="utf-8"))
    return Tuned(len(finished), path, verdict)


def _race(tuning: Tuning, study: SharedStudy, recorder: StudyRecorder, *, quiet: bool) -> None:
    bar, total, shown = progress_bar(quiet=quiet), tuning.options.trials, 0
    task = bar.add_task("", total=total)

    def show() -> None:
        nonlocal shown
        finished = study.finished()
        best = min(trial_value(trial) for trial in finished if trial.state == TrialState.COMPLETE)
        bar.update(task, completed=len(finished), description=f"best {best:.5f} of the default's")
        if bar.disable and not quiet and len(finished) > shown:
            print(f"{len(finished)} of {total} trials, best {best:.5f}", flush=True)
        shown = len(finished)
        recorder.record_trials(finished)

    workers = tuning.options.workers
    with bar, periodically(show, 2):
        Parallel(n_jobs=workers)(delayed(_work)(tuning, this_process()) for _ in range(workers))


def _work(tuning: Tuning, launcher: str) -> None:
    SharedStudy(tuning).work(launcher)
