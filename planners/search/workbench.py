"""The fast step cost and the paper's moves, for a solver that keeps its own clock and count."""

import math

import numpy as np

from duoplan.planners.errors import IllegalPlanError
from duoplan.planners.kernels.model.plans import soonest_plan
from duoplan.planners.kernels.walk.drafts import keeping_workpieces, safe_step_end
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix
from duoplan.planners.search.orders import Orders
from duoplan.planners.search.protocol import DEFAULT_BUDGET
from duoplan.planners.search.records import legal_plan

_DRAWS = 2000  # So many unsafe moves in a row mean that there is no safe one.


class Workbench:
    """A legal order of parts that a solver can change and cost, with the compiled kernels.

    The order is random at first, and always timed with the best workpieces. On a station with
    radii or an order between parts, those are the best found that obey them, and `move` makes only
    moves after which some do.

    Args:
        station: The station to plan.
        seed: Sets the first order and every move.
        mix: How often `move` makes each kind of move; by default, `Mix()`.
        extra_steps: Steps beyond the fewest; by default, only as many as a legal order needs.
    """

    def __init__(
        self, station: Station, *, seed: int, mix: Mix | None = None, extra_steps: int | None = None
    ) -> None:
        self._station = station
        self._orders = Orders(station, seed, DEFAULT_BUDGET, mix=mix, extra_steps=extra_steps)
        self._order = self._before_move = self._orders.first

    @property
    def order(self) -> np.ndarray:
        """A copy: [step, arm] indices into `Station.parts`, with one past the last for idling."""
        return self._order.copy()

    def makespan(self) -> float:
        """A fast estimate, in seconds; infinite if a workpiece leaves an arm's reach too soon."""
        return self._orders.cost(self._order)

    def step_end(self, step: int, start: float) -> float:
        """A fast estimate of when `step` (from 0) ends if it begins at `start`, in seconds."""
        if not 0 <= step < len(self._order) or not start >= 0:
            raise IndexError(f"there is no step {step} that starts at {start}")
        orders = self._orders
        if orders.tables.arrays.ordered:
            self.makespan()  # A step's workpieces go with those of all the others.
        draft = keeping_workpieces(orders.tables.arrays, orders.draft._replace(order=self._order))
        return safe_step_end(orders.tables, orders.guard, draft, int(step), float(start))

    def move(self) -> bool:
        """Make a random legal move. False if the station allows none."""
        self._before_move = self._order
        for _ in range(_DRAWS):
            if (moved := self._orders.neighbour(self._order)) is None:
                break
            if not self._orders.guard or self._orders.cost(moved) < math.inf:
                self._order = moved
                return True
        return False

    def undo(self) -> None:
        """Take back the last move."""
        self._order = self._before_move

    def plan(self) -> Plan:
        """The current order, with the best workpieces.

        If `makespan` is infinite, the evaluator refuses that plan. Otherwise it passes it: an
        order that only the estimate accepts, by a hair, raises IllegalPlanError here.
        """
        arrays, draft = self._orders.tables.arrays, self._orders.draft._replace(order=self._order)
        # Under rule 6 or 7, costing the order is what puts safe workpieces into the draft.
        has_workpieces = not self._orders.guard or self.makespan() < math.inf
        if has_workpieces and (plan := legal_plan(self._station, arrays, draft)):
            return plan
        if self.makespan() == math.inf:
            return soonest_plan(self._station, self._order)
        raise IllegalPlanError(
            "this order breaks rule 5, 6 or 7, by less than the estimate can see"
        )
