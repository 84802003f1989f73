"""Refusing a space that could only waste its trials."""

import inspect
import random
from pathlib import Path

from duoplan.experiments.config.solver_spec import TARGET, is_ours, locate
from duoplan.experiments.config.trees import ABSENT, leaves
from duoplan.experiments.tuning.ranges import Choice, Numbers
from duoplan.experiments.tuning.short_keys import SHARES
from duoplan.experiments.tuning.space import Dimension, Space
from duoplan.planners.errors import DuoplanError, InputError, suggest
from duoplan.planners.model.validation import SettingError

_DRAWS = 300


def check_space(space: Space, users: set[str], folders: tuple[Path, ...]) -> None:
    """`users` are the keys whose ranges the user gave."""
    for dimension in space.dimensions:
        if dimension.key in users:
            _check_conditions(space, dimension)
            _check_whole(space, dimension, folders)
            _check_extremes(space, dimension, folders)
    rng, refusal = random.Random(0), None
    for _ in range(_DRAWS):
        setup = space.at(space.draw(lambda dimension: dimension.range.at(rng.random())))
        if not (refusal := setup.refusal(folders)):
            return
    raise InputError(f"no point of the space makes a solver. For one: {refusal}")


def _check_conditions(space: Space, dimension: Dimension) -> None:
    drawn = {other.key: other for other in space.dimensions}
    for condition in dimension.conditions:
        place, other = (
            f"{dimension.key}={dimension.typed_with_conditions}",
            drawn.get(condition.key),
        )
        if condition.key not in space.keys and space.default[condition.key] is ABSENT:
            known = [*space.keys, *(key for key, _ in leaves(space.default.nodes))]
            raise InputError(
                f"{place}: there is no setting {condition.key!r}. {suggest(condition.key, known)}"
            )
        for value in () if condition.negated else condition.values:
            if other and not other.range.holds(value):
                never = f"{condition.key} is never {value}; it is {other.typed_range}"
                raise InputError(f"{place}: {never}")


def _check_whole(space: Space, dimension: Dimension, folders: tuple[Path, ...]) -> None:
    group, _, name = dimension.key.partition(".")
    if name and isinstance(dimension.range, Numbers) and not dimension.range.is_whole:
        maker = locate(space.default.nodes[group][TARGET], folders)
        parameter = inspect.signature(maker).parameters.get(name)
        if parameter and parameter.annotation in (int, "int", int | None, "int | None"):
            raise InputError(
                f"{dimension.key} takes whole numbers; write range(…), not {dimension.typed_range}"
            )


def _check_extremes(space: Space, dimension: Dimension, folders: tuple[Path, ...]) -> None:
    """Only what one of our classes finds wrong by itself. Any other value is just drawn again."""
    group, _, name = dimension.key.partition(".")
    for value in dimension.range.extremes() if group not in space.options or name else ():
        if dimension.key in SHARES and not (isinstance(value, int | float) and 0 <= value <= 1):
            raise InputError(
                f"space.{dimension.name}: a share lies from 0 to 1, got {dimension.typed_range}"
            )
        for option in space.options.get(group, [None]):
            params = {dimension.name: value} | ({group: option} if option else {})
            setup = space.at(params)
            if not (name and is_ours(setup.nodes[group][TARGET])):
                continue
            try:
                setup.spec(folders).build()
            except DuoplanError as error:
                if isinstance(error, SettingError) and error.setting == name:
                    cause = str(error).partition(f"{name}: ")[2]
                    is_interval = not isinstance(dimension.range, Choice) and "integer" in cause
                    advice = "; for whole numbers, write range(…)" * is_interval
                    raise InputError(
                        f"{dimension.key}={dimension.typed_range}: {cause}{advice}"
                    ) from None
