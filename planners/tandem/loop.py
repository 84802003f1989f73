"""The annealing loop of `tandem` and of `arrange`: bursts of moves, and true timings between."""

from typing import Protocol

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.guard import Guard
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.annealing import Walk
from duoplan.planners.kernels.walk.rng import Rng

BURST = 32
"""So many moves share a pattern, which lets the processor predict their branches."""
_MOST_MISSES = 1000 * BURST  # So many illegal draws in a row mean that the station allows no move.


class Neighbourhood(Protocol):
    """The moves of a search. It gathers those that it accepts in the walk's open batch."""

    def resume(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """Take the walk over from Python. True if it must be timed before any move."""

    def try_moves(
        self,
        tables: Tables,
        guard: Guard | None,
        rng: Rng,
        walk: Walk,
        last_move: int,
        temperature: float,
    ) -> bool:
        """Try some, until the walk has counted `last_move` at most. True if the batch is due."""

    def confirm(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """Time the batch truly, and keep it (True) or undo it."""


@inline
def anneal(
    neighbourhood: Neighbourhood,
    tables: Tables,
    guard: Guard | None,
    rng: Rng,
    walk: Walk,
    moves: int,
    temperature: float,
) -> bool:
    """Try so many moves, and leave no batch open. False if no move exists."""
    state = walk.state[0]
    last_move, misses = state["moves"] + moves, 0
    is_due = neighbourhood.resume(tables, guard, walk)
    while True:
        is_over = state["moves"] == last_move or misses > _MOST_MISSES
        if is_due or is_over:
            neighbourhood.confirm(tables, guard, walk)
        if is_over:
            return misses <= _MOST_MISSES
        before = state["moves"]
        is_due = neighbourhood.try_moves(tables, guard, rng, walk, last_move, temperature)
        misses = 0 if state["moves"] > before else misses + min(BURST, last_move - before)
