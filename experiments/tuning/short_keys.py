"""The annealer's short keys in a space, such as `start: [0.1, 1]`. See conf/space/default.yaml."""

from typing import Any

from duoplan.experiments.config.trees import Tree
from duoplan.experiments.tuning.ranges import Range, choice_of, numbers
from duoplan.planners.errors import InputError

SHARES = ("two_element_share", "block_share")
WEIGHTS = ("two_element", "four_element", "block")
SHORT_KEYS = {
    "schedule": "schedule",
    **{name: f"schedule.{name}" for name in ("start", "end", "reheats", "decay")},
    **{name: name for name in SHARES},
    "block_length": "mix.block_length",
}
"""The setting that each stands for. The shares stand for the mix's weights together."""


def short_range(name: str, items: list[Any]) -> Range:
    try:
        if name in ("schedule", "mix"):
            if not items:
                raise ValueError("it is empty")
            return choice_of(items)
        if len(items) != 2 or any(isinstance(item, list | dict | None) for item in items):
            raise ValueError("should be [low, high]")
        low, high = map(float, items)
        whole = name in ("reheats", "block_length")
        if whole and (low % 1 or high % 1):
            raise ValueError("should be whole numbers")
        return numbers(low, high, step=1 if whole else None, log=name in ("start", "end"))
    except ValueError as error:
        raise InputError(f"space.{name}: {items}: {error}") from None


def shares_of(mix: Tree) -> dict[str, float]:
    two, four, block = (float(mix[name]) for name in WEIGHTS)
    rest = four + block
    return dict(zip(SHARES, (two / (two + rest), block / rest if rest else 0.0), strict=True))


def weights_at(shares: dict[str, float]) -> dict[str, float]:
    two, block = (shares[name] for name in SHARES)
    return dict(zip(WEIGHTS, (two, (1 - two) * (1 - block), (1 - two) * block), strict=True))
