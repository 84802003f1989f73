"""Reading an experiment back. Nothing here creates or changes a store."""

import json
import math
import shlex
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
import pandas as pd

from duoplan.experiments.store.addresses import masked, masked_address
from duoplan.experiments.store.backend import Experiment, Query, Run
from duoplan.experiments.store.format import (
    FORMAT,
    Location,
    StoreError,
    Tag,
    check_format,
    store_errors,
)
from duoplan.experiments.store.opening import open_to_read
from duoplan.planners.errors import DuoplanError, InputError, suggest
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.plan import Plan, parse_plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import TracePoint
from duoplan.planners.stations.station_file import parse_station
from duoplan.planners.stations.yaml_text import parse_yaml
from duoplan.reports.data import Loss, ReportData, StudySummary

Content = TypeVar("Content")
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
    "steps",
    "least_distance",
    "crossing_steps",
    "settings",
)


class StoredExperiment:
    """An experiment by name; by default, the one with the latest run.

    A file that is missing or damaged is read as None, and noted in `losses`.
    """

    def __init__(self, location: Location, name: str | None = None) -> None:
        self._location = location
        with store_errors(location, "read"):
            self._backend = open_to_read(location)
            self._experiments = {e.id: e for e in self._backend.experiments() if e.active}
            experiment = self._choose(name)
            check_format(experiment.tags.get(Tag.FORMAT, FORMAT), location)
            runs = _counted(self._backend.runs([experiment.id], Query(tags={Tag.JOB: None})))
        self.id, self.name = experiment.id, experiment.name
        self.runs = _table(runs)
        self.losses: dict[tuple[str, str], Loss] = {}
        self._runs = {run.id: run for run in runs}
        self._stations: dict[str, Station | None] = {}

    def trace(self, run_id: str) -> np.ndarray | None:
        def parse(text: str) -> np.ndarray:
            points = np.array(json.loads(text), float)
            if points.shape[1:] != (len(TracePoint._fields),):
                raise ValueError("it is not a list of points")
            return points

        return self._read(self._runs[run_id], "trace.json", parse)

    def plan(self, run_id: str) -> Plan | None:
        run, station = self._runs[run_id], self.station(run_id)

        def parse(text: str) -> Plan:
            plan, recorded = parse_plan(json.loads(text)), run.metrics["makespan"]
            if station and not math.isclose(
                evaluate(station, plan).makespan, recorded, rel_tol=1e-6
            ):
                raise ValueError("its makespan is not the run's")
            return plan

        return self._read(run, "plan.json", parse)

    def station(self, run_id: str) -> Station | None:
        """From this run's file or, failing that, from that of another run on the same station."""
        content = self._runs[run_id].tags[Tag.STATION]

        def parse(text: str) -> Station:
            station = parse_station(parse_yaml(text, source="the file"))
            if station.content_hash != content:  # A file that was cut may still be a station.
                raise ValueError("it is not the run's station")
            return station

        if content not in self._stations:
            sources = (
                run
                for run in (self._runs[run_id], *self._runs.values())
                if run.status == "FINISHED" and run.tags[Tag.STATION] == content
            )
            found = (self._read(run, "station.yaml", parse) for run in sources)
            self._stations[content] = next(filter(None, found), None)
        return self._stations[content]

    def names(self) -> list[str]:
        """Of all the experiments that duoplan made in this store."""
        return sorted(e.name for e in self._experiments.values() if Tag.FORMAT in e.tags)

    def report_data(self) -> ReportData:
        return ReportData(
            self.name,
            self.runs,
            cache(self.trace),
            self.plan,
            self.station,
            self.studies(),
            self.losses.values(),
        )

    def studies(self) -> list[StudySummary]:
        """The whole store's finished studies, as any experiment may use their solvers."""
        with store_errors(self._location, "read"):
            finished = Query(tags={Tag.STUDY: None}, status="FINISHED")
            parents = self._backend.runs(list(self._experiments), finished)
        summaries = (
            self._read(run, "study.json", lambda text: StudySummary(**json.loads(text)))
            for run in reversed(parents)
        )
        return [summary for summary in summaries if summary]

    def _read(self, run: Run, name: str, parse: Callable[[str], Content]) -> Content | None:
        try:
            with store_errors(self._location, "read"):
                content = self._backend.read_file(run, name)
            return parse(content.decode())
        except StoreError as error:
            cause = "missing" if "No such file" in str(error) else str(error)
        except (DuoplanError, ValueError, TypeError) as error:
            cause = f"damaged: {error}"
        self.losses[run.id, name] = Loss(run.name, run.id, name, cause)
        return None

    def _choose(self, name: str | None) -> Experiment:
        if name is not None:
            for experiment in self._experiments.values():
                if experiment.name == name:
                    return experiment
            advice = suggest(name, self.names())
            raise InputError(f"{self._location} has no experiment {name!r}. {advice}")
        for tag in (Tag.JOB, Tag.STUDY):
            latest = Query(tags={tag: None}, latest_only=True)
            for run in self._backend.runs(list(self._experiments), latest):
                return self._experiments[run.experiment_id]
        raise InputError(f"{self._location} holds no runs yet; `duoplan run` records some")


def load_runs(
    store: str | Path = "results", *, experiment: str | None = None, tracking_uri: str | None = None
) -> pd.DataFrame:
    """An experiment's runs: a row each, and a column for each param and metric.

    A run that was made more than once appears once: its latest result or, without one, its latest
    attempt. Tuning trials are left out. Times are in seconds. The store is never changed.

    Args:
        store: The store's folder.
        experiment: Its name; by default, the one with the latest run.
        tracking_uri: Another MLflow backend; by default MLFLOW_TRACKING_URI, or the store's own.
    """
    return StoredExperiment(Location.resolve(store, tracking_uri), experiment).runs


def _counted(runs: list[Run]) -> list[Run]:
    chosen: dict[tuple[str, str], Run] = {}
    for run in sorted(runs, key=lambda run: run.status == "FINISHED"):
        if "seed" in run.params:  # Otherwise it was killed in the instant of its creation.
            chosen[run.tags[Tag.JOB], run.params["seed"]] = run
    return list(chosen.values())


def _table(runs: list[Run]) -> pd.DataFrame:
    safe_command = cache(_masked_command)  # Earlier releases let some passwords into the tags.
    rows = [_row(run) for run in runs]
    for row in rows:
        row["command"] = safe_command(row["command"])
        row["reason"] = row["reason"] and masked(row["reason"])
    columns = dict.fromkeys([*_ALWAYS, *_TAG_COLUMNS, *(key for row in rows for key in row)])
    return pd.DataFrame(rows, columns=list(columns))


def _row(run: Run) -> dict[str, Any]:
    settings = dict(run.params)
    seed = int(settings.pop("seed"))
    tags = {column: run.tags.get(tag, "") for column, tag in _TAG_COLUMNS.items()}
    if run.status == "RUNNING":
        tags["outcome"] = "running"
    metrics = run.metrics if run.status == "FINISHED" else {}
    return {"run_id": run.id, "seed": seed, "settings": settings} | settings | tags | metrics


def _masked_command(command: str) -> str:
    with suppress(ValueError):  # A long command was cut, perhaps inside a quote.
        return shlex.join(map(masked_address, shlex.split(command)))
    return masked_address(command)
