"""A walk through arrangements and sequences at once, which can be cooled again and again."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from duoplan.planners.design.arranging.bank import Bank
from duoplan.planners.design.arranging.feeder_moves import (
    Feeders,
    advance_with_feeders,
    build_feeders,
)
from duoplan.planners.design.arranging.rule_of_thumb import trips
from duoplan.planners.kernels.arrays import Ints, build_arrays
from duoplan.planners.kernels.drafts import Draft
from duoplan.planners.kernels.fast_timing import Timing, build_timing
from duoplan.planners.kernels.rng import Rng
from duoplan.planners.kernels.sampling import temperature_scale
from duoplan.planners.kernels.walk import hand_over, start_walk
from duoplan.planners.model.layout import ARMS
from duoplan.planners.search.driver import MOST_MOVES_A_SLICE
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.penalty import Penalty
from duoplan.planners.search.starts import Start
from duoplan.planners.tandem.exchanges import build_partners
from duoplan.planners.tandem.lanes import build_lanes
from duoplan.planners.tandem.settings import TandemSettings


class Tables(NamedTuple):
    """They hold every part for both arms, wherever its feeder stands. Walks use them in turn."""

    timing: Timing
    feeders: Feeders


def build_tables(bank: Bank) -> Tables:
    station, feeders = bank.station, build_feeders(bank)
    arrays = build_arrays(station)
    arrays.can_take[:] = np.pad(bank.reaches, ((0, 0), (0, 1)), constant_values=True)
    usual = float(np.median(np.sort(trips(station, bank.slots).min(axis=0))[: len(bank.kinds)]))
    timing = build_timing(arrays, usual if usual < math.inf else 0.0)
    timing.spot[:, -1], timing.area[:, -1] = len(bank.slots), feeders.area[:, -1]
    return Tables(timing, feeders)


class JointWalk:
    def __init__(
        self, bank: Bank, tables: Tables, stands: Ints, start: Start, table_seconds: float
    ) -> None:
        """`start` is for those stands, and was made without rule 6."""
        self._walk = walk = start_walk(start.timing, start.draft)
        self._scale = temperature_scale(start.timing)
        arrays = tables.timing.arrays._replace(steps=start.timing.arrays.steps)
        timing = tables.timing._replace(arrays=arrays)
        self._lanes = build_lanes(timing, walk, TandemSettings(), table_seconds)
        can_take = start.timing.arrays.can_take.copy()
        can_take[:, -1] = [bank.station.arms[arm].park is not None for arm in ARMS]
        self._timing = timing._replace(arrays=arrays._replace(can_take=can_take), stops_move=True)
        self._feeders = tables.feeders._replace(confirmed=stands.copy(), best=stands.copy())
        self._penalty = Penalty(walk) if arrays.apart else None
        walk.state["best"] = math.inf

    @property
    def makespan(self) -> float:
        """An estimate of the best so far; infinite if the arms have touched in all."""
        return float(self._walk.state[0]["best"])

    @property
    def best(self) -> tuple[Ints, Draft]:
        """The stands and the draft; if none was safe, the latest."""
        if self.makespan < math.inf:
            return self._feeders.best, self._walk.best
        return self._feeders.confirmed, self._walk.confirmed

    def cool(self, rng: Rng, pacer: Pacer, temperature: Callable[[float], float]) -> None:
        """From the best so far. The temperature is relative, for each share of the budget."""
        timing, feeders, walk = self._timing, self._feeders, self._walk
        feeders.confirmed[:], draft = self.best
        hand_over(walk, draft)
        state, movable = walk.state[0], True
        begun = int(state["moves"]) - pacer.moves
        while movable:
            if self._penalty and self._penalty.adapt():
                feeders.confirmed[:] = feeders.best
            lanes = self._lanes._replace(partners=build_partners(timing.arrays))
            size = pacer.next_slice(MOST_MOVES_A_SLICE)
            seconds = self._scale * temperature(pacer.progress(size))
            movable = advance_with_feeders(timing, lanes, feeders, rng, walk, size, seconds)
            pacer.count(int(state["moves"]) - begun - pacer.moves)
            pacer.confirm(self.makespan)
            if pacer.spent:
                return
