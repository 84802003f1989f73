"""From the config of `tune` to its search space."""

import inspect
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any, NamedTuple

from duoplan.experiments.config.errors import warn
from duoplan.experiments.config.grids import Grids, assigned
from duoplan.experiments.config.interpolation import followers
from duoplan.experiments.config.overrides import Override, RangeText, split_range
from duoplan.experiments.config.solver_file import based_on
from duoplan.experiments.config.solver_reader import SolverReader, idle_when
from duoplan.experiments.config.solver_spec import SOLVER_GROUPS, SOLVER_PARTS, TARGET, locate
from duoplan.experiments.config.trees import ABSENT, Tree, leaves, literal, lookup, mapped, within
from duoplan.experiments.config.usage import Usage
from duoplan.experiments.tuning.ranges import Choice, Condition, read_range
from duoplan.experiments.tuning.short_keys import SHARES, WEIGHTS, shares_of, short_range
from duoplan.experiments.tuning.space import Dimension, Params, Setup, Space
from duoplan.experiments.tuning.space_checks import check_space
from duoplan.experiments.tuning.wishes import Wish, read_wishes
from duoplan.planners.errors import InputError
from duoplan.planners.solvers.registry import SOLVERS


class _Variant(NamedTuple):
    """The solver under one option of the mix or the schedule."""

    setup: Setup
    takes: set[str]
    """The keys of the wishes that apply to it."""


class SpaceReader:
    def __init__(self, grids: Grids, usage: Usage) -> None:
        self._grids, self._usage = grids, usage
        self._folders = tuple(grids.composer.folders)
        self._solvers = SolverReader(grids.composer.folders, usage)
        self._overrides = self._with_a_space(grids.only_overrides())
        # A setting that must be given may be given a range, so it is not missed yet.
        values = assigned(grids.compose(self._overrides), self._overrides)
        self._required = [key for key, value in leaves(values) if value == "???" and _is_ours(key)]
        self.point = grids.point(
            [*self._overrides, *(Override("~", k, None) for k in self._required)]
        )
        self.point = self.point._replace(overrides=tuple(self._overrides))
        self.wishes, self._has_stand_ins = read_wishes(self.point), False
        self._drawn = {key: self._dimension(w) for key, w in self.wishes.items() if w.is_range}

    @property
    def is_plain(self) -> bool:
        """Whether the default is the solver as its own file has it."""
        fixed = any(not wish.is_range for wish in self.wishes.values())
        return not (fixed or self._has_stand_ins or self.point.composition.written.tuned)

    def read(self) -> Space:
        overrides = self._untuned()
        default = self._variant(overrides)
        options = {
            group: {
                name: self._variant([*overrides, Override("", group, name, is_choice=True)])
                for name in choice.options
            }
            for group in SOLVER_PARTS
            if group in default.setup.nodes and (choice := self._options_of(group))
        }
        weights = tuple(name for name in WEIGHTS if f"mix.{name}" not in self.wishes)
        conditions = {key: self._conditions(key, default, options, weights) for key in self.wishes}
        used = {key for key, own in conditions.items() if own is not None}
        self._note_usage(used)
        dimensions = _in_order(
            [
                dimension.model_copy(update={"conditions": (*own, *dimension.conditions)})
                for key, dimension in self._drawn.items()
                if (own := conditions[key]) is not None
            ]
        )
        unresolved = assigned(self._grids.compose(overrides), overrides)
        following, mentioned = followers(unresolved, {d.key for d in dimensions})
        resolved = self._grids.point(overrides).values
        space = Space(
            dimensions=dimensions,
            default=default.setup,
            default_params={},
            options={
                g: {n: v.setup.nodes[g] for n, v in own.items()} for g, own in options.items()
            },
            shared_weights=weights,
            followers=following,
            context={k: resolved[k] for k in mentioned if k in resolved and not _is_ours(k)},
        )
        check_space(space, {key for key in used if self.wishes[key].is_users}, self._folders)
        return space.model_copy(update={"default_params": self._default_params(space)})

    def _with_a_space(self, overrides: list[Override]) -> list[Override]:
        """A solver with no space of its name has that of the solver that it was made from."""
        composition, spaces = self._grids.compose(overrides), self._grids.composer.options("space")
        # `space.solver.memory` is `solver.memory`, and would not fit beside the short keys.
        overrides = [
            o._replace(key=key)
            if "." in (key := o.key.removeprefix("space.")) and _is_ours(key)
            else o
            for o in overrides
        ]
        chosen = "space" in (
            *composition.written.chosen,
            *(o.key for o in overrides if o.is_choice),
        )
        name, is_tuned = composition.choices.get("solver"), composition.written.tuned
        if chosen or (name in spaces and not is_tuned):
            return overrides
        target = lookup(composition.values, f"solver.{TARGET}")
        kind = locate(target, self._folders) if isinstance(target, str) else None
        origins = [based_on(name)] if is_tuned and name else []
        origins += [own for own in SOLVERS if SOLVERS[own] is kind]
        found = [Override("", "space", own, is_choice=True) for own in origins if own in spaces]
        return [*found[:1], *overrides]

    def _dimension(self, wish: Wish) -> Dimension:
        if isinstance(wish.value, list):
            return Dimension(name=wish.name, key=wish.key, range=short_range(wish.name, wish.value))
        values, conditions = read_range(wish.shown, wish.value, self._grids.composer.parser)
        return Dimension(name=wish.name, key=wish.key, range=values, conditions=tuple(conditions))

    def _options_of(self, group: str) -> Choice | None:
        if group not in self._drawn:
            return None
        if not isinstance(choice := self._drawn[group].range, Choice):
            raise InputError(f"{group} takes a choice of options, got {choice}")
        return choice

    def _untuned(self) -> list[Override]:
        """The overrides of the default: with the fixed values, and with no range left in a file."""
        overrides = [o for o in self._overrides if not isinstance(o.value, RangeText)]
        for key, wish in self.wishes.items():
            if wish.in_space and not wish.is_range:
                value = mapped(wish.value, literal)
                overrides.append(Override("++", key, value, is_choice=key in SOLVER_PARTS))
        composition = self.point.composition
        for key in self._drawn:
            present = lookup(self.point.values, key) if "." in key else None
            if present is ABSENT or split_range(present):
                own = lookup(composition.written.by_options, key)
                if own is ABSENT or key in self._required or split_range(own):
                    own = self._class_default(key)
                overrides += [Override("++", key, own)] * (own is not ABSENT)
        named = {own.key for dimension in self._drawn.values() for own in dimension.conditions}
        for key in named - self.wishes.keys():
            if "." in key and lookup(self.point.values, key) is ABSENT:
                own = self._class_default(key)
                overrides += [Override("++", key, own)] * (own is not ABSENT)
        return overrides

    def _class_default(self, key: str) -> Any:
        """For a setting to which the files give no value. ABSENT if it needs none."""
        group, _, name = key.partition(".")
        target, parameter = lookup(self.point.values, f"{group}.{TARGET}"), None
        if isinstance(target, str):
            parameter = inspect.signature(locate(target, self._folders)).parameters.get(name)
        if parameter and isinstance(parameter.default, str | int | float | None):
            return parameter.default
        is_written = lookup(self.point.composition.values, key) is not ABSENT
        is_required = parameter and parameter.default is parameter.empty
        if key not in self._drawn or not (is_written or is_required):
            return ABSENT
        middle, self._has_stand_ins = self._drawn[key].range.at(0.5), True
        warn(f"{key} has no default, so the winner is compared with {middle}")
        return middle

    def _variant(self, overrides: list[Override]) -> _Variant:
        point = self._grids.point(overrides)
        spec = self._solvers.read(point)[0]
        nodes = {"solver": spec.node, **spec.parts}
        names = {group: str(point.composition.choices.get(group) or "own") for group in nodes}
        # Whether a class takes a key shows once the key has a value.
        probes = [
            Override(self.wishes[key].sign, key, dimension.range.at(0.5))
            for key, dimension in self._drawn.items()
            if "." in key
        ]
        probed, _, refused = self._solvers.read(self._grids.point([*overrides, *probes]))
        tree = {"solver": probed.node, **probed.parts}
        takes = {
            key
            for key, wish in self.wishes.items()
            if key not in refused and (wish.sign == "~" or lookup(tree, key) is not ABSENT)
        }
        if all(lookup(nodes, f"mix.{name}") is not ABSENT for name in WEIGHTS):
            takes.update(SHARES)
        return _Variant(Setup(nodes=nodes, names=names), takes)

    def _conditions(
        self,
        key: str,
        default: _Variant,
        options: dict[str, dict[str, _Variant]],
        weights: tuple[str, ...],
    ) -> list[Condition] | None:
        """Under which the setting has an effect; None if it never has."""
        group, conditions = "mix" if key in SHARES else key.partition(".")[0], []
        variants = options.get(group, {"": default})
        taking = tuple(name for name, variant in variants.items() if key in variant.takes)
        if not taking or (key in SHARES and not set(weights) & set(WEIGHTS[SHARES.index(key) :])):
            return None
        for own in self._drawn[key].conditions if key in self._drawn else ():
            value = default.setup[own.key]
            if not (value is ABSENT or self._varies(own.key, weights) or own.holds(value)):
                return None
        if len(taking) < len(variants):
            conditions.append(Condition(key=group, values=taking))
        kind = locate(default.setup.nodes["solver"][TARGET], self._folders)
        if rule := idle_when(kind).get(key):
            other, value = rule
            if self._varies(other, weights):
                conditions.append(Condition(key=other, values=(value,), negated=True))
            elif default.setup[other] == value:
                return None
        return conditions

    def _varies(self, key: str, weights: tuple[str, ...]) -> bool:
        by_shares = key.removeprefix("mix.") in weights and self._drawn.keys() & SHARES
        return bool(by_shares or self._drawn.keys() & {key, key.partition(".")[0]})

    def _note_usage(self, used: set[str]) -> None:
        own = {wish.shown: key for key, wish in self.wishes.items() if wish.is_users}
        self._usage.known |= {*SOLVER_PARTS, *(name for name in own if within(name, "space"))}
        for name, key in own.items():
            self._usage.note([name], [name] * (key in used))
        _, _, refused = self._solvers.read(self.point)
        in_options = refused & set(self.point.composition.written.in_options)
        self._usage.note(sorted(in_options), used)

    def _default_params(self, space: Space) -> Params:
        default = space.default
        settings: Tree = default.spec(self._folders).settings()
        if self._drawn.keys() & SHARES and "mix" in default.nodes:
            settings |= shares_of({name: settings.get(f"mix.{name}", 1) for name in WEIGHTS})

        def values() -> Iterator[tuple[str, Any]]:
            for dimension in space.dimensions:
                if all(own.holds(default[own.key]) for own in dimension.conditions):
                    value = default[dimension.key]
                    yield dimension.name, settings.get(dimension.key) if value is ABSENT else value

        return dict(values())


def _is_ours(key: str) -> bool:
    return key.partition(".")[0] in SOLVER_GROUPS


def _in_order(dimensions: list[Dimension]) -> tuple[Dimension, ...]:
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
