"""Move mixes: how often a search tries each kind of move."""

from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from duoplan.planners.model.validation import Count, settings

Workpieces = Literal["optimal", "searched"]
Weight = Annotated[float, Field(ge=0, le=1e12)]


@settings
class Mix:
    """How often a search tries each of the paper's three moves. Only the weights' ratios matter.

    Args:
        two_element: The weight of swapping two parts.
        four_element: The weight of swapping two whole steps.
        block: The weight of swapping two adjacent runs of steps.
        block_length: The most steps in each of those runs.
    """

    two_element: Weight = 0.805
    four_element: Weight = 0.005
    block: Weight = 0.19
    block_length: Count = 4

    def __post_init__(self) -> None:
        if not self.two_element + self.four_element + self.block:
            raise ValueError("two_element, four_element and block are all 0")


def move_weights(mix: Mix, workpiece_share: float = 0.0) -> np.ndarray:
    """Each kind of move's share, in the kernels' order."""
    exchanges = np.array([mix.two_element, mix.four_element, mix.block], float)
    return np.append(exchanges / exchanges.sum() * (1 - workpiece_share), workpiece_share)
