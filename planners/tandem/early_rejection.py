"""Early rejection: giving up on a move after its first steps, when they already look too long.

A step may be long because its parts are, and then it makes another step short. So the search fits
a linear model of what a step is expected to cost, with a term for each part and each feeder, and
looks at a step's excess over that. A good plan has little in any step, and the expected costs of a
move's steps add up to the same before and after it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Pair

# Both estimates follow the last ten or twenty samples, as the temperature changes what is usual.
_LEARNING_RATE = 0.1
_MARGIN_STEP = 0.05


class EarlyRejection(NamedTuple):
    """The model of a step's cost, and the margin by which a move may exceed it."""

    of_part: NDArray[np.float32]
    of_feeder: NDArray[np.float32]
    """[arm, feeder]: for going there next, and less for starting from it."""
    terms: NDArray[np.float32]
    """[arm, part, placed now or picked next]: the same, ready to be added up."""
    margin: NDArray[np.float64]
    """How much excess the steps yet to be costed may still make up for."""
    usual: float
    """A step's seconds."""
    misses: float
    """The share of good moves that it may give up on."""


def build_rejection(arrays: Arrays, usual: float, misses: float) -> EarlyRejection:
    return EarlyRejection(
        of_part=np.full(arrays.parts + 1, usual / 2, np.float32),
        of_feeder=np.zeros((2, arrays.feeder[-1] + 1), np.float32),
        terms=np.zeros((2, arrays.parts + 1, 2), np.float32),
        margin=np.array([usual]),
        usual=usual,
        misses=misses,
    )


@inline
def expected_cost(rejection: EarlyRejection, parts: Pair, following: Pair) -> float:
    """Of a step with these parts, before one with those."""
    terms = rejection.terms
    placed = terms[0, parts[0], 0] + terms[1, parts[1], 0]
    total: float = placed + terms[0, following[0], 1] + terms[1, following[1], 1]
    return total


@inline
def learn_expected(
    arrays: Arrays, rejection: EarlyRejection, parts: Pair, following: Pair, cost: float
) -> None:
    """Move the model towards a step's cost by gradient descent. `publish_expected` applies it."""
    error = min(
        max(cost - expected_cost(rejection, parts, following), -rejection.usual), rejection.usual
    )
    for arm in range(2):
        rejection.of_part[parts[arm]] += _LEARNING_RATE * error * (parts[arm] != arrays.idle)
        rejection.of_feeder[arm, arrays.feeder[following[arm]]] += _LEARNING_RATE * error / 4
        rejection.of_feeder[arm, arrays.feeder[parts[arm]]] -= _LEARNING_RATE * error / 4


@inline
def publish_expected(arrays: Arrays, rejection: EarlyRejection) -> None:
    """Sum the terms up by part, for `expected_cost`."""
    for arm in range(2):
        for part in range(arrays.parts + 1):
            of_feeder = rejection.terms[arm, part, 1] = rejection.of_feeder[
                arm, arrays.feeder[part]
            ]
            rejection.terms[arm, part, 0] = rejection.of_part[part] - of_feeder


@inline
def learn_margin(rejection: EarlyRejection, needed: float, temperature: float) -> None:
    """Track the quantile of margins that all good moves need, but for the share of `misses`.

    Call it with what a good move needed, if it was costed in full.
    """
    size = _MARGIN_STEP * (abs(rejection.margin[0]) + temperature + 1e-3 * rejection.usual)
    rejection.margin[0] += size * ((needed > rejection.margin[0]) - rejection.misses)
