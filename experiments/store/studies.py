"""Tuning studies, read back from their runs in MLflow."""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.run_files import RunFiles
from duoplan.experiments.store.runs import Query, Run
from duoplan.reports.data import StudySummary


def trials_of(parent: Run) -> Query:
    """The runs of a study's trials that have ended. A user's own runs may be nested there too."""
    return Query({Tag.PARENT: parent.id, Tag.OUTCOME: None})


def tuned_in(run: Run) -> str | None:
    """The name of the study from which the run's solver came, if it came from one."""
    # A study of format 1 has no such tag, and tuned only the annealer.
    is_of_the_first_release = Tag.JOB in run.tags and run.params.get("mix") == "tuned"
    return run.tags.get(Tag.TUNED_IN, run.params["solver"] if is_of_the_first_release else None)


def read_study(backend: Backend, files: RunFiles, parent: Run) -> StudySummary | None:
    """None if it has no trial yet, or if its file is lost."""
    name = parent.tags[Tag.STUDY]  # Its file has the old name, if a merge gave it another.
    if parent.outcome == "complete":
        study = files.read(parent, "study.json", lambda text: StudySummary(**json.loads(text)))
        return study and replace(study, name=name, winner=int(parent.metrics["winner"]))
    trials: list[dict[str, Any]] = [
        {
            "number": int(run.params["trial"]),
            "value": run.metrics["value"],
            "pruned": run.outcome == "pruned",
        }
        | {key: _typed(value) for key, value in run.params.items() if key != "trial"}
        for run in backend.runs([parent.experiment_id], trials_of(parent))
        if run.outcome in ("complete", "pruned")
    ]
    verdict = f"It has {len(trials)} trials so far, and has not ended, so there is no winner yet."
    return StudySummary(name, trials, {}, verdict) if trials else None


def _typed(value: str) -> Any:
    with suppress(ValueError):
        return float(value)
    return value
