"""A job: all that a worker needs to make a run for any seed, and what identifies its runs."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from duoplan.experiments.config.code_version import CodeVersion
from duoplan.experiments.config.solver_spec import SOLVER_GROUPS, TARGET, SolverSpec, is_ours
from duoplan.experiments.store.provenance import Commit
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.results import Result
from duoplan.planners.solving import solve


@dataclass(frozen=True, eq=False)
class Job:
    station: Station
    solver: SolverSpec
    budget: Budget
    names: dict[str, str]
    """Of the station, the solver and, where they apply, the mix and the schedule."""
    station_edits: dict[str, Any]
    settings: dict[str, Any]
    """What affects the result, but for the station, the code and the seed, by dotted key."""
    uses_seed: bool
    code: CodeVersion
    commit: Commit | None
    """Of an own solver's folder, when the command read it."""
    is_tuned: bool
    """Whether its solver is a file that `tune` wrote, and so has the name of a study."""

    def solve(
        self, seed: int, *, start: Plan | None = None, bound_seconds: float | None = None
    ) -> Result:
        """With a new solver each time, so that no state survives from one run to the next."""
        solver, limits = self.solver.build(seed), asdict(self.budget)
        return solve(
            self.station, solver, seed=seed, start=start, bound_seconds=bound_seconds, **limits
        )

    @cached_property
    def key(self) -> str:
        """Equal for jobs whose runs are interchangeable, seed for seed."""
        station, name = self.station.content_hash, self.names["solver"]
        if self.is_tuned:
            return tuned_job_key(station, name, self.solver_hash, self.settings)
        identity = station, name, self.solver.classes, self.code.digest
        return _hash([identity, sorted(self.settings.items())])

    @cached_property
    def solver_hash(self) -> str:
        """Equal for jobs with the same solver, whatever they call it and whatever their budgets."""
        named_classes = {f"{group}.{TARGET}" for group in SOLVER_GROUPS}
        settings = sorted(
            (key, value)
            for key, value in self.settings.items()
            if not key.startswith("budget.") and key not in named_classes
        )
        return _hash([self.solver.classes, self.code.digest, settings])

    @cached_property
    def code_choice(self) -> str:
        """What its settings choose of its code: a user's schedule, a class, or a program's files.

        Jobs that choose differently have different code, though neither is the other's edit.
        """
        parts, values = self.solver.parts, " ".join(map(str, self.settings.values()))
        chosen = {self.names[group] for group in parts if not is_ours(parts[group][TARGET])}
        chosen |= {str(value) for key, value in self.settings.items() if key.endswith(TARGET)}
        chosen |= {name for name in self.code.program_files if name in values}
        return ", ".join(sorted(chosen))

    @property
    def params(self) -> dict[str, Any]:
        edits = {f"station.{key}": value for key, value in self.station_edits.items()}
        # A mapping among a solver's arguments is recorded whole, as well as key by key.
        mappings = {
            f"solver.{key}": value
            for key, value in self.solver.node.items()
            if isinstance(value, dict) and TARGET not in value
        }
        return self.names | edits | self.settings | mappings

    def config(self, seed: int) -> dict[str, Any]:
        """The resolved settings of one run, nested as Hydra would show them."""
        config: dict[str, Any] = {group: {"name": name} for group, name in self.names.items()}
        config["station"] |= self.station_edits
        for key, value in self.settings.items():
            *path, name = key.split(".")
            node = config
            for word in path:
                node = node.setdefault(word, {})
            node[name] = value
        return config | {"seed": seed}

    @cached_property
    def label(self) -> str:
        edits = (f"{key}={value}" for key, value in self.station_edits.items())
        return " ".join([*self.names.values(), *edits])


def tuned_job_key(
    station_hash: str, name: str, solver_hash: str, settings: Mapping[str, Any]
) -> str:
    """Made only of what a run records, so that a merge can give a tuned solver another name.

    The name counts, as a tuned solver is reported under it even if it equals the default.
    """
    budget = [(key, str(value)) for key, value in settings.items() if key.startswith("budget.")]
    return _hash([station_hash, name, solver_hash, sorted(budget)])


def _hash(facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, default=str).encode()).hexdigest()[:20]
