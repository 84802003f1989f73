"""A whole tuning: race the trials, judge the best, and write the winner."""

import math
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from omegaconf import DictConfig
from optuna.trial import FrozenTrial

from duoplan.experiments.config.solver_file import FORMAT, SolverFile
from duoplan.experiments.store.format import StoreError
from duoplan.experiments.store.liveness import periodically
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.recording import StudyRecorder
from duoplan.experiments.tuning.space import Setup
from duoplan.experiments.tuning.study import SharedStudy, Stop
from duoplan.experiments.tuning.trials import (
    setup_of,
)
from duoplan.experiments.tuning.venues import GO_ON, LaunchedVenue, venue_for
from duoplan.experiments.tuning.verdict import Verdict, judge
from duoplan.experiments.tuning.watch import TrialWatch
from duoplan.experiments.workers.threads import briefly
from duoplan.planners.files import check_output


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
    venue = venue_for(tuning, config)
    check_output(tuning.solver_file)
    with closing(venue.searcher):
        venue.searcher.check_stations(tuning)  # This also compiles, before the clock starts.
        until = time.time() + (tuning.options.timeout or math.inf)
        study = SharedStudy(tuning, venue.searcher)
        tuning = study.tuning
        recorder = StudyRecorder(tuning, study.id)
        if not quiet:
            print(f"Tuning {tuning.space.default.names['solver']} with {venue}, over:")
            print(*(f"  {d.listed}" for d in tuning.space.dimensions), sep="\n", flush=True)
        with _ending_tidily(study, recorder), venue.started(tuning):
            watch = TrialWatch(
                study, recorder, quiet=quiet, launched=isinstance(venue, LaunchedVenue)
            )
            with watch.bar, periodically(watch.show, 2):
                stop = venue.race(study, until)
            finished = watch.show()
            study.mention_unused_trials()
            if not quiet:
                print("Running the finalists again, and testing the winner.", flush=True)
            verdict = judge(tuning, finished, partial(venue.attempts, tuning))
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
