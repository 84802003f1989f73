"""Turning one combination's settings into a checked job."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

from duoplan.experiments.config.grids import Point
from duoplan.experiments.config.jobs import Job
from duoplan.experiments.config.options import read_budget
from duoplan.experiments.config.overrides import STATION_FIELDS
from duoplan.experiments.config.solver_spec import (
    INSTRUCTIONS,
    SOLVER_PARTS,
    TARGET,
    SolverSpec,
    locate,
    parameter_names,
    takes_any_keyword,
)
from duoplan.experiments.config.stations import Stations, edit_station
from duoplan.experiments.config.trees import ABSENT, Tree, copied, leaves, lookup, remove
from duoplan.experiments.config.usage import Usage, given_keys, typed_keys
from duoplan.planners.errors import InputError
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.protocol import Budget, Solver, abilities_of
from duoplan.planners.search.schedules import SCHEDULES
from duoplan.planners.solvers.registry import SOLVERS

_GROUPS = ("solver", *SOLVER_PARTS)
_SECTIONS = ("station", STATION_FIELDS, "budget", *_GROUPS)
_DEFAULT_CHOICES = {"mix": "mixed", "schedule": "geometric"}
_MIX = f"{Mix.__module__}.{Mix.__name__}"


class JobBuilder:
    """A setting that a job's solver lacks is left out of it, and `usage` is told."""

    def __init__(
        self, stations: Stations, folders: list[Path], usage: Usage, usable: set[str]
    ) -> None:
        """`usable` are the keys beside the job's own that the command uses."""
        self._stations, self._folders = stations, tuple(folders)
        self._usage, self._usable = usage, usable
        self._jobs: dict[tuple[Any, ...], Job] = {}
        self._edited: dict[str, Station] = {}
        usage.known |= {"station", *(f"budget.{name}" for name in parameter_names(Budget))}
        for group, kinds in (("solver", SOLVERS), ("schedule", SCHEDULES), ("mix", {"": Mix})):
            for kind in kinds.values():
                self._learn(group, kind)

    def build(self, point: Point) -> Job:
        sections = repr([point.values.get(section) for section in _SECTIONS])
        key = point.composition, sections, *(override.key for override in point.overrides)
        if key not in self._jobs:
            self._jobs[key] = self._build(point)
        return self._jobs[key]

    def _build(self, point: Point) -> Job:
        values, choices = point.values, point.composition.choices
        for section in (STATION_FIELDS, *_GROUPS):
            if not isinstance(values.get(section) or {}, dict):
                raise InputError(f"{section}: should hold settings, got {values[section]!r}")
        for needed in ("station", "solver"):
            if values.get(needed) is None:
                raise InputError(f"a job needs a {needed}")
        given = given_keys(point)
        spec, takes, refused = self._solver(point)
        solver = spec.build()
        abilities = abilities_of(solver)
        budget = abilities.budget(read_budget(values))
        every = spec.settings() | {f"budget.{key}": v for key, v in asdict(budget).items()}
        idle = _idle(every, solver)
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
        self._usage.note(sorted(refused & {*given, *point.composition.in_options}), ())
        typed = [override.key for override in point.overrides if override.sign != "~"]
        for group, default in _DEFAULT_CHOICES.items():
            if group in typed or choices.get(group) not in (default, None):
                choice = [f"{group}={choices.get(group)}"]
                self._usage.note(choice, choice * (group in spec.parts))

        source, edits = str(values["station"]), dict(leaves(values.get(STATION_FIELDS) or {}))
        names = {group: str(choices.get(group) or "own") for group in ("solver", *spec.parts)}
        return Job(
            station=self._station(source, edits),
            solver=spec,
            budget=budget,
            names={"station": self._stations.name(source)} | names,
            station_edits=edits,
            settings=settings,
            uses_seed=abilities.uses_seed,
            code_version=spec.code_version,
        )

    def _solver(self, point: Point) -> tuple[SolverSpec, set[str], set[str]]:
        """The solver, the keys that it and its parts take, and those that they were refused."""
        nodes, takes, refused = {}, set[str](), set[str]()
        for group in _GROUPS:
            if point.values.get(group) is not None:
                nodes[group], taken = self._node(group, point, refused)
                takes |= {f"{group}.{name}" for name in taken}
        solver = nodes.pop("solver")
        wanted = parameter_names(locate(solver[TARGET], self._folders))
        parts = {}
        for group in SOLVER_PARTS:
            own = solver.get(group)
            # A solver's file may bring an object of its own in the group's place.
            if isinstance(own, dict) and TARGET in own and own != point.values.get(group):
                nodes.pop(group, None)
            elif group in wanted and group in nodes:
                parts[group] = nodes[group]
                takes.discard(f"solver.{group}")
                if solver.pop(group, None) not in (None, point.values[group]):
                    raise InputError(f"solver.{group} has no _target_; set {group}.NAME instead")
            if group not in parts:
                takes = {key for key in takes if not key.startswith(f"{group}.")}
        return SolverSpec(solver, parts, self._folders), takes, refused

    def _node(self, group: str, point: Point, refused: set[str]) -> tuple[Tree, set[str]]:
        """A group's settings that its class takes, and the names of all that it would take."""
        node = ({TARGET: _MIX} if group == "mix" else {}) | copied(point.values[group])
        if TARGET not in node:
            option = point.composition.choices.get(group)
            raise InputError(f"{group}/{option}.yaml names no _target_ class")
        maker = locate(node[TARGET], self._folders)
        self._learn(group, maker)
        takes = {*parameter_names(maker), *INSTRUCTIONS}
        # Where no class says what is a mistake, a new key needs its +, as always in Hydra.
        for sign, key in typed_keys(point):
            if key.startswith(f"{group}.") and not sign and self._is_new(key, point, takes):
                remove(node, self._first_new(key, point).removeprefix(f"{group}."))
                refused.add(key)
        if takes_any_keyword(maker):
            takes |= set(node)
        lacking = {name: node.pop(name) for name in list(node) if name not in takes}
        refused.update(key for key, _ in leaves(lacking, f"{group}."))
        self._usage.known.update(key for key, _ in leaves(node, f"{group}."))
        return node, takes

    @staticmethod
    def _is_new(key: str, point: Point, takes: set[str]) -> bool:
        parent, _, name = key.rpartition(".")
        if lookup(point.composition.values, key) is not ABSENT:
            return False
        if "." not in parent:
            return name not in takes
        was_typed_whole = all(override.key != key for override in point.overrides)
        return not was_typed_whole and lookup(point.values, f"{parent}.{TARGET}") is ABSENT

    @staticmethod
    def _first_new(key: str, point: Point) -> str:
        words = key.split(".")
        prefixes = (".".join(words[:end]) for end in range(2, len(words) + 1))
        return next(p for p in prefixes if lookup(point.composition.values, p) in (ABSENT, None))

    def _station(self, source: str, edits: Tree) -> Station:
        if (key := repr((source, edits))) not in self._edited:
            self._edited[key] = edit_station(self._stations.load(source), edits, source=source)
        return self._edited[key]

    def _learn(self, group: str, maker: Any) -> None:
        self._usage.known |= {f"{group}.{name}" for name in parameter_names(maker) - set(_GROUPS)}


def _idle(settings: Tree, solver: Solver) -> set[str]:
    """The settings that the others leave without effect."""
    conditions = {
        "solver.workpiece_share": type(solver) in SOLVERS.values()
        and settings.get("solver.workpieces") == "optimal",
        "mix.block_length": settings.get("mix.block") == 0,
        "budget.moves": not abilities_of(solver).counts_moves,
    }
    return {key for key, holds in conditions.items() if holds}
