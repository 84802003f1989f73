"""Tuning studies, read back from their runs in MLflow."""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

from duoplan.experiments.store.backend import Backend, Query, Run
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.run_files import RunFiles
from duoplan.reports.data import StudySummary


def read_study(backend: Backend, files: RunFiles, parent: Run) -> StudySummary | None:
    """None if it has no trial yet, or if its file is lost."""
    if parent.status == "FINISHED":
        study = files.read(parent, "study.json", lambda text: StudySummary(**json.loads(text)))
        return study and replace(study, winner=int(parent.metrics["winner"]))
    children = Query({Tag.PARENT: parent.id}, status="FINISHED")
    trials: list[dict[str, Any]] = [
        {
            "number": int(run.params["trial"]),
            "value": run.metrics["value"],
            "pruned": run.tags[Tag.OUTCOME] == "pruned",
        }
        | {key: _typed(value) for key, value in run.params.items() if key != "trial"}
        for run in backend.runs([parent.experiment_id], children)
    ]
    verdict = f"It has {len(trials)} trials so far, and has not ended, so there is no winner yet."
    return StudySummary(parent.tags[Tag.STUDY], trials, {}, verdict) if trials else None


def _typed(value: str) -> Any:
    with suppress(ValueError):
        return float(value)
    return value
