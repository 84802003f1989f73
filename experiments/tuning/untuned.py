"""The default of a tuning: the solver with the fixed values, and with no range left in it."""

import inspect
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from duoplan.experiments.config.grids import GridPoint
from duoplan.experiments.config.overrides import Override, RangeText, split_range
from duoplan.experiments.config.solver_spec import SOLVER_PARTS, TARGET, locate
from duoplan.experiments.config.trees import ABSENT, literal, lookup, mapped
from duoplan.experiments.tuning.asked_settings import AskedSetting
from duoplan.experiments.tuning.space import Dimension
from duoplan.planners.errors import warn


class Untuned:
    def __init__(
        self,
        point: GridPoint,
        asked_settings: dict[str, AskedSetting],
        drawn: dict[str, Dimension],
        required: list[str],
        folders: tuple[Path, ...],
    ) -> None:
        """`drawn` are those that are ranges. A file has the `required` keys as `???`."""
        self._point, self._drawn, self._folders = point, drawn, folders
        self.has_stand_ins = False
        """Whether the middle of a range stands in for a default that is missing."""
        self.overrides = [o for o in point.overrides if not isinstance(o.value, RangeText)]
        for key, asked in asked_settings.items():
            if asked.in_space and not asked.is_range:
                value = mapped(asked.value, literal)
                self.overrides.append(Override("++", key, value, is_choice=key in SOLVER_PARTS))
        defaults = [*self._of_drawn(required), *self._of_conditions(asked_settings)]
        self.overrides += [
            Override("++", key, default_value)
            for key, default_value in defaults
            if default_value is not ABSENT
        ]

    def _of_drawn(self, required: list[str]) -> Iterator[tuple[str, Any]]:
        """For the settings that have a range in place of a value, or nothing."""
        for key in self._drawn:
            present = lookup(self._point.values, key) if "." in key else None
            if present is ABSENT or split_range(present):
                written = lookup(self._point.composition.written.by_options, key)
                is_a_value = not (written is ABSENT or key in required or split_range(written))
                yield key, written if is_a_value else self._class_default(key)

    def _of_conditions(self, asked_settings: dict[str, AskedSetting]) -> Iterator[tuple[str, Any]]:
        """For the settings that only a condition names."""
        named = {
            condition.key
            for dimension in self._drawn.values()
            for condition in dimension.conditions
        }
        for key in named - asked_settings.keys():
            if "." in key and lookup(self._point.values, key) is ABSENT:
                yield key, self._class_default(key)

    def _class_default(self, key: str) -> Any:
        """For a setting to which the files give no value. ABSENT if it needs none."""
        group, _, name = key.partition(".")
        target, parameter = lookup(self._point.values, f"{group}.{TARGET}"), None
        if isinstance(target, str):
            parameter = inspect.signature(locate(target, self._folders)).parameters.get(name)
        if parameter and isinstance(parameter.default, str | int | float | None):
            return parameter.default
        is_written = lookup(self._point.composition.values, key) is not ABSENT
        is_required = parameter and parameter.default is parameter.empty
        if key not in self._drawn or not (is_written or is_required):
            return ABSENT
        middle, self.has_stand_ins = self._drawn[key].range.at(0.5), True
        warn(f"{key} has no default, so the winner is compared with {middle}")
        return middle
