"""One combination of overrides, checked and resolved into all that a worker needs."""

import hashlib
import json
from dataclasses import asdict, dataclass, fields
from functools import cache, cached_property
from typing import Any

from duoplan.experiments.config.composer import Composer, RunSchema, check_keys
from duoplan.experiments.config.overrides import Override
from duoplan.experiments.config.solver_file import SolverFile, read_solver_file
from duoplan.experiments.config.solver_spec import SolverSpec, construct, locate, parameter_names
from duoplan.experiments.config.stations import edit_station, find_station
from duoplan.planners.errors import InputError
from duoplan.planners.solvers.protocol import Budget, budget_for
from duoplan.planners.solvers.registry import SOLVERS
from duoplan.planners.solvers.settings import SCHEDULES, Mix
from duoplan.planners.station import Station
from duoplan.planners.station_file import is_file

_GROUPS = ("solver", "mix", "schedule")
_SECTIONS = ("station.", "budget.", *(f"{group}." for group in _GROUPS))


@dataclass(frozen=True)
class Job:
    station: Station
    solver: SolverSpec
    budget: Budget
    seeds: tuple[int, ...]
    names: dict[str, str]
    """Of the station, the solver and, where they apply, the mix and the schedule."""
    station_edits: dict[str, Any]

    @cached_property
    def settings(self) -> dict[str, Any]:
        """What affects the result, but for the station, the code and the seed, by dotted key."""
        own = self.solver.settings()
        if own.get("workpieces") == "optimal":
            own.pop("workpiece_share", None)
        sections = {
            group: asdict(own.pop(group)) for group in _GROUPS[1:] if group in self.names
        } | {"solver": own, "budget": asdict(self.budget)}
        if "mix" in sections and not sections["mix"]["block"]:
            del sections["mix"]["block_length"]
        return {
            f"{section}.{key}": value
            for section, values in sections.items()
            for key, value in values.items()
            if value is not None
        }

    @cached_property
    def key(self) -> str:
        """Equal for jobs whose runs are interchangeable, seed for seed."""
        solver = self.solver
        classes = solver.target, type(solver.arguments.get("schedule")).__name__
        # A tuned solver is reported under its own name even if it equals the default.
        identity = self.station.content_hash, self.names["solver"], classes, solver.code_version
        text = json.dumps([identity, self.settings], sort_keys=True, default=str)
        return hashlib.sha256(text.encode()).hexdigest()[:20]

    @property
    def params(self) -> dict[str, Any]:
        edits = {f"station.{key}": value for key, value in self.station_edits.items()}
        return self.names | edits | self.settings

    def config(self, seed: int) -> dict[str, Any]:
        """The resolved settings of one run, nested as Hydra would show them."""
        config: dict[str, Any] = {group: {"name": name} for group, name in self.names.items()}
        for key, value in self.params.items():
            section, _, name = key.partition(".")
            if name:
                config.setdefault(section, {})[name] = json.loads(json.dumps(value, default=str))
        return config | {"seed": seed}

    @property
    def label(self) -> str:
        edits = (f"{key}={value}" for key, value in self.station_edits.items())
        return " ".join([*self.names.values(), *edits])


class JobBuilder:
    def __init__(self, composer: Composer) -> None:
        self._composer = composer
        self._find_station = cache(find_station)
        self._known = {field.name for field in fields(RunSchema)} | {"sweep"}
        self._known |= {f"budget.{name}" for name in parameter_names(Budget)}
        for group, kinds in (("solver", SOLVERS), ("schedule", SCHEDULES), ("mix", {"": Mix})):
            self._learn(group, *kinds.values())

    def check_keys(self, keys: list[str]) -> None:
        """Call it after the jobs are built, when the settings of users' solvers are known too."""
        check_keys((key for key in keys if not key.startswith("station.")), self._known)

    def build(self, overrides: dict[str, Override]) -> Job:
        check_keys((key for key in overrides if not key.startswith(_SECTIONS)), self._known)
        solver_name = str(overrides["solver"].value) if "solver" in overrides else ""
        tuned = read_solver_file(solver_name) if is_file(solver_name) else None
        values = self._compose(overrides, tuned)
        names = {group: str(values["choices"][group]) for group in _GROUPS}
        if tuned:
            names["solver"] = tuned.name
            values["solver"] |= tuned.solver
            if "mix" not in overrides:
                names["mix"], values["mix"] = "tuned", tuned.mix
            if "schedule" not in overrides:
                values["schedule"] |= {k: v for k, v in tuned.schedule.items() if k != "name"}

        kind, arguments = self._arguments("solver", values, overrides)
        for group in _GROUPS[1:]:
            part = construct(*self._arguments(group, values, overrides))
            if group in parameter_names(kind):
                arguments[group] = part
            else:
                del names[group]
        spec = SolverSpec(values["solver"]["_target_"], arguments, self._composer.config_dir)
        solver = spec.build()

        source = str(overrides["station"].value if "station" in overrides else values["station"])
        station_name, station = self._find_station(source, self._composer.config_dir)
        edits = _section("station", overrides)
        limits = _section("budget", overrides) or values["budget"]
        return Job(
            station=edit_station(station, edits, source=source),
            solver=spec,
            budget=budget_for(solver, Budget(**limits)),
            seeds=_seeds(values) if getattr(solver, "uses_seed", True) else (0,),
            names={"station": station_name} | names,
            station_edits=edits,
        )

    def _compose(self, overrides: dict[str, Override], tuned: SolverFile | None) -> dict[str, Any]:
        passed = {
            key: override
            for key, override in overrides.items()
            if key != "station" and not key.startswith((*_SECTIONS, "hydra"))
        }
        if tuned:
            schedule = tuned.schedule.get("name", "geometric")
            passed.setdefault("schedule", Override("schedule", schedule, f"schedule={schedule}"))
            del passed["solver"]
        return self._composer.values("run", passed.values())

    def _arguments(
        self, group: str, values: dict[str, Any], overrides: dict[str, Override]
    ) -> tuple[type, dict[str, Any]]:
        """A group's class, and its arguments with those overrides that the class knows."""
        arguments = dict(values[group] or {})
        if group != "mix" and "_target_" not in arguments:
            raise InputError(f"{group}/{values['choices'][group]}.yaml names no _target_ class")
        target = arguments.pop("_target_", None)
        kind = locate(target, self._composer.config_dir) if target else Mix
        self._learn(group, kind)
        known = parameter_names(kind)
        return kind, arguments | {k: v for k, v in _section(group, overrides).items() if k in known}

    def _learn(self, group: str, *kinds: type) -> None:
        names = {name for kind in kinds for name in parameter_names(kind)} - set(_GROUPS)
        self._known |= {f"{group}.{name}" for name in names}


def _section(name: str, overrides: dict[str, Override]) -> dict[str, Any]:
    prefix = f"{name}."
    return {k.removeprefix(prefix): v.value for k, v in overrides.items() if k.startswith(prefix)}


def _seeds(values: dict[str, Any]) -> tuple[int, ...]:
    seed, repeats = values["seed"], values["repeats"]
    if not 1 <= repeats <= 1_000_000:
        raise InputError(f"repeats: should be from 1 to 1,000,000, got {repeats}")
    if not 0 <= seed < 2**62:
        raise InputError(f"seed: should be from 0 to 2**62 - 1, got {seed}")
    return tuple(range(seed, seed + repeats))
