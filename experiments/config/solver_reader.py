"""Finding the solver in one combination's settings, and which of them it takes."""

from pathlib import Path
from typing import Any

from duoplan.experiments.config.grids import GridPoint
from duoplan.experiments.config.solver_spec import (
    INSTRUCTIONS,
    SOLVER_GROUPS,
    SOLVER_PARTS,
    TARGET,
    SolverSpec,
    locate,
    parameter_names,
    problem_settings,
    takes_any_keyword,
)
from duoplan.experiments.config.trees import ABSENT, Tree, copied, leaves, lookup, remove
from duoplan.experiments.config.usage import Usage, typed_keys
from duoplan.planners.errors import InputError
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.schedules import SCHEDULES
from duoplan.planners.solvers.registry import SOLVERS

_MIX = f"{Mix.__module__}.{Mix.__name__}"


class SolverReader:
    """It teaches `usage` the keys of every class that it meets."""

    def __init__(self, folders: list[Path], usage: Usage) -> None:
        self._folders, self._usage = tuple(folders), usage
        for group, kinds in (("solver", SOLVERS), ("schedule", SCHEDULES), ("mix", {"": Mix})):
            for kind in kinds.values():
                self._learn(group, kind)

    def read(self, point: GridPoint) -> tuple[SolverSpec, set[str], set[str]]:
        """The solver, the keys that it and its parts take, and those that they were refused."""
        for group in SOLVER_GROUPS:
            if not isinstance(point.values.get(group) or {}, dict):
                raise InputError(f"{group}: should hold settings, got {point.values[group]!r}")
        if point.values.get("solver") is None:
            raise InputError("a job needs a solver")
        nodes, takes, refused = {}, set[str](), set[str]()
        for group in SOLVER_GROUPS:
            if point.values.get(group) is not None:
                nodes[group], taken = self._node(group, point, refused)
                takes |= {f"{group}.{name}" for name in taken}
        solver = nodes.pop("solver")
        wanted = parameter_names(locate(solver[TARGET], self._folders))
        parts = {}
        for group in SOLVER_PARTS:
            in_solver = solver.get(group)
            # A solver's file may bring an object of its own in the group's place.
            if (
                isinstance(in_solver, dict)
                and TARGET in in_solver
                and in_solver != point.values.get(group)
            ):
                nodes.pop(group, None)
            elif group in wanted and group in nodes:
                parts[group] = nodes[group]
                takes.discard(f"solver.{group}")
                if solver.pop(group, None) not in (None, point.values[group]):
                    raise InputError(f"solver.{group} has no _target_; set {group}.NAME instead")
            if group not in parts:
                takes = {key for key in takes if not key.startswith(f"{group}.")}
        return SolverSpec(solver, parts, self._folders), takes, refused

    def _node(self, group: str, point: GridPoint, refused: set[str]) -> tuple[Tree, set[str]]:
        """A group's settings that its class takes, and the names of all that it would take."""
        node = ({TARGET: _MIX} if group == "mix" else {}) | copied(point.values[group])
        if TARGET not in node:
            option = point.composition.choices.get(group)
            raise InputError(f"{group}/{option}.yaml names no _target_ class")
        maker = locate(node[TARGET], self._folders)
        self._learn(group, maker)
        takes = {*parameter_names(maker), *INSTRUCTIONS, *problem_settings(maker)}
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
    def _is_new(key: str, point: GridPoint, takes: set[str]) -> bool:
        parent, _, name = key.rpartition(".")
        if lookup(point.composition.values, key) is not ABSENT:
            return False
        if "." not in parent:
            return name not in takes
        was_typed_whole = all(override.key != key for override in point.overrides)
        return not was_typed_whole and lookup(point.values, f"{parent}.{TARGET}") is ABSENT

    @staticmethod
    def _first_new(key: str, point: GridPoint) -> str:
        words = key.split(".")
        prefixes = (".".join(words[:end]) for end in range(2, len(words) + 1))
        return next(p for p in prefixes if lookup(point.composition.values, p) in (ABSENT, None))

    def _learn(self, group: str, maker: Any) -> None:
        self._usage.known |= {
            f"{group}.{name}" for name in parameter_names(maker) - set(SOLVER_GROUPS)
        }


def idle_when(kind: Any) -> dict[str, tuple[str, Any]]:
    """For this class of solver: the settings that have no effect while another has some value."""
    ours = {"solver.workpiece_share": ("solver.workpieces", "optimal")}
    return {"mix.block_length": ("mix.block", 0)} | (ours if kind in SOLVERS.values() else {})


def idle_settings(kind: Any, settings: Tree) -> set[str]:
    """The dotted keys that the other settings leave without effect."""
    return {key for key, (other, value) in idle_when(kind).items() if settings.get(other) == value}
