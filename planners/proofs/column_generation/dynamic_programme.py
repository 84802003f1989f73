"""A dynamic programme over time: how soon any run of steps could have earned a sum.

Time is cut into short ticks, and durations are rounded down, so the answer is never too late. The
bound rests on that. An offer is a step's number of ticks together with what it earns.
"""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints
from duoplan.planners.proofs.column_generation.legs import Legs, may_share_a_step, step_time


@inline
def list_offers(
    arrays: Arrays,
    of_a: Legs,
    of_b: Legs,
    tick: float,
    dearest: Floats,
    ticks: Ints,
    prices: Floats,
) -> int:
    """Write the ticks and the price of each step that is dearer than all quicker ones.

    Returns how many they are. `dearest` has a place for each tick, and is all −∞ before and after.
    """
    first, last = len(dearest), -1
    for one in of_a:
        for other in of_b:
            length = step_time(one, other) / tick * (1 - 1e-12)
            if length < len(dearest) and may_share_a_step(arrays, one, other):
                whole = int(length)
                dearest[whole] = max(dearest[whole], one["price"] + other["price"])
                first, last = min(first, whole), max(last, whole)
    count, best = 0, -math.inf
    for whole in range(first, last + 1):
        if dearest[whole] > best:
            best = prices[count] = dearest[whole]
            ticks[count] = whole
            count += 1
        dearest[whole] = -math.inf
    return count


@inline
def first_tick_to_earn(
    goal: float, edges: Ints, firsts: Ints, ticks: Ints, prices: Floats, earned: Floats
) -> int:
    """The first tick by which `goal` can have been earned; one past the last if there is none.

    A span runs from one of `edges` to the next, and has the offers from one of `firsts` to the
    next. No offer that takes no tick may earn anything. `earned` is room for a sum a tick.
    """
    earned[:] = -math.inf
    best = 0.0
    for span in range(len(edges) - 1):
        for now in range(edges[span], edges[span + 1]):
            if earned[now] > best or now == edges[span]:
                best = max(best, earned[now])
                if best >= goal:
                    return now
                for offer in range(firsts[span], firsts[span + 1]):
                    end = np.uint64(min(now + ticks[offer], len(earned) - 1))
                    earned[end] = max(earned[end], best + prices[offer])
    return int(edges[-1])
