"""The fast step cost and the paper's moves, for a solver of your own."""

import numpy as np

from duoplan.planners.plan import Plan
from duoplan.planners.solvers.pacing import Pacer
from duoplan.planners.solvers.protocol import DEFAULT_BUDGET
from duoplan.planners.solvers.settings import Mix, move_weights
from duoplan.planners.station import Station


class Workbench:
    """A legal order of parts, random at first, always timed with the best workpieces."""

    def __init__(self, station: Station, *, seed: int, mix: Mix | None = None) -> None:
        from duoplan.planners.kernels import cell, drafts, moves, precise, rng, timing
        from duoplan.planners.solvers.starts import feasible_start

        self._drafts, self._moves, self._precise = drafts, moves, precise
        self._station, self._mix = station, mix or Mix()
        self._timing, self._rng = timing.build_timing(cell.build_cell(station)), rng.new_rng(seed)
        pacer = Pacer(DEFAULT_BUDGET, steps=station.zones.steps)
        self._trial = feasible_start(self._timing, self._rng, pacer, searched=False)
        self._held = drafts.new_draft(self._timing.cell)
        drafts.copy_draft(self._trial, self._held)
        self._weights = move_weights(self._mix)

    @property
    def order(self) -> np.ndarray:
        """A copy: [step, arm] indices into `Station.parts`, with one past the last for idling."""
        return self._trial.order.copy()

    def makespan(self) -> float:
        """The fast estimate; infinite if the plan runs out of a window."""
        return self._drafts.fast_makespan(self._timing, self._trial)

    def step_end(self, step: int, start: float) -> float:
        """The fast estimate of when this step ends, if it starts then."""
        if not 0 <= step < len(self._trial.order) or not start >= 0:
            raise IndexError(f"there is no step {step} that starts at {start}")
        return self._drafts.step_end(self._timing, self._trial, step, float(start))

    def move(self) -> bool:
        """Make a random legal move. False if the station allows none."""
        self._held.order[:] = self._trial.order
        move = self._moves.draw_move(
            self._timing.cell,
            self._rng,
            self._weights,
            self._mix.block_length,
            self._held,
            self._trial,
        )
        return move.kind != self._moves.NO_MOVE

    def undo(self) -> None:
        """Take back the last move."""
        self._trial.order[:] = self._held.order

    def plan(self) -> Plan:
        return self._precise.to_plan(self._station, self._timing.cell, self._trial.order)
