"""The fast step cost and the paper's moves, for a solver of your own."""

import math

import numpy as np

from duoplan.planners.errors import IllegalPlanError
from duoplan.planners.kernels.drafts import copy_draft, fast_makespan, new_draft, step_end
from duoplan.planners.kernels.guard import safe_makespan, safe_step_end
from duoplan.planners.kernels.moves import NO_MOVE, draw_move
from duoplan.planners.kernels.precise_timing import to_plan
from duoplan.planners.kernels.rng import new_rng
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import DEFAULT_BUDGET
from duoplan.planners.search.records import legal_plan
from duoplan.planners.search.starts import StartFinder

_DRAWS = 2000  # So many unsafe moves in a row mean that there is no safe one.


class Workbench:
    """A legal order of parts that a solver can change and cost, with the compiled kernels.

    The order is random at first, and always timed with the best workpieces. On a station with
    radii, those are the best that keep the arms apart, and `move` makes only moves that do.

    Args:
        station: The station to plan.
        seed: Sets the first order and every move.
        mix: How often `move` makes each kind of move; by default, `Mix()`.
        extra_steps: Steps beyond the fewest; by default, only as many as a legal order needs.
    """

    def __init__(
        self, station: Station, *, seed: int, mix: Mix | None = None, extra_steps: int | None = None
    ) -> None:
        self._station, self._mix, self._rng = station, mix or Mix(), new_rng(seed)
        pacer = Pacer(DEFAULT_BUDGET, steps=station.zones.steps)
        self._timing, self._trial = StartFinder(station, self._rng, pacer, extra_steps).find()
        self._held = new_draft(self._timing.arrays)
        copy_draft(self._trial, self._held)
        self._weights = move_weights(self._mix)
        self._guarded = bool(station.arms.apart)

    @property
    def order(self) -> np.ndarray:
        """A copy: [step, arm] indices into `Station.parts`, with one past the last for idling."""
        return self._trial.order.copy()

    def makespan(self) -> float:
        """A fast estimate, in seconds; infinite if a workpiece leaves an arm's reach too soon."""
        return (safe_makespan if self._guarded else fast_makespan)(self._timing, self._trial)

    def step_end(self, step: int, start: float) -> float:
        """A fast estimate of when `step` (from 0) ends if it begins at `start`, in seconds."""
        if not 0 <= step < len(self._trial.order) or not start >= 0:
            raise IndexError(f"there is no step {step} that starts at {start}")
        estimate = safe_step_end if self._guarded else step_end
        return estimate(self._timing, self._trial, step, float(start))

    def move(self) -> bool:
        """Make a random legal move. False if the station allows none."""
        self._held.order[:] = self._trial.order
        for _ in range(_DRAWS):
            move = draw_move(
                self._timing.arrays,
                self._rng,
                self._weights,
                self._mix.block_length,
                self._held,
                self._trial,
            )
            if move.kind == NO_MOVE or not self._guarded or self.makespan() < math.inf:
                return move.kind != NO_MOVE
            self.undo()
        return False

    def undo(self) -> None:
        """Take back the last move."""
        self._trial.order[:] = self._held.order

    def plan(self) -> Plan:
        """The current order, with the best workpieces.

        If `makespan` is infinite, the evaluator refuses that plan. Otherwise it passes it: an
        order that only the estimate accepts, by a hair, raises IllegalPlanError here.
        """
        arrays, feasible = self._timing.arrays, self.makespan() < math.inf
        if not feasible:
            return to_plan(self._station, arrays, self._trial.order)
        if plan := legal_plan(self._station, arrays, self._trial):
            return plan
        raise IllegalPlanError("this order breaks rule 5 or 6, by less than the estimate can see")
