"""The files of stored runs. One that is missing or damaged is read as None, and noted."""

import json
import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np
from pydantic_core import from_json

from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Location, StoreError, Tag, store_errors
from duoplan.experiments.store.runs import Run
from duoplan.planners.errors import DuoplanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.plan import Plan, parse_plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate
from duoplan.planners.search.protocol import TracePoint
from duoplan.planners.stations.yaml_text import parse_yaml
from duoplan.reports.data import Loss

Content = TypeVar("Content")


@dataclass
class FileCache:
    """What was read before. A run's files never change."""

    traces: dict[str, np.ndarray] = field(default_factory=dict)
    """By run id."""
    stations: dict[str, Station] = field(default_factory=dict)
    """By the hash of their content."""


class RunFiles:
    def __init__(
        self, backend: Backend, location: Location, runs: list[Run], cache: FileCache
    ) -> None:
        self._backend, self._location = backend, location
        self._traces, self._stations = cache.traces, cache.stations
        self._runs = {run.id: run for run in runs}
        self.losses: dict[tuple[str, str], Loss] = {}

    def trace(self, run_id: str) -> np.ndarray | None:
        def parse(text: str) -> np.ndarray:
            points = np.array(from_json(text), float)  # Several times as quick as json.
            if points.shape[1:] != (len(TracePoint._fields),):
                raise ValueError("it is not a list of points")
            return points

        if run_id not in self._traces:
            points = self.read(self._runs[run_id], "trace.json", parse)
            self._traces.update({} if points is None else {run_id: points})
        return self._traces.get(run_id)

    def plan(self, run_id: str) -> Plan | None:
        run, station = self._runs[run_id], self.station(run_id)

        def parse(text: str) -> Plan:
            plan, recorded = parse_plan(json.loads(text)), run.metrics["makespan"]
            if station and not math.isclose(
                evaluate(station, plan).makespan, recorded, rel_tol=1e-6
            ):
                raise ValueError("its makespan is not the run's")
            return plan

        return self.read(run, "plan.json", parse)

    def station(self, run_id: str) -> Station | None:
        """From this run's file or, failing that, from that of another run on the same station."""
        content = self._runs[run_id].tags[Tag.STATION]

        def parse(text: str) -> Station:
            station = validate(Station, parse_yaml(text, source="the file"), source="station")
            if station.content_hash != content:  # A file that was cut may still be a station.
                raise ValueError("it is not the run's station")
            return station

        if content not in self._stations:
            sources = (
                run
                for run in (self._runs[run_id], *self._runs.values())
                if run.has_plan and run.tags[Tag.STATION] == content
            )
            found = (self.read(run, "station.yaml", parse) for run in sources)
            if station := next(filter(None, found), None):
                self._stations[content] = station
        return self._stations.get(content)

    def read(self, run: Run, name: str, parse: Callable[[str], Content]) -> Content | None:
        if (run.id, name) in self.losses:
            return None
        try:
            with store_errors(self._location, "read"):
                content = self._backend.artifacts.read(run, name)
            return parse(content.decode())
        except StoreError as error:
            cause = "missing" if "No such file" in str(error) else str(error)
        except (DuoplanError, ValueError, TypeError) as error:
            cause = f"damaged: {error}"
        self.losses[run.id, name] = Loss(run.name, run.id, name, cause)
        return None
