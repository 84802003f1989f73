"""The restricted master problem: dual prices at which no known column has a low reduced cost.

It is a linear programme over steps, of which only the dual is solved. Any prices give a true
bound, so nothing here needs to be exact: the least reduced cost is smoothed into a softmin, a
proximal term keeps the prices from swinging, and L-BFGS does the rest.
"""

from typing import Any, NamedTuple

import numpy as np
import scipy  # It loads its parts on first use, which most searches never reach.
from numpy.typing import NDArray

from duoplan.planners.kernels.model.arrays import Arrays, Flags, Floats
from duoplan.planners.proofs.column_generation.cuts import violated_cuts
from duoplan.planners.proofs.column_generation.legs import LegPrices
from duoplan.planners.proofs.stops import Stops

_PULL = 0.01  # Towards the last prices, as the known steps say nothing of those far from them.
_END_SMOOTHING = 4
_FEWEST_ITERATIONS, _MOST_ITERATIONS, _ITERATIONS_TO_SET_UP = 15, 60, 12
_FEWEST_KEPT_A_PART, _MOST_KEPT_A_PART = 8, 50
_AN_ITERATION, _A_STEP, _A_PRICE = 2e-4, 4e-8, 2e-7  # Nominal seconds.


class _Duals(NamedTuple):
    """A price for each of the master's constraints."""

    part: Floats
    """For placing it."""
    stop: Floats
    """[period, arm, group], flat: earned on reaching it, and paid back on leaving it."""
    exit: Floats
    """[subtour cut]: for leaving its set of stops; at least 0."""
    time: Floats
    """Of a second between two marks; at least 0."""


class Master:
    def __init__(
        self, arrays: Arrays, stops: Stops, horizon: float, marks: int, steps: NDArray[np.void]
    ) -> None:
        """`steps` are a good plan's, and `marks` cut the horizon evenly."""
        self._arrays, self._stops, self._steps, self.horizon = arrays, stops, steps, horizon
        self._groups, self._marks, self._periods = stops.usable.shape[1], marks, 1
        self.usual = float(np.median(steps["duration"])) or horizon / arrays.steps
        """A step's time."""
        of_part = np.full(arrays.parts, self.usual * arrays.steps / arrays.parts)
        self._duals = _Duals(of_part, np.zeros(2 * self._groups), np.zeros(0), np.ones(marks))
        self._sets: Flags = np.zeros((0, 2, self._groups), bool)
        self._first_end = 0
        """The mark before which no plan seems to end."""
        self.least_reduced_cost = 0.0
        """Of the known steps."""
        self.seconds = 0.0
        """Nominal, spent on fitting."""

    @property
    def total(self) -> float:
        """The least that the steps of a plan earn together."""
        carried = self._carried(self._duals.stop).min(axis=2)
        return float(self._duals.part.sum() + self._duals.exit.sum() + carried.sum())

    def worth(self) -> Floats:
        """Of all the time up to each mark."""
        return self._worth(self._duals.time)

    def leg_prices(self) -> list[LegPrices]:
        """For the steps that start in each period."""
        inside = self._sets.transpose(1, 2, 0)
        exits = (inside * self._duals.exit) @ ~inside.transpose(0, 2, 1)
        return [
            self._leg_prices(of_stop, exits)
            for of_stop in self._duals.stop.reshape(self._periods, 2, -1)
        ]

    def divide(self, periods: int) -> None:
        """From now on, a stop has a price of its own in each of so many periods."""
        if self._periods == 1:
            self._periods = periods
            self._duals = self._duals._replace(stop=np.tile(self._duals.stop, periods))

    def learn(self, found: NDArray[np.void], smoothing: float, *, seconds: float) -> None:
        """Fit the prices to these steps too, in about so many nominal seconds."""
        if len(found := found[found["reduced_cost"] < np.inf]):
            goal = self.total + self._arrays.steps * found["reduced_cost"].min()
            reached = min(int(np.searchsorted(self.worth(), goal)), self._marks)
            self._first_end = max(self._first_end, reached - 1)
        self._steps = np.concatenate([self._steps, found])
        each = _AN_ITERATION + _A_STEP * len(self._steps) + _A_PRICE * sum(map(len, self._duals))
        iterations = min(max(int(seconds / each), _FEWEST_ITERATIONS), _MOST_ITERATIONS)
        self.seconds += each * (iterations + _ITERATIONS_TO_SET_UP)
        reduced_costs = self._fit(smoothing, iterations)
        self.least_reduced_cost = float(reduced_costs.min())
        self._renew_cuts(self._arrays.steps * _softmin(reduced_costs, smoothing)[1])
        parts, affordable = self._arrays.parts, int(seconds / _A_STEP / _MOST_ITERATIONS * 2)
        kept = min(max(affordable, _FEWEST_KEPT_A_PART * parts), _MOST_KEPT_A_PART * (parts + 100))
        self._steps = self._steps[np.argsort(reduced_costs, kind="stable")[:kept]]

    def _leg_prices(self, of_stop: Floats, exits: Floats) -> LegPrices:
        stops = self._stops
        hops = of_stop[:, None, :] - of_stop[:, :, None] + exits
        hops = np.where(stops.usable[:, None, :], hops, -np.inf)
        order = np.argsort(-hops, axis=2, kind="stable")
        boxes = np.take_along_axis(stops.boxes[:, None], order[:, :, None], axis=3)
        return LegPrices(
            of_part=np.append(self._duals.part, 0.0),
            group=stops.group,
            following=np.ascontiguousarray(order, np.int32),
            of_hop=np.ascontiguousarray(np.take_along_axis(hops, order, axis=2)),
            boxes=np.ascontiguousarray(boxes),
        )

    def _carried(self, of_stop: Floats) -> Floats:
        """[period, arm, group]: what an arm keeps by standing there as the period ends."""
        by_period = of_stop.reshape(self._periods, 2, -1)
        return np.where(self._stops.usable, by_period - np.roll(by_period, -1, axis=0), np.inf)

    def _worth(self, of_time: Floats) -> Floats:
        return np.append(0.0, of_time.cumsum()) * (self.horizon / self._marks)

    def _renew_cuts(self, uses: Floats) -> None:
        """Keep those that have a price, and add those that the steps, so used, fail to leave."""
        hops, steps = np.zeros((2, self._groups, self._groups)), self._steps
        arms = np.array([[0, 1]])
        np.add.at(
            hops, (arms, self._stops.group[steps["parts"]], steps["following"]), uses[:, None]
        )
        priced = self._duals.exit > 0
        sets = {
            cut.tobytes(): cut for cut in (*self._sets[priced], *violated_cuts(self._stops, hops))
        }
        self._sets = np.array(list(sets.values()), bool).reshape(-1, 2, self._groups)
        of_exit = np.pad(self._duals.exit[priced], (0, len(sets) - int(priced.sum())))
        self._duals = self._duals._replace(exit=of_exit)

    def _reduced_cost_matrix(self) -> Any:
        """[step, price], where those of time give way to its worth up to each mark."""
        steps, idle, marks, arms = self._steps, self._arrays.idle, self._marks, np.array([0, 1])
        parts, following = steps["parts"], steps["following"]
        here, inside = self._stops.group[parts], self._sets.transpose(1, 2, 0)

        def block(width: int, columns: Any, values: Any) -> Any:
            rows = np.arange(len(steps) + 1) * columns.shape[1]
            entries = np.broadcast_to(values, columns.shape).astype(float).ravel()
            return scipy.sparse.csr_array((entries, columns.ravel(), rows), (len(steps), width))

        period = (steps["start"] * (self._periods / self.horizon)).astype(int)[:, None]
        stops = np.hstack([here, following]) + self._groups * (2 * period + np.tile(arms, 2))
        exits = (inside[arms, here] & ~inside[arms, following]).sum(axis=1, dtype=np.int8)
        ends = np.column_stack([steps["start"], steps["start"] + steps["duration"]])
        mark = np.minimum((position := ends * (marks / self.horizon)).astype(int), marks - 1)
        between = np.hstack([1 - (position - mark), position - mark]) * [-1, 1, -1, 1]
        blocks = [
            block(self._arrays.parts, np.minimum(parts, idle - 1), -1.0 * (parts < idle)),
            block(len(self._duals.stop), stops, [1, 1, -1, -1]),
            -scipy.sparse.csr_array(exits).astype(float),
            block(marks + 1, np.hstack([mark, mark + 1]), between),
        ]
        return scipy.sparse.hstack(blocks, format="csr")

    def _fit(self, smoothing: float, iterations: int) -> Floats:
        """Returns the reduced cost of each known step."""
        matrix, last = self._reduced_cost_matrix(), np.concatenate(self._duals)
        transposed, splits = matrix.T.tocsr(), np.cumsum([len(kind) for kind in self._duals[:-1]])
        units = smoothing / np.sqrt(np.concatenate(self._curvatures()))

        def reduced_costs(prices: _Duals) -> Floats:
            found: Floats = matrix @ np.concatenate([*prices[:-1], self._worth(prices.time)])
            return found

        def objective(change: Floats) -> tuple[float, Floats]:
            prices = _Duals(*np.split(last + units * change, splits))
            least, shares = _softmin(reduced_costs(prices), smoothing)
            of_steps = _Duals(*np.split(self._arrays.steps * (transposed @ shares), splits))
            value, slopes = self._smoothed_bound(prices, of_steps, smoothing)
            value += self._arrays.steps * least
            pull = _PULL * (change * change).sum() / 2
            return pull - value / smoothing, _PULL * change - slopes * units / smoothing

        lowest = np.where(np.arange(len(last)) < splits[1], -np.inf, 0.0)
        answer = scipy.optimize.minimize(
            objective,
            np.zeros(len(last)),
            jac=True,
            method="L-BFGS-B",
            bounds=scipy.optimize.Bounds((lowest - last) / units),
            options={"maxiter": iterations, "maxfun": 2 * iterations, "ftol": 0, "gtol": 0.003},
        )
        self._duals = _Duals(*np.split(np.maximum(last + units * answer.x, lowest), splits))
        return reduced_costs(self._duals)

    def _smoothed_bound(
        self, prices: _Duals, of_steps: _Duals, smoothing: float
    ) -> tuple[float, Floats]:
        """The bound without the least reduced cost; and its slopes, with `of_steps` added in."""
        carried, stands = _softmin(self._carried(prices.stop), smoothing)
        unpaid = np.linspace(0, self.horizon, self._marks + 1) - self._worth(prices.time)
        unpaid[: self._first_end] = np.inf
        least_unpaid, ends = _softmin(unpaid, _END_SMOOTHING * smoothing)
        slopes = _Duals(
            part=of_steps.part + 1,
            stop=of_steps.stop + (stands - np.roll(stands, 1, axis=0)).ravel(),
            exit=of_steps.exit + 1,
            time=(of_steps.time - ends)[:0:-1].cumsum()[::-1] * (self.horizon / self._marks),
        )
        value = prices.part.sum() + prices.exit.sum() + carried + least_unpaid
        return float(value), np.concatenate(slopes)

    def _curvatures(self) -> _Duals:
        """Roughly how much the smoothed bound bends along each price."""
        visits = np.bincount(self._stops.group, minlength=self._groups)
        return _Duals(
            part=np.ones(self._arrays.parts),
            stop=np.tile(np.maximum(2 * visits / self._periods, 1), 2 * self._periods),
            exit=np.ones(len(self._sets)),
            time=np.full(self._marks, self.usual * self.horizon / self._marks),
        )


def _softmin(values: Floats, smoothing: float) -> tuple[float, Floats]:
    """Along the last axis, summed over the others; and its slopes."""
    least = values.min(axis=-1, keepdims=True)
    weights = np.exp(np.maximum((least - values) / smoothing, -50))
    totals = weights.sum(axis=-1, keepdims=True)
    return float((least - smoothing * np.log(totals)).sum()), weights / totals
