"""How soon any run of steps could have earned a sum, on a clock of short ticks."""

import math

import numpy as np

from duoplan.planners.kernels.arrays import Arrays, Floats, Ints
from duoplan.planners.kernels.compile import hot
from duoplan.planners.proofs.fronts import Legs, may_share_a_step, step_time


@hot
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


@hot
def first_tick_to_earn(
    goal: float, cuts: Ints, firsts: Ints, ticks: Ints, prices: Floats, earned: Floats
) -> int:
    """One past the last tick if it is never earned.

    A period runs from one of `cuts` to the next, and has the offers from one of `firsts` to the
    next. No offer that takes no tick may earn anything.
    """
    earned[:] = -math.inf
    best = 0.0
    for period in range(len(cuts) - 1):
        for now in range(cuts[period], cuts[period + 1]):
            if earned[now] > best or now == cuts[period]:
                best = max(best, earned[now])
                if best >= goal:
                    return now
                for offer in range(firsts[period], firsts[period + 1]):
                    end = np.uint64(min(now + ticks[offer], len(earned) - 1))
                    earned[end] = max(earned[end], best + prices[offer])
    return int(cuts[-1])
