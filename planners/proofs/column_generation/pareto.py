"""A Pareto filter: of all the legs that an arm can make, those that no other beats.

The bound rests on it. Every leg that it drops has one on the front that is as quick, earns as much,
and goes with the same partners.
"""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats
from duoplan.planners.proofs.column_generation.legs import IDLE, Legs

Indices = NDArray[np.int64]


def pareto_front(arrays: Arrays, legs: Legs, usual: float, bins: int) -> Legs:
    """Few legs, of which one beats each of these in time, price and partners at once.

    Under `sync: place` they would be too many, unless their `back` is rounded down into `bins`.
    """
    bins = bins if arrays.place_together else 1
    ranks = np.cumsum(np.bincount(legs["rank"], minlength=1) > 0) - 1
    order = np.argsort(legs["out" if arrays.place_together else "back"])
    dearest = np.full((ranks[-1] + 1, 2, bins), -np.inf)
    slack = usual / bins / 2 if arrays.place_together else 0.0
    front: Legs = legs[order[: _pareto_filter(legs, order, ranks, usual, slack, dearest)]]
    if arrays.place_together:
        edge = np.floor((bins - 1) * front["back"] / (front["back"] + usual))
        front["back"] = usual * edge / (bins - 1 - edge) * (1 - 1e-9)
        front["price"] += slack
    return front


@inline
def _pareto_filter(
    legs: Legs, order: Indices, ranks: Indices, usual: float, slack: float, dearest: Floats
) -> int:
    """Move those of the front to the start of `order`, and say how many they are.

    `dearest` is [rank, shared, bin of back]: the best price so far that is sure to beat such a leg.
    """
    count, bins = 0, dearest.shape[2]
    for index in order:
        leg = legs[index]
        its_bin = int((bins - 1) * leg["back"] / (leg["back"] + usual))
        if leg["traits"] != IDLE:  # It could not stand in for a leg beside an idle arm.
            if leg["price"] <= dearest[ranks[leg["rank"]], leg["traits"], its_bin]:
                continue
            for rank in range(ranks[leg["rank"]], len(dearest)):
                for shared in range(leg["traits"], 2):
                    slower = its_bin
                    while slower < bins and dearest[rank, shared, slower] < leg["price"] + slack:
                        dearest[rank, shared, slower] = leg["price"] + slack
                        slower += 1
        order[count] = index
        count += 1
    return count
