"""The steps that earn the most for the time that they take, and so show which prices are high."""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Floats
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.proofs.fronts import Legs, may_share_a_step, step_time

# `loss` is the worth of a step's time less its price.
STEP = np.dtype(
    [(name, float) for name in ("loss", "start", "duration")]
    + [(name, np.int32, 2) for name in ("parts", "following")]
)
_PARTNERS = 12


@hot
def find_bargains(
    arrays: Arrays,
    arm: int,
    listed: Legs,
    front: Legs,
    partners: Legs,
    start: float,
    worth: Floats,
    horizon: float,
    losses: Floats,
    steps: NDArray[np.void],
) -> None:
    """Fill `steps` with a good step for each of the arm's parts, and then for each next stop.

    `worth` is that of all the time up to even marks of the horizon. `losses` is for scratch.
    """
    spent = _worth_until(worth, horizon, start)
    for index, partner in enumerate(partners):
        losses[index] = math.inf
        for leg in front:
            losses[index] = min(losses[index], _loss(arrays, leg, partner, start, worth, horizon))
    for step in steps:
        step["loss"] = math.inf
    for _ in range(min(_PARTNERS, len(partners))):
        best = 0
        for index in range(len(partners)):
            best = index if losses[index] < losses[best] else best
        partner, losses[best] = partners[best], math.inf
        for index in range(len(partners)):  # The next has another part.
            if partners[index]["part"] == partner["part"] != arrays.idle:
                losses[index] = math.inf
        for leg in listed:
            loss = _loss(arrays, leg, partner, start, worth, horizon) - spent
            for slot in (leg["part"] + 0, arrays.idle + 1 + leg["following"]):
                if loss < steps[slot]["loss"]:
                    step = steps[slot]
                    step["loss"], step["start"] = loss, start
                    step["duration"] = step_time(leg, partner)
                    step["parts"][arm], step["following"][arm] = leg["part"], leg["following"]
                    step["parts"][1 - arm] = partner["part"]
                    step["following"][1 - arm] = partner["following"]


@inline
def _loss(
    arrays: Arrays, one: np.void, other: np.void, start: float, worth: Floats, horizon: float
) -> float:
    end = start + step_time(one, other)
    if end > horizon or not may_share_a_step(arrays, one, other):
        return math.inf
    return float(_worth_until(worth, horizon, end) - one["price"] - other["price"])


@inline
def _worth_until(worth: Floats, horizon: float, time: float) -> float:
    position = time * ((len(worth) - 1) / horizon)
    mark = min(int(position), len(worth) - 2)
    return float(worth[mark] + (position - mark) * (worth[mark + 1] - worth[mark]))
