"""A walk through arrangements and sequences at once, which can be cooled again and again."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from duoplan.planners.design.arranging.assignment import AssignmentSpace
from duoplan.planners.design.arranging.feeder_moves import FeederAnnealer, Feeders, build_feeders
from duoplan.planners.design.arranging.rule_of_thumb import trips
from duoplan.planners.kernels.guard import Guard, build_guard
from duoplan.planners.kernels.model.arrays import Ints, build_arrays
from duoplan.planners.kernels.model.tables import ChasingTables, Tables, build_tables
from duoplan.planners.kernels.walk.annealing import hand_over, start_walk
from duoplan.planners.kernels.walk.drafts import Draft
from duoplan.planners.kernels.walk.rng import Rng
from duoplan.planners.kernels.walk.sampling import temperature_scale
from duoplan.planners.model.layout import ARMS
from duoplan.planners.search.driver import MOST_MOVES_A_SLICE
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.penalty import Penalty
from duoplan.planners.search.starts import Start
from duoplan.planners.tandem.annealer import build_annealer
from duoplan.planners.tandem.exchanges import build_partners
from duoplan.planners.tandem.loop import anneal
from duoplan.planners.tandem.settings import TandemSettings


class SharedTables(NamedTuple):
    """They hold every part for both arms, wherever its feeder stands. Walks use them in turn."""

    tables: Tables
    guard: Guard | None
    feeders: Feeders


def build_shared_tables(space: AssignmentSpace) -> SharedTables:
    station, feeders = space.station, build_feeders(space)
    arrays = build_arrays(station)
    arrays.can_take[:] = np.pad(space.reaches, ((0, 0), (0, 1)), constant_values=True)
    usual = float(np.median(np.sort(trips(station, space.slots).min(axis=0))[: len(space.kinds)]))
    if guard := build_guard(arrays, station.precedence, stops_move=True):
        guard.spot[:, -1], guard.area[:, -1] = len(space.slots), feeders.area[:, -1]
    return SharedTables(build_tables(arrays, usual if usual < math.inf else 0.0), guard, feeders)


class JointWalk:
    def __init__(
        self,
        space: AssignmentSpace,
        shared: SharedTables,
        assignment: Ints,
        start: Start,
        table_seconds: float,
    ) -> None:
        """`start` is for that assignment, and was made without rule 6."""
        self._walk = walk = start_walk(start.tables, None, start.draft)
        self._scale = temperature_scale(start.tables)
        arrays = shared.tables.arrays._replace(steps=start.tables.arrays.steps)
        tables = shared.tables._replace(arrays=arrays)
        self._annealer = build_annealer(tables, walk, TandemSettings(), table_seconds)
        can_take = start.tables.arrays.can_take.copy()
        can_take[:, -1] = [space.station.arms[arm].park is not None for arm in ARMS]
        self._tables = ChasingTables(*tables._replace(arrays=arrays._replace(can_take=can_take)))
        self._guard = shared.guard
        self._feeders = shared.feeders._replace(confirmed=assignment.copy(), best=assignment.copy())
        self._penalty = Penalty(walk, ordered=arrays.ordered) if shared.guard else None
        walk.state["best"] = math.inf

    @property
    def makespan(self) -> float:
        """An estimate of the best so far; infinite if all have broken rule 6 or 7."""
        return float(self._walk.state[0]["best"])

    @property
    def best(self) -> tuple[Ints, Draft]:
        """The assignment and the draft; if none was legal, the latest."""
        if self.makespan < math.inf:
            return self._feeders.best, self._walk.best
        return self._feeders.confirmed, self._walk.confirmed

    def cool(self, rng: Rng, pacer: Pacer, temperature: Callable[[float], float]) -> None:
        """Cool from the best so far.

        `temperature` gives that at a share of the budget, in multiples of the station's scale.
        """
        tables, feeders, walk = self._tables, self._feeders, self._walk
        feeders.confirmed[:], draft = self.best
        hand_over(walk, draft)
        state, movable = walk.state[0], True
        begun = int(state["moves"]) - pacer.moves
        while movable:
            if self._penalty and self._penalty.adapt(walk):
                hand_over(walk, walk.best)
                feeders.confirmed[:] = feeders.best
            annealer = self._annealer._replace(partners=build_partners(tables.arrays))
            size = pacer.next_slice(MOST_MOVES_A_SLICE)
            seconds = self._scale * temperature(pacer.progress(size))
            movable = anneal(
                FeederAnnealer(annealer, feeders), tables, self._guard, rng, walk, size, seconds
            )
            pacer.count(int(state["moves"]) - begun - pacer.moves)
            pacer.confirm(self.makespan)
            if pacer.spent:
                return
