"""What the command line and its files say of each setting: a range to tune it, or a value."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from duoplan.experiments.config.grids import GridPoint
from duoplan.experiments.config.overrides import Override, RangeText, split_range
from duoplan.experiments.config.solver_spec import SOLVER_GROUPS, SOLVER_PARTS
from duoplan.experiments.config.trees import leaves, lookup, within
from duoplan.experiments.tuning.short_keys import SHARES, SHORT_KEYS, WEIGHTS
from duoplan.planners.errors import InputError, suggest, warn


class AskedSetting(NamedTuple):
    name: str
    """As it was written, without `space.`"""
    value: Any
    is_range: bool
    is_users: bool = True
    sign: str = "+"
    """Only when a new key is typed does it need its plus."""
    in_space: bool = False

    @property
    def key(self) -> str:
        return SHORT_KEYS.get(self.name, self.name)

    @property
    def shown(self) -> str:
        return f"space.{self.name}" if self.in_space and "." not in self.name else self.name


def read_asked_settings(point: GridPoint) -> dict[str, AskedSetting]:
    """By key. Other files win over the space, and what is typed wins over all."""
    asked_settings = {asked.key: asked for asked in (*_in_space(point), *_in_files(point))}
    typed: dict[str, AskedSetting] = {}
    for asked in _typed(point):
        if (earlier := typed.get(asked.key)) and earlier.value != asked.value:
            warn(f"{asked.key} is given twice; {asked.shown}={asked.value} wins")
        typed[asked.key] = asked
    asked_settings |= typed
    if "mix" in asked_settings and asked_settings["mix"].is_users:
        # A mix is its weights, so drawing them would undo the choice.
        weights = {*SHARES, *(f"mix.{name}" for name in WEIGHTS)}
        asked_settings = {
            key: w for key, w in asked_settings.items() if w.is_users or key not in weights
        }
    return asked_settings


def _in_space(point: GridPoint) -> Iterator[AskedSetting]:
    space, written = point.values.get("space") or {}, point.composition.written
    if not isinstance(space, dict):
        raise InputError(f"space: should map settings to their ranges, got {space!r}")
    typed = {override.key for override in point.overrides}
    users = {*written.asked, *written.in_options}
    # A dotted key wins over the short key that its file may have inherited.
    for name, value in sorted(leaves(space), key=lambda item: "." in item[0]):
        if f"space.{name}" not in typed:
            yield _of_space(name, value, point)._replace(is_users=f"space.{name}" in users)


def _in_files(point: GridPoint) -> Iterator[AskedSetting]:
    written, typed = point.composition.written, {override.key for override in point.overrides}
    for group in set(SOLVER_PARTS) & set(written.chosen):
        yield AskedSetting(group, point.composition.choices[group], is_range=False)
    for key in [*written.in_options, *written.asked]:
        if key.partition(".")[0] in SOLVER_GROUPS and "." in key and key not in typed:
            value = lookup(point.values, key)
            # In a solver's own file, a value is only its default.
            if split_range(value) or key in written.asked:
                yield AskedSetting(key, value, is_range=bool(split_range(value)))


def _typed(point: GridPoint) -> Iterator[AskedSetting]:
    for sign, key, value, is_choice in point.overrides:
        if within(key, "space") and not is_choice:
            for name, setting in _space_settings(point, Override(sign, key, value)):
                yield (
                    AskedSetting(name, None, is_range=False)
                    if sign == "~"
                    else _of_space(name, setting, point)
                )
        elif key.partition(".")[0] in SOLVER_GROUPS and key != "solver":
            for name, setting in leaves({key: value}):
                yield AskedSetting(name, setting, isinstance(setting, RangeText), sign=sign)


def _space_settings(point: GridPoint, override: Override) -> Iterator[tuple[str, Any]]:
    for key, value in leaves({override.key: override.value}):
        if key != "space":
            is_plain = override.sign == "~" or isinstance(value, RangeText)
            yield key.removeprefix("space."), value if is_plain else lookup(point.values, key)


def _of_space(name: str, value: Any, point: GridPoint) -> AskedSetting:
    if name == "solver":
        raise InputError("space.solver: `tune` takes one solver; choose it with solver=")
    if name not in SHORT_KEYS and name.partition(".")[0] not in SOLVER_GROUPS:
        settings = dict(leaves({group: point.values.get(group) for group in SOLVER_GROUPS}))
        whole = [f"Did you mean {key!r}?" for key in settings if key.endswith(f".{name}")]
        advice = whole[0] if whole else suggest(name, [*SHORT_KEYS, *settings])
        raise InputError(f"space: there is no setting {name!r}. {advice}")
    if name in SHARES and isinstance(value, int | float):
        value = [value, value]
    is_list = isinstance(value, list)
    if is_list and "." in name and isinstance(lookup(point.values, name), int | float | str):
        raise InputError(
            f"space: {name} takes no list; write interval(LOW,HIGH), range(START,STOP) or choice(…)"
        )
    is_range = (is_list and "." not in name) or bool(isinstance(value, str) and {*value} & {*",("})
    if not is_range and name in SHARES:
        raise InputError(f"space.{name}: should be a number or a range, got {value!r}")
    return AskedSetting(name, value, is_range, in_space=True)
