"""The combinations that a command line and its files ask for, each with its settings.

Hydra composes once for each choice of groups. Values are then set on a copy.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import product
from typing import Any, NamedTuple

from hydra.types import RunMode
from omegaconf import DictConfig, OmegaConf

from duoplan.experiments.config.composer import Composer, Composition
from duoplan.experiments.config.interpolation import HydraNode, Resolver
from duoplan.experiments.config.overrides import (
    SWEEPER_PARAMS,
    TEXT_KEYS,
    Axis,
    Override,
    RangeText,
    check_size,
    settings_of,
)
from duoplan.experiments.config.stations import Stations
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
    within,
)
from duoplan.experiments.store.addresses import masked_address
from duoplan.planners.errors import InputError, warn

Axes = dict[tuple[str, bool], Axis]
_PRESET_KEYS = ("common", "grids")
_OF_ONE_JOB = ("runtime", "overrides", "job.override_dirname", "sweeper.params")


class GridPoint(NamedTuple):
    """One combination."""

    composition: Composition
    overrides: tuple[Override, ...]
    values: Tree
    """Resolved."""
    hydra: HydraNode

    def shown_values(self) -> Tree:
        """With no password, and with nothing left that OmegaConf would resolve."""
        values: Tree = mapped(self.values, lambda text: literal(masked_address(text)))
        return values

    def config(self) -> DictConfig:
        return self.hydra.around(self.shown_values())


class Grids:
    def __init__(self, composer: Composer) -> None:
        self.composer, self.resolver = composer, Resolver()
        self.stations = Stations(composer.folders)
        self.typed = composer.parse(composer.request.overrides)
        self._grids = list(self._all_grids())
        check_size(sum(map(self._size, self._grids)))
        self.hydra_overrides = self._hydra_overrides()
        first = self.compose([axis.overrides()[0] for axis in self._grids[0].values()])
        self.hydra = _without_passwords(first.hydra)
        """Hydra's own settings, which hold throughout."""
        self._settings = _hydra_settings(first)
        self._agreeing = {first}
        for key in self.hydra_keys():
            self.resolver.note(str(self._settings.get(key.removeprefix("hydra."))))
        self.multirun = self._is_multirun(has_presets=_presets(first, self.typed) != [[]])
        self.hydra.mode = RunMode.MULTIRUN if self.multirun else RunMode.RUN

    def points(self, number: Callable[[], int] = int) -> Iterator[GridPoint]:
        """`number` gives the next job's."""
        count = 0
        for grid in self._grids:
            axes = [axis.overrides() for axis in grid.values() if not axis.is_hydras]
            compositions: dict[str, Composition] = {}
            for overrides in product(*axes):
                chosen = repr([override for override in overrides if override.is_choice])
                if chosen not in compositions:
                    compositions[chosen] = self._agreed(self.compose(list(overrides)))
                for point in self._for_each_station(compositions[chosen], overrides, number):
                    check_size(count := count + 1)
                    yield point

    def only_overrides(self) -> list[Override]:
        """For a command that does not sweep."""
        grid, *others = self._grids
        if others or self._size(grid) > 1:
            raise InputError(
                f"`{self.composer.request.command}` does not sweep, and its config asks for a sweep"
            )
        return [axis.overrides()[0] for axis in grid.values() if not axis.is_hydras]

    def point(self, overrides: list[Override]) -> GridPoint:
        return next(self._for_each_station(self.compose(overrides), tuple(overrides), int))

    def hydra_keys(self) -> list[str]:
        """Those of Hydra's own settings that were typed, or stand in the user's files."""
        in_files = (
            key for one in self._agreeing for key in one.written.asked if within(key, "hydra")
        )
        return list(dict.fromkeys([*in_files, *(o.key for o in self.hydra_overrides)]))

    def _all_grids(self) -> Iterator[Axes]:
        """A chosen file, such as an experiment's, may bring grids of its own."""
        self.hydra_overrides = _single_values(self.typed)
        groups = [axis for axis in self.typed.values() if axis.is_choice and not axis.is_hydras]
        check_size(self._size(self.typed))
        choices = list(product(*(axis.overrides() for axis in groups)))
        compositions = [self.compose(list(choice)) for choice in choices]
        alike = all(other.presets == compositions[0].presets for other in compositions)
        for choice, composition in zip(
            choices[:1] if alike else choices, compositions, strict=False
        ):
            fixed = {(o.key, True): Axis(o.sign, o.key, [o.value], True) for o in choice}
            typed = {key: axis for key, axis in self.typed.items() if axis.key not in _PRESET_KEYS}
            for preset in _presets(composition, self.typed):
                yield self._grid(preset, typed if alike else typed | fixed, composition)

    def _grid(self, preset: list[str], typed: Axes, composition: Composition) -> Axes:
        """A preset's own interpolations are resolved now, unless they differ from job to job."""
        known = assigned(composition, [a.overrides()[0] for a in typed.values()])
        varying = [axis.key for axis in typed.values() if len(axis.values) > 1]
        later = [key for text in preset if (key := text.partition("=")[0].lstrip("+~"))]
        for key in [*varying, *(key for key in later if (key, False) not in typed)]:
            for setting, _ in settings_of(key, None):
                assign(known, setting, "???")
        texts = []
        for text in preset:
            key, _, value = text.partition("=")
            if "${" in value and "hydra" not in value:
                with suppress(InputError):
                    found = self.resolver.text(value, known, self._node(composition))
                    text = f"{key}={found}" if isinstance(found, str) else text
            texts.append(text)
        axes = self.composer.parse(texts)
        if any(_sets_budget(axis) for axis in typed.values()):
            axes = {key: axis for key, axis in axes.items() if not _sets_budget(axis)}
        return axes | typed

    def _size(self, grid: Axes) -> int:
        def length(axis: Axis) -> int:
            if axis.key != "station" or axis.sign == "~":
                return len(axis.values)
            plain = (value for value in axis.values if isinstance(value, str) and "${" not in value)
            return len(axis.values) + sum(len(self.stations.expand(value)) - 1 for value in plain)

        return math.prod(map(length, grid.values()))

    def _hydra_overrides(self) -> list[Override]:
        first, *others = (_single_values(grid) for grid in self._grids)
        if any(other != first for other in others):
            raise InputError("Hydra's own settings must be the same in every grid of a sweep")
        return first

    def compose(self, overrides: list[Override]) -> Composition:
        choices = [o for o in overrides if o.is_choice and not o.key.startswith("hydra/")]
        if waiting := [o for o in choices if "${" in str(o.value)]:
            base = self.compose([o for o in overrides if o not in waiting])
            values = assigned(base, overrides)
            choices = [
                o._replace(value=self.resolver.text(o.value, values, self._node(base)))
                if o in waiting
                else o
                for o in choices
            ]
        return self.composer.compose([*choices, *self.hydra_overrides])

    def _agreed(self, composition: Composition) -> Composition:
        if composition not in self._agreeing:
            of_grid = _hydra_settings(composition)
            for key in of_grid | self._settings:
                if of_grid.get(key) != self._settings.get(key):
                    raise InputError(f"hydra.{key} differs between the jobs; it takes one value")
            self._agreeing.add(composition)
        return composition

    def _is_multirun(self, *, has_presets: bool) -> bool:
        flag, mode = self.composer.request.multirun, self.hydra.mode
        if flag and mode == RunMode.RUN:
            warn("-m wins over hydra.mode=RUN")
        swept = [axis for axis in self.typed.values() if self._size({("", False): axis}) > 1]
        if flag or mode == RunMode.MULTIRUN:
            for axis in self.typed.values():
                if axis.key in TEXT_KEYS[:2] and "," in str(axis.values[0]).split("${")[0]:
                    warn(f"{axis.key}={axis.values[0]} is one name; to sweep it, write choice(a,b)")
            return True
        if swept:
            raise InputError(f"{swept[0].key} has several values; only `duoplan run -m` sweeps")
        several = sum(map(self._size, self._grids)) > 1
        if several and mode == RunMode.RUN:
            raise InputError("hydra.mode is RUN, but the config asks for a sweep; add -m")
        return several or has_presets

    def _for_each_station(
        self, composition: Composition, overrides: tuple[Override, ...], number: Callable[[], int]
    ) -> Iterator[GridPoint]:
        values = assigned(composition, overrides)
        sources: Sequence[str | None] = [None]
        choices = composition.choices
        if (station := values.get("station")) is not None:
            if "${" in str(station):
                station = self.resolver.text(station, values, self._node(composition))
            if not isinstance(station, str | int | float):
                raise InputError(f"station: should be one name, path or pattern, got {station!r}")
            sources = self.stations.expand(str(station))
        for source in sources:
            shown = overrides
            if source is not None:
                values = values | {"station": literal(source)}
                choices = composition.choices | {"station": literal(self.stations.name(source))}
                if source != station:  # A folder or a pattern stood for it.
                    others = (override for override in overrides if override.key != "station")
                    shown = (Override("", "station", values["station"]), *others)
            node = HydraNode(self.hydra, choices, shown, number())
            yield GridPoint(composition, overrides, self.resolver.resolve(values, node), node)

    @staticmethod
    def _node(composition: Composition) -> HydraNode:
        return HydraNode(composition.hydra, composition.choices, (), 0)


def is_basic(hydra: DictConfig) -> bool:
    """Whether these settings of Hydra's name no launcher, so that the command does all the work."""
    return str(hydra.launcher.get("_target_")).endswith("BasicLauncher")


def assigned(composition: Composition, overrides: Sequence[Override]) -> Tree:
    """The values, not yet resolved. A range leaves its setting as it is."""
    values: Tree = copied(composition.values)
    plain = [o for o in overrides if not (o.is_choice or o.key.startswith("hydra."))]
    plain = [override for override in plain if not isinstance(override.value, RangeText)]
    if any(map(_sets_budget, plain)):
        assign(values, "budget", {"moves": None, "seconds": None})  # One limit lifts the other.
    for override in plain:
        for key, value in settings_of(override.key, override.value):
            if override.sign != "~":
                assign(values, key, value)
            elif value is None or (present := lookup(values, key)) in (value, ABSENT):
                remove(values, key)
            else:
                raise InputError(f"cannot delete {override}: its value is {present!r}")
    return values


def _sets_budget(override: Override | Axis) -> bool:
    is_limit = within(override.key, "budget") and override.key != "budget.target"
    return is_limit and override.sign != "~" and not override.is_choice


def _single_values(axes: Axes) -> list[Override]:
    """Of Hydra's own settings."""
    for axis in axes.values():
        if axis.is_hydras and len(axis.values) > 1:
            raise InputError(f"{axis.key} takes one value for a whole sweep")
    return [axis.overrides()[0] for axis in axes.values() if axis.is_hydras]


def _presets(composition: Composition, typed: Axes) -> list[list[str]]:
    """The overrides of each grid."""
    tree, params = copied(composition.presets), lookup(composition.presets, SWEEPER_PARAMS) or {}
    assign(tree, SWEEPER_PARAMS, None)
    for key, value in leaves(params):  # A file may write these keys dotted or nested.
        assign(tree, f"{SWEEPER_PARAMS}.{key}", value)
    for axis in typed.values():
        if axis.key in _PRESET_KEYS or within(axis.key, SWEEPER_PARAMS):
            if len(axis.values) > 1:
                raise InputError(f"{axis.key} takes one value for a whole sweep")
            if axis.sign == "~":
                remove(tree, axis.key)
            else:
                assign(tree, axis.key, axis.values[0])
    common, grids = tree.get("common") or [], tree.get("grids") or [[]]
    if not (isinstance(grids, list) and all(isinstance(part, list) for part in (common, *grids))):
        raise InputError("`common` should be a list of overrides, and `grids` a list of such lists")
    if not isinstance(params := tree["hydra"]["sweeper"].get("params") or {}, dict):
        raise InputError(f"{SWEEPER_PARAMS}: should map each key to its values")
    swept = [f"{key}={'null' if v is None else v}" for key, v in leaves(params) if v != {}]
    return [[*swept, *map(str, common), *map(str, grid)] for grid in grids]


def _without_passwords(hydra: DictConfig) -> DictConfig:
    """A copy that is fit for launchers' files: with no password, and no config around it."""

    def mask(node: Any) -> None:
        written: Any = OmegaConf.to_container(node)
        for key, value in written.items() if isinstance(written, dict) else enumerate(written):
            if isinstance(value, dict | list):
                mask(node[key])
            elif isinstance(value, str) and masked_address(value) != value:
                node[key] = masked_address(value)

    masked: DictConfig = OmegaConf.create({"hydra": hydra}).hydra
    mask(masked)
    return masked


def _hydra_settings(composition: Composition) -> dict[str, Any]:
    tree: Any = OmegaConf.to_container(composition.hydra)
    return {k: v for k, v in leaves(tree) if not any(within(k, section) for section in _OF_ONE_JOB)}
