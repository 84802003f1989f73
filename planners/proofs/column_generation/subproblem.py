"""The subproblem: a search of all the steps that can start at some time. It counts its work."""

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints
from duoplan.planners.kernels.model.precise import precise_timer
from duoplan.planners.proofs.column_generation.dynamic_programme import list_offers
from duoplan.planners.proofs.column_generation.legs import (
    LEG,
    LegPrices,
    Legs,
    Timeframe,
    list_legs,
)
from duoplan.planners.proofs.column_generation.pareto import pareto_front
from duoplan.planners.proofs.column_generation.pricing import COLUMN, find_columns

# Nominal seconds, roughly those of one core. They size the work without a clock, so that
# a bound repeats.
_A_CALL, _A_PLACE, _A_STOP, _A_LEG, _A_PAIR, _A_TICK = 6e-5, 9e-7, 3e-9, 8e-8, 3.5e-9, 1e-9
_SHORT_WAIT, _SHORT_CARRY = 0.25, 0.001  # Of a usual step; metres.


class Subproblem:
    def __init__(self, arrays: Arrays, horizon: float, usual: float, bins: int) -> None:
        self._arrays, self._horizon, self._usual = arrays, horizon, usual
        self._timer = precise_timer(arrays)
        self.bins = bins
        """See `pareto_front`."""
        self._buffers = [np.empty(1, LEG) for _ in range(2)]
        self.seconds = 0.0

    def columns(self, prices: LegPrices, start: float, worth: Floats) -> NDArray[np.void]:
        """For each arm, a good step with each part and with each next stop."""
        arrays, (listed, fronts) = self._arrays, self._legs(prices, start, start)
        steps = np.zeros((2, arrays.parts + 1 + prices.of_hop.shape[1]), COLUMN)
        for arm in range(2):
            partners = fronts[1 - arm]
            legs, reduced_costs = (listed[arm], fronts[arm], partners), np.empty(len(partners))
            find_columns(arrays, arm, *legs, start, worth, self._horizon, reduced_costs, steps[arm])
            self.seconds += _A_LEG * len(listed[arm]) + _A_PAIR * len(fronts[0]) * len(fronts[1])
        return steps.ravel()

    def offers(
        self, prices: LegPrices, early: float, late: float, tick: float, scratch: Floats
    ) -> tuple[Ints, Floats]:
        """The whole ticks and the price of each step that is dearer than all quicker ones."""
        of_a, of_b = self._legs(prices, early, late)[1]
        most = min(len(scratch), len(of_a) * len(of_b))
        ticks, earnings = np.empty(most, np.int32), np.empty(most)
        count = list_offers(self._arrays, of_a, of_b, tick, scratch, ticks, earnings)
        self.seconds += _A_PAIR * len(of_a) * len(of_b) + _A_TICK * (count and ticks[count - 1])
        return ticks[:count].copy(), earnings[:count].copy()

    def _legs(self, prices: LegPrices, early: float, late: float) -> tuple[list[Legs], list[Legs]]:
        arrays, groups = self._arrays, prices.of_hop.shape[1]
        wait = max(
            _SHORT_WAIT * self._usual, _SHORT_CARRY / (arrays.speed or 1), (late - early) / 2
        )
        when, listed = Timeframe(early, late, self._horizon, self._usual, wait), []
        for arm in range(2):
            scratch = np.empty((2, groups))
            while True:
                count, places = list_legs(
                    self._timer, prices, arm, when, scratch, self._buffers[arm]
                )
                if count <= len(self._buffers[arm]):
                    break
                self._buffers[arm] = np.empty(2 * count, LEG)
            self.seconds += _A_CALL + places * (_A_PLACE + _A_STOP * groups) + _A_LEG * count
            listed.append(self._buffers[arm][:count])
        fronts = [pareto_front(arrays, legs, self._usual, self.bins) for legs in listed]
        return listed, fronts
