"""What a study keeps of how it began, so that all its trials can be compared.

A study goes on with its own space and default. What the user changes is refused; what we change
in our defaults passes it by.
"""

from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from duoplan.experiments.config.overrides import written
from duoplan.experiments.config.solver_spec import SOLVER_PARTS, TARGET
from duoplan.experiments.config.trees import Tree, leaves, within
from duoplan.experiments.tuning.config import Tuning
from duoplan.experiments.tuning.ranges import Condition
from duoplan.experiments.tuning.short_keys import SHORT_KEYS, short_range, weights_at
from duoplan.experiments.tuning.space import Dimension, Setup, Space
from duoplan.planners.errors import InputError, warn
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.schedules import SCHEDULES

FORMAT = 2
_BUDGET = {"budget.moves", "budget.seconds"}
_DEFAULTS_OF_FORMAT_1 = {
    "seed": 0,
    "seeds": 5,
    "budget.moves": 50_000,
    "budget.seconds": None,
    "space.schedule": ["geometric", "linear", "lundy-mees", "reheating"],
    "space.start": [0.03, 10.0],
    "space.end": [0.0005, 0.1],
    "space.reheats": [1, 8],
    "space.decay": [0.2, 1.0],
    "space.two_element_share": [0.1, 1.0],
    "space.block_share": [0.0, 1.0],
    "space.block_length": [1, 12],
}


class Definition(BaseModel, frozen=True):
    format: int = FORMAT
    train: list[str]
    """The hashes of the stations, as is `test`."""
    test: list[str]
    seed: int
    seeds: int
    budget: dict[str, Any]
    space: Space
    given: list[str]
    code: str | None = None
    """The solver's code version."""

    def settings(self) -> Tree:
        """By dotted key: each one's range, or its value."""
        space = self.space
        options = (
            {group: node} for group, by_name in space.options.items() for node in by_name.values()
        )
        values = {k: v for nodes in (*options, space.default.nodes) for k, v in leaves(nodes)}
        values |= {g: name for g, name in space.default.names.items() if g in SOLVER_PARTS}
        values |= dict.fromkeys(space.keys, "tuned") | space.followers
        values |= {dimension.key: dimension.canonical for dimension in space.dimensions}
        budget = {f"budget.{name}": limit for name, limit in self.budget.items()}
        return values | budget | {"seed": self.seed, "seeds": self.seeds}

    def quoted(self, key: str) -> str:
        """A setting's range as it was typed, or its value."""
        ranges = {
            dimension.key: dimension.typed_with_conditions for dimension in self.space.dimensions
        }
        return ranges.get(key) or _shown(self.settings().get(key))


def definition_of(tuning: Tuning) -> Definition:
    return Definition(
        train=sorted(station.content_hash for station in tuning.train.values()),
        test=sorted(station.content_hash for station in tuning.test.values()),
        seed=tuning.options.seed,
        seeds=tuning.options.seeds,
        budget={"moves": tuning.budget.moves, "seconds": tuning.budget.seconds},
        space=tuning.space,
        given=sorted(tuning.given),
        code=tuning.space.default.spec(tuning.folders).code.digest,
    )


def resumed(tuning: Tuning, stored: Any) -> Tuning:
    """The tuning as the study that has this definition began it."""
    name = tuning.options.study
    if not isinstance(stored, dict) or "train" not in stored:
        raise _taken(name, "duoplan did not make it")
    if (version := stored.get("format", 1)) > FORMAT:
        raise InputError(
            f"the study {name!r} has format {version}, newer than this duoplan reads ({FORMAT}); "
            "upgrade duoplan"
        )
    old = Definition.model_validate(stored) if version > 1 else _from_format_1(stored)
    new = definition_of(tuning)
    _refuse_users_changes(name, old, new)
    before, after = _with_defaults(old), _with_defaults(new)
    if kept := [f"{k}={_shown(v)}" for k, v in before.items() if v != after.get(k, v)]:
        warn(f"the defaults have changed since the study began, and it keeps {', '.join(kept)}")
    if old.code not in (None, new.code):
        warn(
            "the solver's code has changed since the study began, so its earlier trials may score "
            "otherwise now. The finalists are all run again"
        )
    options = tuning.options.model_copy(update={"seed": old.seed, "seeds": old.seeds})
    return replace(tuning, options=options, budget=Budget(**old.budget), space=old.space)


def _refuse_users_changes(name: str, old: Definition, new: Definition) -> None:
    before, after = old.settings(), new.settings()
    if before[f"solver.{TARGET}"] != after[f"solver.{TARGET}"]:
        raise _taken(name, f"tunes {old.space.default.names['solver']}")
    given = {*old.given, *new.given}
    given |= _BUDGET if any(within(key, "budget") for key in given) else set()
    changes = [f"the {k} stations" for k in ("train", "test") if getattr(old, k) != getattr(new, k)]
    changes += [
        f"{key} from {old.quoted(key)} to {new.quoted(key)}"
        for key in sorted(given)
        if before.get(key) != after.get(key)
    ]
    if changes:
        raise _taken(name, f"this changes {'; '.join(changes)}")


def _with_defaults(definition: Definition) -> Tree:
    defaults = definition.space.default_params.items()
    return definition.settings() | {f"the default's {name}": value for name, value in defaults}


def _shown(value: Any) -> str:
    return value if isinstance(value, str) else written(value)


def _taken(name: str, cause: str) -> InputError:
    return InputError(f"the study {name!r} exists, and {cause}. Choose a new study name")


def _from_format_1(stored: Tree) -> Definition:
    """It tuned the annealer by all the short keys, and kept their ranges and defaults."""
    prefix = "default annealer."
    default = {k.removeprefix(prefix): v for k, v in stored.items() if k.startswith(prefix)}
    kinds = stored["space.schedule"]

    def schedule(name: str) -> Tree:
        target = f"{SCHEDULES[name].__module__}.{SCHEDULES[name].__name__}"
        return {
            TARGET: target,
            "start": default["start"],
            "end": default["end"],
            "unit": "relative",
        }

    reheating = (Condition(key="schedule", values=("reheating",)),) * (kinds != ["reheating"])
    conditions = {
        "reheats": reheating,
        "decay": reheating,
        "block_length": (Condition(key="mix.block", values=(0,), negated=True),),
    }
    dimensions = [
        Dimension(
            name=name,
            key=key,
            range=short_range(name, stored[f"space.{name}"]),
            conditions=conditions.get(name, ()),
        )
        for name, key in SHORT_KEYS.items()
        if "reheating" in kinds or name not in ("reheats", "decay")
    ]
    nodes = {
        "solver": {
            TARGET: "duoplan.planners.solvers.annealing.Annealing",
            "workpieces": "optimal",
            "workpiece_share": 0.3,
            "patience": None,
        },
        "mix": {TARGET: "duoplan.planners.search.mixes.Mix"}
        | weights_at(default)
        | {"block_length": default["block_length"]},
        "schedule": schedule(default["schedule"]),
    }
    names = {"solver": "annealing", "mix": "mixed", "schedule": default["schedule"]}
    changed = (key for key, usual in _DEFAULTS_OF_FORMAT_1.items() if stored[key] != usual)
    return Definition(
        **{key: stored[key] for key in ("train", "test", "seed", "seeds")},
        budget={name: stored[f"budget.{name}"] for name in ("moves", "seconds")},
        space=Space(
            dimensions=tuple(dimensions),
            default=Setup(nodes=nodes, names=names),
            default_params=default,
            options={"schedule": {name: schedule(name) for name in kinds}},
        ),
        given=[SHORT_KEYS.get(key.removeprefix("space."), key) for key in changed],
    )
