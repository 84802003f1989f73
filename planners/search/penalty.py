"""The penalty that a walk pays for a step in which the arms touch.

It is kept as low as it can be while the walk is mostly on safe plans, so that the walk can still
cross from one of them to another.
"""

import numpy as np

from duoplan.planners.kernels.walk.annealing import HIGHEST_PENALTY, Walk, hand_over

_FIRST, _LOWEST = 0.5, 0.15  # Of a usual step's duration.
_RISE, _FALL = 1.3, 0.9
_TOUCHING_SHARE = 0.5
_MOST_SLICES_ASTRAY = 12


class Penalty:
    def __init__(self, walk: Walk) -> None:
        self._walk, self._slices_astray = walk, 0
        self._usual = max(float(np.median(walk.durations)), 1e-6)
        self._seconds = _FIRST * self._usual

    def adapt(self) -> bool:
        """Between two slices. It may leave a batch open, to retime the walk with the new one.

        True if the walk has been unsafe for so long that it is sent back to its best plan.
        """
        walk, state = self._walk, self._walk.state[0]
        safe, touching = state["safe_batches"], state["touching_batches"]
        state["safe_batches"] = state["touching_batches"] = 0
        self._seconds *= _RISE if touching > _TOUCHING_SHARE * (safe + touching) else _FALL
        state["penalty"] = self._seconds = min(
            max(self._seconds, _LOWEST * self._usual), HIGHEST_PENALTY
        )
        self._slices_astray = 0 if safe else self._slices_astray + 1
        if is_lost := bool(self._slices_astray > _MOST_SLICES_ASTRAY and state["best"] < np.inf):
            self._slices_astray = 0
            hand_over(walk, walk.best)
        elif walk.rule_6[0]["touches"].any():
            hand_over(walk, walk.confirmed)
        return is_lost
