"""From the config of `tune` to its search space."""

from collections.abc import Iterator
from typing import Any

from duoplan.experiments.config.grids import Grids, assigned
from duoplan.experiments.config.interpolation import followers
from duoplan.experiments.config.overrides import Override, split_range
from duoplan.experiments.config.solver_file import based_on
from duoplan.experiments.config.solver_reader import SolverReader
from duoplan.experiments.config.solver_spec import SOLVER_GROUPS, SOLVER_PARTS, TARGET, locate
from duoplan.experiments.config.trees import ABSENT, Tree, leaves, lookup, within
from duoplan.experiments.config.usage import Usage
from duoplan.experiments.tuning.asked_settings import AskedSetting, read_asked_settings
from duoplan.experiments.tuning.effects import Effects, Variant, in_order
from duoplan.experiments.tuning.ranges import Choice, read_range
from duoplan.experiments.tuning.short_keys import SHARES, WEIGHTS, shares_of, short_range
from duoplan.experiments.tuning.space import Dimension, Params, Setup, Space
from duoplan.experiments.tuning.space_checks import check_space
from duoplan.experiments.tuning.untuned import Untuned
from duoplan.planners.errors import InputError
from duoplan.planners.solvers.registry import SOLVERS


class SpaceReader:
    def __init__(self, grids: Grids, usage: Usage) -> None:
        self._grids, self._usage = grids, usage
        self._folders = tuple(grids.composer.folders)
        self._solvers = SolverReader(grids.composer.folders, usage)
        overrides = self._with_a_space(grids.only_overrides())
        # A setting that must be given may be given a range, so it is not missed yet.
        values = assigned(grids.compose(overrides), overrides)
        required = [key for key, value in leaves(values) if value == "???" and _is_ours(key)]
        self.point = grids.point([*overrides, *(Override("~", k, None) for k in required)])
        self.point = self.point._replace(overrides=tuple(overrides))
        self.asked_settings = read_asked_settings(self.point)
        self._drawn = {
            key: self._dimension(w) for key, w in self.asked_settings.items() if w.is_range
        }
        self._untuned = Untuned(
            self.point, self.asked_settings, self._drawn, required, self._folders
        )

    @property
    def is_plain(self) -> bool:
        """Whether the default is the solver as its own file has it."""
        fixed = any(not asked.is_range for asked in self.asked_settings.values())
        return not (fixed or self._untuned.has_stand_ins or self.point.composition.written.tuned)

    def read(self) -> Space:
        overrides = self._untuned.overrides
        default = self._variant(overrides)
        options = {
            group: {
                name: self._variant([*overrides, Override("", group, name, is_choice=True)])
                for name in choice.options
            }
            for group in SOLVER_PARTS
            if group in default.setup.nodes and (choice := self._options_of(group))
        }
        weights = tuple(name for name in WEIGHTS if f"mix.{name}" not in self.asked_settings)
        solver_class = locate(default.setup.nodes["solver"][TARGET], self._folders)
        effects = Effects(solver_class, default, options, self._drawn, weights)
        conditions = {key: effects.conditions_of(key) for key in self.asked_settings}
        used = {key for key, needed in conditions.items() if needed is not None}
        self._note_usage(used)
        dimensions = in_order(
            [
                dimension.model_copy(update={"conditions": (*needed, *dimension.conditions)})
                for key, dimension in self._drawn.items()
                if (needed := conditions[key]) is not None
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
                g: {n: v.setup.nodes[g] for n, v in named.items()} for g, named in options.items()
            },
            shared_weights=weights,
            followers=following,
            context={k: resolved[k] for k in mentioned if k in resolved and not _is_ours(k)},
        )
        check_space(
            space, {key for key in used if self.asked_settings[key].is_users}, self._folders
        )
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
        origins += [solver_name for solver_name in SOLVERS if SOLVERS[solver_name] is kind]
        found = [
            Override("", "space", solver_name, is_choice=True)
            for solver_name in origins
            if solver_name in spaces
        ]
        return [*found[:1], *overrides]

    def _dimension(self, asked: AskedSetting) -> Dimension:
        if isinstance(asked.value, list):
            return Dimension(
                name=asked.name, key=asked.key, range=short_range(asked.name, asked.value)
            )
        values, conditions = read_range(asked.shown, asked.value, self._grids.composer.parser)
        typed, _ = split_range(asked.value) or (asked.value, "")
        return Dimension(
            name=asked.name, key=asked.key, range=values, conditions=tuple(conditions), typed=typed
        )

    def _options_of(self, group: str) -> Choice | None:
        if group not in self._drawn:
            return None
        if not isinstance(choice := self._drawn[group].range, Choice):
            raise InputError(
                f"{group} takes a choice of options, got {self._drawn[group].typed_range}"
            )
        return choice

    def _variant(self, overrides: list[Override]) -> Variant:
        point = self._grids.point(overrides)
        spec = self._solvers.read(point)[0]
        nodes = {"solver": spec.node, **spec.parts}
        names = {group: str(point.composition.choices.get(group) or "own") for group in nodes}
        # Whether a class takes a key shows once the key has a value.
        probes = [
            Override(self.asked_settings[key].sign, key, dimension.range.at(0.5))
            for key, dimension in self._drawn.items()
            if "." in key
        ]
        probed, _, refused = self._solvers.read(self._grids.point([*overrides, *probes]))
        tree = {"solver": probed.node, **probed.parts}
        takes = {
            key
            for key, asked in self.asked_settings.items()
            if key not in refused and (asked.sign == "~" or lookup(tree, key) is not ABSENT)
        }
        if all(lookup(nodes, f"mix.{name}") is not ABSENT for name in WEIGHTS):
            takes.update(SHARES)
        return Variant(Setup(nodes=nodes, names=names), takes)

    def _note_usage(self, used: set[str]) -> None:
        key_by_name = {
            asked.shown: key for key, asked in self.asked_settings.items() if asked.is_users
        }
        self._usage.known |= {
            *SOLVER_PARTS,
            *(name for name in key_by_name if within(name, "space")),
        }
        for name, key in key_by_name.items():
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
                if all(
                    condition.holds(default[condition.key]) for condition in dimension.conditions
                ):
                    value = default[dimension.key]
                    yield dimension.name, settings.get(dimension.key) if value is ABSENT else value

        return dict(values())


def _is_ours(key: str) -> bool:
    return key.partition(".")[0] in SOLVER_GROUPS
