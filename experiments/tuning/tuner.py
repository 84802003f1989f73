"""A whole tuning: race the trials, judge the best, and write the winner."""

from concurrent.futures import BrokenExecutor
from contextlib import nullcontext, suppress
from pathlib import Path
from typing import NamedTuple

from joblib import Parallel, delayed
from optuna.trial import TrialState

from duoplan.experiments.config.solver_file import write_solver_file
from duoplan.experiments.processes import supervised
from duoplan.experiments.store.format import StoreError
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.space import annealer_at
from duoplan.experiments.tuning.study import SharedStudy, trial_value
from duoplan.experiments.tuning.verdict import Verdict, judge
from duoplan.planners.errors import DuoplanError
from duoplan.planners.stations.files import check_output

_GO_ON = "Finished trials are kept; the same command goes on."


class Tuned(NamedTuple):
    trials: int
    solver_file: Path
    verdict: Verdict


def tune(tuning: Tuning, *, quiet: bool) -> Tuned:
    name, path = tuning.options.study, tuning.solver_file
    tuning.location.check_manifest()
    check_output(path)
    study = SharedStudy(tuning)
    recorder = StudyRecorder(tuning, study.id)
    try:
        with supervised() if tuning.options.workers > 1 else nullcontext():
            _race(tuning, study, recorder, quiet=quiet)
            finished = study.finished()
            verdict = judge(tuning, finished)
    except KeyboardInterrupt:
        with suppress(StoreError), study.errors():
            study.fail_dead_trials()
            recorder.interrupted()
        raise KeyboardInterrupt(_GO_ON) from None
    except BrokenExecutor:
        raise DuoplanError(f"a worker was killed. {_GO_ON}") from None
    except StoreError as error:
        raise StoreError(f"{error}\n{_GO_ON}") from None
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
        Parallel(n_jobs=workers)(delayed(_work)(tuning) for _ in range(workers))


def _work(tuning: Tuning) -> None:
    SharedStudy(tuning).work()
