"""Reading an experiment back. Nothing here creates or changes a store."""

import json
import tempfile
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from duoplan.experiments.store.client import connect, search, store_errors
from duoplan.experiments.store.format import FORMAT, Location, Tag, check_format
from duoplan.planners.errors import InputError, suggest
from duoplan.planners.plan import Plan, parse_plan
from duoplan.planners.station import Station
from duoplan.planners.station_file import parse_station
from duoplan.planners.yaml_text import parse_yaml
from duoplan.reports.data import ReportData, StudySummary

if TYPE_CHECKING:
    from mlflow.entities import Experiment, Run

_TAG_COLUMNS = {
    "job": Tag.JOB,
    "station_hash": Tag.STATION,
    "code_version": Tag.CODE,
    "outcome": Tag.OUTCOME,
    "reason": Tag.REASON,
    "command": Tag.COMMAND,
    "sweep": Tag.SWEEP,
    "packages": Tag.PACKAGES,
    "cpu": Tag.CPU,
}
_ALWAYS = (
    "run_id",
    "station",
    "solver",
    "seed",
    "makespan",
    "lower_bound",
    "best_known",
    "moves",
    "search_seconds",
    "settings",
)


class StoredExperiment:
    """An experiment by name; by default, the one with the latest run."""

    def __init__(self, location: Location, name: str | None = None) -> None:
        self._location = location
        if not location.tracking_uri and not location.database.is_file():
            raise InputError(f"{location}: there is no store here; `duoplan run` makes one")
        location.read_manifest()
        with store_errors(location, "read"):
            self._client = connect(location.uri)
            experiment = self._choose(name)
            check_format(experiment.tags.get(Tag.FORMAT, FORMAT), location)
            runs = search(self._client, experiment.experiment_id, _has(Tag.JOB))
        self.id: str = experiment.experiment_id
        self.name: str = experiment.name
        self.runs = _table(runs)

    def trace(self, run_id: str) -> np.ndarray:
        return np.array(json.loads(self._read(run_id, "trace.json")))

    def plan(self, run_id: str) -> Plan:
        return parse_plan(json.loads(self._read(run_id, "plan.json")))

    def station(self, run_id: str) -> Station:
        return parse_station(parse_yaml(self._read(run_id, "station.yaml"), source=run_id))

    def names(self) -> list[str]:
        """Of all the experiments that duoplan made in this store."""
        with store_errors(self._location, "read"):
            experiments = self._client.search_experiments()
        return sorted(found.name for found in experiments if Tag.FORMAT in found.tags)

    def report_data(self) -> ReportData:
        return ReportData(
            self.name, self.runs, cache(self.trace), self.plan, self.station, self.studies()
        )

    def studies(self) -> list[StudySummary]:
        """The whole store's finished studies, as any experiment may use their solvers."""
        with store_errors(self._location, "read"):
            experiments = [found.experiment_id for found in self._client.search_experiments()]
            finished = f"{_has(Tag.STUDY)} AND attributes.status = 'FINISHED'"
            parents = self._client.search_runs(experiments, finished)
        return [
            StudySummary(**json.loads(self._read(run.info.run_id, "study.json"))) for run in parents
        ]

    def _read(self, run_id: str, name: str) -> str:
        with store_errors(self._location, "read"):
            if (local := self._location.artifacts(run_id) / name).is_file():
                return local.read_text(encoding="utf-8")
            with tempfile.TemporaryDirectory() as folder:
                copy = self._client.download_artifacts(run_id, name, folder)
                return Path(copy).read_text(encoding="utf-8")

    def _choose(self, name: str | None) -> "Experiment":
        experiments = {found.name: found for found in self._client.search_experiments()}
        if name is not None:
            if name not in experiments:
                ours = [key for key, found in experiments.items() if Tag.FORMAT in found.tags]
                raise InputError(
                    f"{self._location} has no experiment {name!r}. {suggest(name, ours)}"
                )
            return experiments[name]
        by_id = {found.experiment_id: found for found in experiments.values()}
        for tag in (Tag.JOB, Tag.STUDY):
            if latest := self._client.search_runs(list(by_id), _has(tag), max_results=1):
                return by_id[latest[0].info.experiment_id]
        raise InputError(f"{self._location} holds no runs yet; `duoplan run` records some")


def load_runs(
    store: str | Path = "results", *, experiment: str | None = None, tracking_uri: str | None = None
) -> pd.DataFrame:
    """An experiment's runs, a row each, with a column for each param and metric.

    A run that was made more than once appears once: its latest result or, without one, its latest
    attempt. Tuning trials are left out.
    """
    return StoredExperiment(Location.resolve(store, tracking_uri), experiment).runs


def _table(runs: list["Run"]) -> pd.DataFrame:
    chosen: dict[tuple[str, str], Run] = {}
    for run in sorted(runs, key=lambda run: run.info.status == "FINISHED"):
        if "seed" in run.data.params:  # Otherwise it was killed in the instant of its creation.
            chosen[run.data.tags[Tag.JOB], run.data.params["seed"]] = run
    rows = [_row(run) for run in chosen.values()]
    columns = dict.fromkeys([*_ALWAYS, *_TAG_COLUMNS, *(key for row in rows for key in row)])
    return pd.DataFrame(rows, columns=list(columns))


def _row(run: "Run") -> dict[str, Any]:
    settings = dict(run.data.params)
    seed = int(settings.pop("seed"))
    tags = {column: run.data.tags.get(tag, "") for column, tag in _TAG_COLUMNS.items()}
    if run.info.status == "RUNNING":
        tags["outcome"] = "running"
    metrics = run.data.metrics if run.info.status == "FINISHED" else {}
    return (
        {"run_id": run.info.run_id, "seed": seed, "settings": settings} | settings | tags | metrics
    )


def _has(tag: Tag) -> str:
    return f"tags.`{tag}` LIKE '%'"
