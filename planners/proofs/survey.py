"""Looking over all the steps that can start at some time, and counting what that costs."""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Floats, Ints
from duoplan.planners.proofs.bargains import STEP, find_bargains
from duoplan.planners.proofs.earnings import list_offers
from duoplan.planners.proofs.fronts import LEG, Legs, Tariff, Timeframe, front_of, list_legs

# Nominal seconds. They size the work without a clock, so that a bound repeats.
_A_CALL, _A_PLACE, _A_STOP, _A_LEG, _A_PAIR, _A_TICK = 6e-5, 9e-7, 3e-9, 8e-8, 3.5e-9, 1e-9
_SHORT_WAIT, _SHORT_CARRY = 0.25, 0.001  # Of a usual step; metres.


class Survey:
    def __init__(self, arrays: Arrays, horizon: float, usual: float, bins: int) -> None:
        self._arrays, self._horizon, self._usual = arrays, horizon, usual
        self.bins = bins
        """See `front_of`."""
        self._buffers = [np.empty(1, LEG) for _ in range(2)]
        self.seconds = 0.0

    def bargains(self, tariff: Tariff, start: float, worth: Floats) -> NDArray[np.void]:
        """For each arm, a good step with each part and with each next stop."""
        arrays, (listed, fronts) = self._arrays, self._legs(tariff, start, start)
        steps = np.zeros((2, arrays.idle + 1 + tariff.of_hop.shape[1]), STEP)
        for arm in range(2):
            partners = fronts[1 - arm]
            legs, losses = (listed[arm], fronts[arm], partners), np.empty(len(partners))
            find_bargains(arrays, arm, *legs, start, worth, self._horizon, losses, steps[arm])
            self.seconds += _A_LEG * len(listed[arm]) + _A_PAIR * len(fronts[0]) * len(fronts[1])
        return steps.ravel()

    def offers(
        self, tariff: Tariff, early: float, late: float, tick: float, scratch: Floats
    ) -> tuple[Ints, Floats]:
        """The whole ticks and the price of each step that is dearer than all quicker ones."""
        of_a, of_b = self._legs(tariff, early, late)[1]
        most = min(len(scratch), len(of_a) * len(of_b))
        ticks, prices = np.empty(most, np.int32), np.empty(most)
        count = list_offers(self._arrays, of_a, of_b, tick, scratch, ticks, prices)
        self.seconds += _A_PAIR * len(of_a) * len(of_b) + _A_TICK * (count and ticks[count - 1])
        return ticks[:count].copy(), prices[:count].copy()

    def _legs(self, tariff: Tariff, early: float, late: float) -> tuple[list[Legs], list[Legs]]:
        arrays, groups = self._arrays, tariff.of_hop.shape[1]
        wait = max(
            _SHORT_WAIT * self._usual, _SHORT_CARRY / (arrays.speed or 1), (late - early) / 2
        )
        when, listed = Timeframe(early, late, self._horizon, self._usual, wait), []
        for arm in range(2):
            scratch = np.empty((2, groups))
            while True:
                count, places = list_legs(arrays, tariff, arm, when, scratch, self._buffers[arm])
                if count <= len(self._buffers[arm]):
                    break
                self._buffers[arm] = np.empty(2 * count, LEG)
            self.seconds += _A_CALL + places * (_A_PLACE + _A_STOP * groups) + _A_LEG * count
            listed.append(self._buffers[arm][:count])
        fronts = [front_of(arrays, legs, self._usual, self.bins) for legs in listed]
        return listed, fronts
