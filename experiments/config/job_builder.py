"""Turning one combination of overrides into a checked job."""

from dataclasses import fields
from functools import cache
from typing import Any

from duoplan.experiments.config.composer import Composer, RunSchema, check_keys
from duoplan.experiments.config.jobs import SOLVER_PARTS, Job
from duoplan.experiments.config.overrides import Override
from duoplan.experiments.config.solver_file import SolverFile, read_solver_file
from duoplan.experiments.config.solver_spec import SolverSpec, construct, locate, parameter_names
from duoplan.experiments.config.stations import edit_station, find_station
from duoplan.planners.errors import InputError
from duoplan.planners.solvers.protocol import Budget, budget_for
from duoplan.planners.solvers.registry import SOLVERS
from duoplan.planners.solvers.settings import SCHEDULES, Mix
from duoplan.planners.station_file import is_file

_GROUPS = ("solver", *SOLVER_PARTS)
_SECTIONS = ("station.", "budget.", *(f"{group}." for group in _GROUPS))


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

        kind, arguments = self._arguments("solver", values, overrides)
        for group in SOLVER_PARTS:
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
        """The chosen groups. A tuned file supplies those that the command line does not name."""
        passed = {
            key: override
            for key, override in overrides.items()
            if key != "station" and not key.startswith((*_SECTIONS, "hydra"))
        }
        if not tuned:
            return self._composer.values("run", passed.values())
        schedule = tuned.schedule.get("name", "geometric")
        passed.setdefault("schedule", Override("schedule", schedule, f"schedule={schedule}"))
        del passed["solver"]
        values = self._composer.values("run", passed.values())
        values["choices"]["solver"] = tuned.name
        values["solver"] |= tuned.solver
        if "mix" not in overrides:
            values["choices"]["mix"], values["mix"] = "tuned", tuned.mix
        if "schedule" not in overrides:
            values["schedule"] |= {k: v for k, v in tuned.schedule.items() if k != "name"}
        return values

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
