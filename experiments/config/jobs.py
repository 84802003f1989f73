"""A job: all that a worker needs to make some runs, and what identifies them."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from duoplan.experiments.config.solver_spec import SolverSpec
from duoplan.planners.solvers.protocol import Budget
from duoplan.planners.solving import Result, solve
from duoplan.planners.station import Station

SOLVER_PARTS = ("mix", "schedule")
"""The config groups that become arguments of the solvers that take them."""


@dataclass(frozen=True)
class Job:
    station: Station
    solver: SolverSpec
    budget: Budget
    seeds: tuple[int, ...]
    names: dict[str, str]
    """Of the station, the solver and, where they apply, the mix and the schedule."""
    station_edits: dict[str, Any]

    def solve(self, seed: int) -> Result:
        """With a new solver each time, so that no state survives from one run to the next."""
        return solve(self.station, self.solver.build(), seed=seed, **asdict(self.budget))

    @cached_property
    def settings(self) -> dict[str, Any]:
        """What affects the result, but for the station, the code and the seed, by dotted key."""
        own = self.solver.settings()
        if own.get("workpieces") == "optimal":
            own.pop("workpiece_share", None)
        sections = {
            group: asdict(own.pop(group)) for group in SOLVER_PARTS if group in self.names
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
