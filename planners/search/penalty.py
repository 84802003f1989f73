"""The penalty that a walk pays for each breach of rule 6 or 7.

It is kept as low as it can be while the walk is mostly on legal plans, so that the walk can still
cross from one of them to another.
"""

import numpy as np

from duoplan.planners.kernels.guard import HIGHEST_PENALTY
from duoplan.planners.kernels.walk.annealing import Walk, hand_over

_FIRST, _LOWEST = 0.5, 0.15  # Of a usual step's duration.
_LOWEST_IN_ORDER = 1.0  # Disorder is harder to undo than a clash; see `benchmarks/order.py`.
_RISE, _FALL = 1.3, 0.9
_BREACHING_SHARE = 0.5
_MOST_SLICES_ASTRAY = 12


class Penalty:
    def __init__(self, walk: Walk, *, ordered: bool = False) -> None:
        self._slices_astray = 0
        usual = max(float(np.median(walk.durations)), 1e-6)
        self._seconds = _FIRST * usual
        self._lowest = usual * (_LOWEST_IN_ORDER if ordered else _LOWEST)

    def adapt(self, walk: Walk) -> bool:
        """Between two slices. It may leave a batch open, to retime the walk with the new one.

        True if the walk has been illegal for so long that it should go back to its best plan.
        """
        state = walk.state[0]
        legal, breaching = state["legal_batches"], state["breaching_batches"]
        state["legal_batches"] = state["breaching_batches"] = 0
        self._seconds *= _RISE if breaching > _BREACHING_SHARE * (legal + breaching) else _FALL
        state["penalty"] = self._seconds = min(max(self._seconds, self._lowest), HIGHEST_PENALTY)
        self._slices_astray = 0 if legal else self._slices_astray + 1
        if is_lost := bool(self._slices_astray > _MOST_SLICES_ASTRAY and state["best"] < np.inf):
            self._slices_astray = 0
        elif state["breaches"]:
            hand_over(walk, walk.confirmed)
        return is_lost
