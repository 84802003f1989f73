"""Turning one combination's settings into a checked job."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from duoplan.experiments.config.grids import GridPoint
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.options import read_budget
from duoplan.experiments.config.overrides import STATION_FIELDS
from duoplan.experiments.config.solver_reader import SolverReader, idle_settings
from duoplan.experiments.config.solver_spec import (
    SOLVER_GROUPS,
    SOLVER_PARTS,
    TARGET,
    parameter_names,
)
from duoplan.experiments.config.source import packaged_config
from duoplan.experiments.config.stations import Stations, edit_station
from duoplan.experiments.config.trees import Tree, leaves, lookup
from duoplan.experiments.config.usage import Usage, given_keys
from duoplan.experiments.store.provenance import commit_of
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget, abilities_of

_SECTIONS = ("station", STATION_FIELDS, "budget", *SOLVER_GROUPS)
_DEFAULT_CHOICES = {
    group: option
    for entry in packaged_config("run")["defaults"]
    if isinstance(entry, dict)
    for group, option in entry.items()
    if group in SOLVER_PARTS
}


class JobBuilder:
    """A setting that a job's solver lacks is left out of it, and `usage` is told."""

    def __init__(
        self, stations: Stations, folders: list[Path], usage: Usage, usable: set[str]
    ) -> None:
        """`usable` are the keys beside the job's own that the command uses."""
        self._stations, self._solvers = stations, SolverReader(folders, usage)
        self._usage, self._usable = usage, usable
        self._jobs: dict[tuple[Any, ...], Job] = {}
        self._edited: dict[str, Station] = {}
        usage.known |= {"station", *(f"budget.{name}" for name in parameter_names(Budget))}

    def build(self, point: GridPoint) -> Job:
        sections = repr([point.values.get(section) for section in _SECTIONS])
        key = point.composition, sections, *(override.key for override in point.overrides)
        if key not in self._jobs:
            self._jobs[key] = self._build(point)
        return self._jobs[key]

    def _build(self, point: GridPoint) -> Job:
        values, choices = point.values, point.composition.choices
        if not isinstance(fields := values.get(STATION_FIELDS) or {}, dict):
            raise InputError(f"{STATION_FIELDS}: should hold settings, got {fields!r}")
        if values.get("station") is None:
            raise InputError("a job needs a station")
        given = given_keys(point)
        spec, takes, refused = self._solvers.read(point)
        solver, of_solver = spec.solver_and_settings()
        abilities = abilities_of(solver)
        budget = abilities.budget(read_budget(values))
        every = of_solver | {f"budget.{key}": v for key, v in asdict(budget).items()}
        idle = idle_settings(type(solver), every)
        idle |= set() if abilities.counts_moves else {"budget.moves"}
        settings = {
            key: value
            for key, value in every.items()
            if value not in (None, {}) and key not in idle
        }
        # A class that takes an option's place is not what the option's name says.
        settings |= {k: lookup(values, k) for k in given if k in takes and k.endswith(TARGET)}

        usable = {"station", STATION_FIELDS, *takes, *self._usable, *every} - idle
        usable -= set() if abilities.uses_seed else {"seed", "repeats"}
        self._usage.note([key for key in given if key not in refused], usable)
        self._usage.note(sorted(refused & {*given, *point.composition.written.in_options}), ())
        typed = [override.key for override in point.overrides if override.sign != "~"]
        for group, default in _DEFAULT_CHOICES.items():
            if group in typed or choices.get(group) not in (default, None):
                choice = [f"{group}={choices.get(group)}"]
                self._usage.note(choice, choice * (group in spec.parts))

        source, edits = str(values["station"]), dict(leaves(fields))
        names = {group: str(choices.get(group) or "own") for group in ("solver", *spec.parts)}
        return Job(
            station=self._station(source, edits),
            solver=spec,
            budget=budget,
            names={"station": self._stations.name(source)} | names,
            station_edits=edits,
            settings=settings,
            uses_seed=abilities.uses_seed,
            code=(code := spec.code),
            commit=commit_of(code.users_files),
            is_tuned=point.composition.written.tuned,
        )

    def _station(self, source: str, edits: Tree) -> Station:
        if (key := repr((source, edits))) not in self._edited:
            self._edited[key] = edit_station(self._stations.load(source), edits, source=source)
        return self._edited[key]
