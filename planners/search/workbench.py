"""The fast step cost and the paper's moves, for a solver of your own."""

import numpy as np

from duoplan.planners.kernels.arrays import build_arrays
from duoplan.planners.kernels.drafts import copy_draft, fast_makespan, new_draft, step_end
from duoplan.planners.kernels.fast_timing import build_timing
from duoplan.planners.kernels.moves import NO_MOVE, draw_move
from duoplan.planners.kernels.precise_timing import to_plan
from duoplan.planners.kernels.rng import new_rng
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import DEFAULT_BUDGET
from duoplan.planners.search.starts import feasible_start


class Workbench:
    """A legal order of parts that a solver can change and cost, with the compiled kernels.

    The order is random at first, and always timed with the best workpieces.

    Args:
        station: The station to plan.
        seed: Sets the first order and every move.
        mix: How often `move` makes each kind of move; by default, `Mix()`.
    """

    def __init__(self, station: Station, *, seed: int, mix: Mix | None = None) -> None:

        self._station, self._mix = station, mix or Mix()
        self._timing, self._rng = build_timing(build_arrays(station)), new_rng(seed)
        pacer = Pacer(DEFAULT_BUDGET, steps=station.zones.steps)
        self._trial = feasible_start(self._timing, self._rng, pacer, searched=False)
        self._held = new_draft(self._timing.arrays)
        copy_draft(self._trial, self._held)
        self._weights = move_weights(self._mix)

    @property
    def order(self) -> np.ndarray:
        """A copy: [step, arm] indices into `Station.parts`, with one past the last for idling."""
        return self._trial.order.copy()

    def makespan(self) -> float:
        """A fast estimate, in seconds; infinite if a workpiece leaves an arm's reach too soon."""
        return fast_makespan(self._timing, self._trial)

    def step_end(self, step: int, start: float) -> float:
        """A fast estimate of when `step` (from 0) ends if it begins at `start`, in seconds."""
        if not 0 <= step < len(self._trial.order) or not start >= 0:
            raise IndexError(f"there is no step {step} that starts at {start}")
        return step_end(self._timing, self._trial, step, float(start))

    def move(self) -> bool:
        """Make a random legal move. False if the station allows none."""
        self._held.order[:] = self._trial.order
        move = draw_move(
            self._timing.arrays,
            self._rng,
            self._weights,
            self._mix.block_length,
            self._held,
            self._trial,
        )
        return move.kind != NO_MOVE

    def undo(self) -> None:
        """Take back the last move."""
        self._trial.order[:] = self._held.order

    def plan(self) -> Plan:
        """The current order, with the best workpieces."""
        return to_plan(self._station, self._timing.arrays, self._trial.order)
