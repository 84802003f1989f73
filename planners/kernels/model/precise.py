"""The timer that works every move out. It agrees with the evaluator to rounding, as proofs need."""

import math
from typing import NamedTuple

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, move_time
from duoplan.planners.kernels.model.geometry import joints
from duoplan.planners.kernels.model.step import Scratch, new_scratch
from duoplan.planners.model.kinematics import TOLERANCE, Angles

_MET = 1e-12  # Seconds by which the arm may miss its target; the evaluator allows the same.
_MOST_ROUNDS = 200  # Far more than halving the bracket needs to reach that.


class Precise(NamedTuple):
    """A `Timer`."""

    arrays: Arrays
    scratch: Scratch

    @inline
    def last_x(self, arm: int, part: int) -> float:
        """The end of the window."""
        return float(self.arrays.window_end[arm, part] + TOLERANCE)

    @inline
    def angles_at(self, arm: int, part: int, x: float) -> Angles:
        """By inverse kinematics."""
        return joints(self.arrays.arms[arm], x, self.arrays.y[part])

    @inline
    def _trip(self, arm: int, part: int, x: float) -> float:
        """The time of the move from the part's feeder to `x`."""
        return move_time(self.arrays, arm, self.angles_at(arm, part, x), part)

    @inline
    def time_to_meet(self, arm: int, part: int, x: float) -> float:
        """The root of the lag, which is by how much the arm is late for a meeting at some time."""
        speed = self.arrays.speed
        first, last = self.arrays.window_start[arm, part], self.last_x(arm, part)
        if not x <= last or (speed == 0 and x < first - TOLERANCE):
            return math.inf
        if speed == 0:
            return self._trip(arm, part, x)
        early, late = max(first - x, 0.0) / speed, (last - x) / speed
        time, lag = early, self._trip(arm, part, max(x, first)) - early
        if lag <= 0:
            return float(early)
        # The lag falls with time, so the secant method, kept inside the bracket, finds its root.
        guess = min(time + lag, late)
        for _ in range(_MOST_ROUNDS):
            new_lag = self._trip(arm, part, x + speed * guess) - guess
            if abs(new_lag) < _MET:
                break
            if new_lag > 0 and guess >= late:
                return math.inf
            early, late = (guess, late) if new_lag > 0 else (early, guess)
            secant = guess - new_lag * (guess - time) / (new_lag - lag)
            time, lag = guess, new_lag
            guess = min(secant, late) if secant > early else (early + late) / 2
        return float(guess)


def precise_timer(arrays: Arrays) -> Precise:
    return Precise(arrays, new_scratch(arrays))
