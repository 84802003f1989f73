"""A search space, and the solver at each of its points. It is plain data, kept with the study."""

import json
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from omegaconf import OmegaConf
from pydantic import BaseModel

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.solver_spec import SOLVER_PARTS, SolverSpec
from duoplan.experiments.config.trees import (
    ABSENT,
    Tree,
    assign,
    copied,
    leaves,
    literal,
    lookup,
    mapped,
    remove,
)
from duoplan.experiments.tuning.ranges import Choice, Condition, Range
from duoplan.experiments.tuning.short_keys import (
    SHARES,
    SHORT_KEYS,
    WEIGHTS,
    shares_of,
    short_range,
    weights_at,
)
from duoplan.planners.errors import DuoplanError, InputError

Params = dict[str, Any]
"""A point: a value for each dimension that is drawn there, by its name."""


class Dimension(BaseModel, frozen=True):
    name: str
    """Optuna's: the key, or a short key."""
    key: str
    range: Range
    conditions: tuple[Condition, ...] = ()
    """It is drawn only where they all hold."""
    typed: str = ""
    """The range as the user wrote it, if in Hydra's grammar. Earlier releases did not keep it."""

    @property
    def canonical(self) -> str:
        """Equal for ranges that hold the same values, however they were written."""
        return self._with_conditions(str(self.range))

    @property
    def typed_range(self) -> str:
        return self.typed or str(self.range)

    @property
    def typed_with_conditions(self) -> str:
        return self._with_conditions(self.typed_range)

    @property
    def listed(self) -> str:
        """With a range's last value, as Hydra's Optuna sweeper takes the stop and we do not."""
        line, values = f"{self.key}={self.typed_with_conditions}", self.range
        if isinstance(values, Choice) or not values.step:
            return line
        return f"{line}  (from {values.low} to {values.high})"

    @property
    def shown(self) -> Any:
        """As a space file has it: for a short key, a list where that says the same."""
        values = self.range
        if self.name in SHORT_KEYS:
            items = (
                list(values.options) if isinstance(values, Choice) else [values.low, values.high]
            )
            with suppress(InputError):
                if short_range(self.name, items) == values:
                    return items
        return self.typed_with_conditions

    def _with_conditions(self, values: str) -> str:
        conditions = " and ".join(map(str, self.conditions))
        return f"{values} if {conditions}" if conditions else values


class Setup(BaseModel, frozen=True):
    """One solver with all its settings."""

    nodes: dict[str, Tree]
    """`_target_` and the arguments of the solver, and of the mix and schedule if it takes them."""
    names: dict[str, str]
    """Of the option of each."""

    def __getitem__(self, key: str) -> Any:
        return self.names.get(key, ABSENT) if key in SOLVER_PARTS else lookup(self.nodes, key)

    def spec(self, folders: tuple[Path, ...]) -> SolverSpec:
        parts = {group: self.nodes[group] for group in SOLVER_PARTS if group in self.nodes}
        return SolverSpec(self.nodes["solver"], parts, folders)

    def identity(self) -> str:
        """Equal for setups that make the same solver."""
        return json.dumps(sorted((k, _plain_number(v)) for k, v in leaves(self.nodes)))

    def refusal(self, folders: tuple[Path, ...]) -> str | None:
        """What a constructor has against it."""
        try:
            self.spec(folders).build()
        except DuoplanError as error:
            return str(error)
        return None


class Space(BaseModel, frozen=True):
    dimensions: tuple[Dimension, ...]
    """Each comes after those that its conditions name."""
    default: Setup
    """The solver as it is without tuning."""
    default_params: Params
    options: dict[str, dict[str, Tree]] = {}
    """Where the mix or the schedule is itself drawn: the node of each option."""
    shared_weights: tuple[str, ...] = WEIGHTS
    """Those that the shares set, having no value or range of their own."""
    followers: dict[str, str] = {}
    """The interpolations that depend on a dimension, by key."""
    context: Tree = {}
    """The other settings that those mention."""

    def draw(self, pick: Callable[[Dimension], Any]) -> Params:
        params: Params = {}
        for dimension in self.dimensions:
            if self._is_drawn(dimension, params):
                params[dimension.name] = pick(dimension)
        return params

    def countable_points(self) -> Iterator[Params]:
        """All the points at which no interval is drawn."""

        def extend(params: Params, index: int) -> Iterator[Params]:
            if index == len(self.dimensions):
                yield params
            elif not self._is_drawn(dimension := self.dimensions[index], params):
                yield from extend(params, index + 1)
            elif (count := (values := dimension.range).count()) < math.inf:
                for n in range(int(count)):
                    value = values.options[n] if isinstance(values, Choice) else values.nth(n)
                    yield from extend(params | {dimension.name: value}, index + 1)

        return extend({}, 0)

    def at(self, params: Params) -> Setup:
        chosen = {group: params[group] for group in self.options if group in params}
        chosen_nodes = {group: self.options[group][name] for group, name in chosen.items()}
        nodes = copied(self.default.nodes | chosen_nodes)
        if shares := {name: params[name] for name in SHARES if name in params}:
            weights = weights_at(shares if len(shares) == 2 else shares_of(nodes["mix"]) | shares)
            nodes["mix"] |= {name: weights[name] for name in self.shared_weights}
        for dimension in self.dimensions:
            if dimension.name in params and "." in dimension.key:
                if isinstance(lookup(nodes, dimension.key), dict):
                    remove(nodes, dimension.key)  # Or the two would be merged.
                assign(nodes, dimension.key, params[dimension.name])
        nodes = self._followed(nodes)
        if "end" in params:
            schedule = nodes["schedule"]
            schedule["end"] = min(schedule["end"], schedule.get("start", math.inf))
        return Setup.model_construct(nodes=nodes, names=self.default.names | chosen)

    def in_effect(self, params: Params) -> Params:
        """With the values that the solver gets, which differ where an end was lowered."""
        return params | ({"end": self.at(params)["schedule.end"]} if "end" in params else {})

    @property
    def keys(self) -> list[str]:
        """Of the settings that change from point to point."""
        weights = [f"mix.{name}" for name in self.shared_weights]
        drawn = (key for d in self.dimensions for key in (weights if d.key in SHARES else [d.key]))
        return list(dict.fromkeys([*drawn, *self.followers]))

    def _is_drawn(self, dimension: Dimension, params: Params) -> bool:
        setup = self.at(params) if dimension.conditions else self.default
        return all(condition.holds(setup[condition.key]) for condition in dimension.conditions)

    def _followed(self, nodes: Tree) -> Tree:
        if not self.followers:
            return nodes
        tree = mapped(self.context | nodes, literal)
        present = {k: text for k, text in self.followers.items() if lookup(tree, k) is not ABSENT}
        for key, text in present.items():
            assign(tree, key, text)
        with one_line_errors():
            resolved: Any = OmegaConf.to_container(OmegaConf.create(tree), resolve=True)
        return {group: resolved[group] for group in nodes}


def _plain_number(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value
