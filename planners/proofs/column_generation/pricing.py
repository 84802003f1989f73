"""The pricing step: finding columns of low reduced cost, which show the prices that are too high.

It is a heuristic. It only steers the prices, and any prices give a true bound.
"""

import math

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats
from duoplan.planners.proofs.column_generation.legs import Legs, may_share_a_step, step_time

# A step's reduced cost is the worth of its time, less what it earns.
COLUMN = np.dtype(
    [(name, float) for name in ("reduced_cost", "start", "duration")]
    + [(name, np.int32, 2) for name in ("parts", "following")]
)
_PARTNERS = 12  # Each leg is tried with only so many of the other arm's, the most promising.


@inline
def find_columns(
    arrays: Arrays,
    arm: int,
    listed: Legs,
    front: Legs,
    partners: Legs,
    start: float,
    worth: Floats,
    horizon: float,
    reduced_costs: Floats,
    steps: NDArray[np.void],
) -> None:
    """Fill `steps` with a good step for each of the arm's parts, and then for each next stop.

    `worth` is that of all the time up to even marks of the horizon. `reduced_costs` is for scratch.
    """
    spent = _worth_until(worth, horizon, start)
    for index, partner in enumerate(partners):
        reduced_costs[index] = math.inf
        for leg in front:
            reduced_costs[index] = min(
                reduced_costs[index], _reduced_cost(arrays, leg, partner, start, worth, horizon)
            )
    for step in steps:
        step["reduced_cost"] = math.inf
    for _ in range(min(_PARTNERS, len(partners))):
        best = 0
        for index in range(len(partners)):
            best = index if reduced_costs[index] < reduced_costs[best] else best
        partner, reduced_costs[best] = partners[best], math.inf
        for index in range(len(partners)):  # The next has another part.
            if partners[index]["part"] == partner["part"] != arrays.idle:
                reduced_costs[index] = math.inf
        for leg in listed:
            reduced_cost = _reduced_cost(arrays, leg, partner, start, worth, horizon) - spent
            for slot in (leg["part"] + 0, arrays.parts + 1 + leg["following"]):
                if reduced_cost < steps[slot]["reduced_cost"]:
                    step = steps[slot]
                    step["reduced_cost"], step["start"] = reduced_cost, start
                    step["duration"] = step_time(leg, partner)
                    step["parts"][arm], step["following"][arm] = leg["part"], leg["following"]
                    step["parts"][1 - arm] = partner["part"]
                    step["following"][1 - arm] = partner["following"]


@inline
def _reduced_cost(
    arrays: Arrays, one: np.void, other: np.void, start: float, worth: Floats, horizon: float
) -> float:
    """Of the step that two legs make, plus the worth of the time before it; infinite if illegal."""
    end = start + step_time(one, other)
    if end > horizon or not may_share_a_step(arrays, one, other):
        return math.inf
    return float(_worth_until(worth, horizon, end) - one["price"] - other["price"])


@inline
def _worth_until(worth: Floats, horizon: float, time: float) -> float:
    """The worth of all the time up to then, interpolated between the marks."""
    position = time * ((len(worth) - 1) / horizon)
    mark = min(int(position), len(worth) - 2)
    return float(worth[mark] + (position - mark) * (worth[mark + 1] - worth[mark]))
