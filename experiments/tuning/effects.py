"""Under which conditions a setting has an effect, and so in which order settings are drawn."""

from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from duoplan.experiments.config.solver_reader import idle_when
from duoplan.experiments.config.trees import ABSENT
from duoplan.experiments.tuning.ranges import Condition
from duoplan.experiments.tuning.short_keys import SHARES, WEIGHTS
from duoplan.experiments.tuning.space import Dimension, Setup
from duoplan.planners.errors import InputError


class Variant(NamedTuple):
    """The solver under one option of the mix or the schedule."""

    setup: Setup
    takes: set[str]
    """The keys of the asked settings that apply to it."""


class Effects(NamedTuple):
    solver_class: Any
    default: Variant
    options: dict[str, dict[str, Variant]]
    """Where the mix or the schedule is itself drawn: by group, and then by the option's name."""
    drawn: dict[str, Dimension]
    shared_weights: tuple[str, ...]

    def conditions_of(self, key: str) -> list[Condition] | None:
        """Under which the setting has an effect; None if it never has."""
        group, conditions = "mix" if key in SHARES else key.partition(".")[0], []
        variants = self.options.get(group, {"": self.default})
        taking = tuple(name for name, variant in variants.items() if key in variant.takes)
        if not taking:
            return None
        if key in SHARES and not set(self.shared_weights) & set(WEIGHTS[SHARES.index(key) :]):
            return None
        for condition in self.drawn[key].conditions if key in self.drawn else ():
            value = self.default.setup[condition.key]
            if not (value is ABSENT or self._varies(condition.key) or condition.holds(value)):
                return None
        if len(taking) < len(variants):
            conditions.append(Condition(key=group, values=taking))
        if rule := idle_when(self.solver_class).get(key):
            other, value = rule
            if self._varies(other):
                conditions.append(Condition(key=other, values=(value,), negated=True))
            elif self.default.setup[other] == value:
                return None
        return conditions

    def _varies(self, key: str) -> bool:
        by_shares = key.removeprefix("mix.") in self.shared_weights and self.drawn.keys() & SHARES
        return bool(by_shares or self.drawn.keys() & {key, key.partition(".")[0]})


def in_order(dimensions: list[Dimension]) -> tuple[Dimension, ...]:
    """As written, but each after those that it depends on."""
    by_key = {dimension.key: dimension for dimension in dimensions}
    weights = {f"mix.{name}" for name in WEIGHTS}
    needs = {}
    for dimension in dimensions:
        named = {condition.key for condition in dimension.conditions}
        groups = {key.partition(".")[0] for key in named}
        needs[dimension.key] = (
            named | groups | (set(SHARES) if named & weights else set())
        ) & by_key.keys()
    depths: dict[str, int] = {}
    try:
        for key in TopologicalSorter(needs).static_order():
            depths[key] = max((depths[other] + 1 for other in needs[key]), default=0)
    except CycleError as error:
        raise InputError(
            f"the conditions of {' and '.join(error.args[1][1:])} form a circle"
        ) from None
    return tuple(sorted(dimensions, key=lambda dimension: depths[dimension.key]))
