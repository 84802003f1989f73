"""Giving up on a move after its first steps, when they already look too long.

A step may be long because its parts are, and then it makes another step short. So the search
learns a price for each part and each feeder, and looks at a step's excess over its prices. A good
plan has little in any step, and the prices of a move's steps add up to the same before and after.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Pair
from duoplan.planners.kernels.compile import inline

_LEARNING_RATE = 0.1
_MARGIN_STEP = 0.05


class Screen(NamedTuple):
    of_part: NDArray[np.float32]
    of_feeder: NDArray[np.float32]
    """[arm, feeder]: for going there next, and less for starting from it."""
    prices: NDArray[np.float32]
    """[arm, part, placed now or picked next]: the same, ready to be added up."""
    margin: NDArray[np.float64]
    """How much excess the steps yet to be costed may still make up for."""
    usual: float
    """A step's seconds."""
    misses: float
    """The share of good moves that it may give up on."""


def build_screen(arrays: Arrays, usual: float, misses: float) -> Screen:
    return Screen(
        of_part=np.full(arrays.idle + 1, usual / 2, np.float32),
        of_feeder=np.zeros((2, arrays.feeder[-1] + 1), np.float32),
        prices=np.zeros((2, arrays.idle + 1, 2), np.float32),
        margin=np.array([usual]),
        usual=usual,
        misses=misses,
    )


@inline
def price(screen: Screen, parts: Pair, following: Pair) -> float:
    prices = screen.prices
    own = prices[0, np.uint64(parts[0]), 0] + prices[1, np.uint64(parts[1]), 0]
    total: float = (
        own + prices[0, np.uint64(following[0]), 1] + prices[1, np.uint64(following[1]), 1]
    )
    return total


@inline
def learn_price(arrays: Arrays, screen: Screen, parts: Pair, following: Pair, cost: float) -> None:
    """It takes effect with `post_prices`."""
    error = min(max(cost - price(screen, parts, following), -screen.usual), screen.usual)
    for arm in range(2):
        screen.of_part[parts[arm]] += _LEARNING_RATE * error * (parts[arm] != arrays.idle)
        screen.of_feeder[arm, arrays.feeder[following[arm]]] += _LEARNING_RATE * error / 4
        screen.of_feeder[arm, arrays.feeder[parts[arm]]] -= _LEARNING_RATE * error / 4


@inline
def post_prices(arrays: Arrays, screen: Screen) -> None:
    for arm in range(2):
        for part in range(arrays.idle + 1):
            of_feeder = screen.prices[arm, part, 1] = screen.of_feeder[arm, arrays.feeder[part]]
            screen.prices[arm, part, 0] = screen.of_part[part] - of_feeder


@inline
def learn_margin(screen: Screen, needed: float, temperature: float) -> None:
    """From a good move that was costed in full, and would have needed so much to get there."""
    size = _MARGIN_STEP * (abs(screen.margin[0]) + temperature + 1e-3 * screen.usual)
    screen.margin[0] += size * ((needed > screen.margin[0]) - screen.misses)
