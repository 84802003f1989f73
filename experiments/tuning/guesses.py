"""Points that a user wants tried: from `guess=`, or queued with Optuna's `enqueue_trial`."""

from collections.abc import Mapping
from typing import Any

from duoplan.experiments.config.overrides import written
from duoplan.experiments.tuning.ranges import Choice, label
from duoplan.experiments.tuning.space import Dimension, Params, Space
from duoplan.planners.errors import InputError, suggest

Guess = Mapping[str, Any]
"""Values for some of the tuned settings, each by its dotted key or its short one."""


def guessed_point(guess: Guess, space: Space) -> Params:
    """A setting that is left out keeps the default's value, or else takes its range's middle."""
    known = {name: each for each in space.dimensions for name in (each.key, each.name)}
    if unknown := [name for name in guess if name not in known]:
        raise InputError(f"{unknown[0]} is not tuned in this study. {suggest(unknown[0], known)}")
    given = {known[name].name: _value_in(known[name], name, value) for name, value in guess.items()}
    usual = space.default_params | given
    point = space.draw(lambda dimension: usual.get(dimension.name, dimension.range.at(0.5)))
    if idle := [name for name in guess if known[name].name not in point]:
        values = known[idle[0]].typed_with_conditions
        raise InputError(f"{idle[0]} has no effect there; it is {values}")
    return point


def _value_in(dimension: Dimension, name: str, value: Any) -> Any:
    values = dimension.range
    if isinstance(values, Choice):
        # Optuna keeps a list or a mapping as text, and a user may queue it so.
        for option in values.options:
            if value in (option, label(option)):
                return option
    elif values.holds(value):
        return int(value) if values.is_whole else float(value)
    raise InputError(f"{name}={written(value)} is not in {dimension.typed_with_conditions}")
