"""What `tandem` does with more moves than one cooling needs: it lingers where the plan sets.

Which arm takes which shared part, and the order of the feeders, set within a narrow range of
temperatures. There, several plans walk on a ladder of temperatures and trade rungs (parallel
tempering). The best plan that they pass is then cooled the rest of the way.
"""

import math
from dataclasses import astuple
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.drafts import Draft, snapshot
from duoplan.planners.kernels.walk import allowance, hand_over
from duoplan.planners.search.driver import Driver
from duoplan.planners.tandem.lanes import Lanes, advance_in_lanes
from duoplan.planners.tandem.settings import Ladder, TandemSettings, Temperatures

_PLATEAU = 0.5
# The shares of a cooling at which it has each of its `Temperatures`.
_MARKS = 0.0, 0.05, _PLATEAU, 0.9, 1.0
_MOVES_A_TURN = 4096
_FEWEST_COOLING_MOVES = 200_000
_COOLINGS_A_CYCLE = 6
_HEAT_AN_IDLE_SHARE, _LEAST_SPREAD_A_SECOND, _MOST_HEAT = 8, 0.16, 4


class Plateaus(NamedTuple):
    """Coolings, each of which pauses on the plateau for a share of its time."""

    temperatures: Temperatures
    cycles: int
    pause: float
    heat: float
    """A factor on the temperature, which fades out as a cooling ends."""

    def temperature(self, progress: float) -> float:
        """Relative, when that share of the budget is spent."""
        cooled = self._cooled(progress)
        usual = math.exp(np.interp(cooled, _MARKS, np.log(astuple(self.temperatures))))
        return usual * math.pow(self.heat, 1 - cooled)

    def pauses(self, progress: float) -> bool:
        return self._cooled(progress) == _PLATEAU

    def _cooled(self, progress: float) -> float:
        within = progress * self.cycles - min(int(progress * self.cycles), self.cycles - 1)
        cooling = 1 - self.pause
        return max(min(within / cooling, _PLATEAU), (within - self.pause) / cooling)


def plateaus_for(driver: Driver, settings: TandemSettings, moves: float) -> Plateaus:
    parts = driver.timing.arrays.idle
    coolings = moves / max(settings.ladder.cooling * parts**2, _FEWEST_COOLING_MOVES)
    cycles = max(int(coolings / _COOLINGS_A_CYCLE), 1)
    return Plateaus(settings.temperatures, cycles, max(1 - cycles / coolings, 0), _heat(driver))


def _heat(driver: Driver) -> float:
    arrays = driver.timing.arrays
    # With idle slots, how many parts each arm takes is open too, and that sets sooner.
    for_idling = 1 + _HEAT_AN_IDLE_SHARE * (2 - arrays.idle / arrays.steps)
    # Where steps hardly differ, their spread understates what it costs to rearrange them.
    for_even_steps = _LEAST_SPREAD_A_SECOND * float(np.median(driver.walk.durations)) / driver.scale
    return min(max(for_idling, for_even_steps), _MOST_HEAT)


class _Replica(NamedTuple):
    makespan: float
    draft: Draft


class Tempering:
    """Advances a walk in lanes. During a pause, the replicas take turns at it."""

    def __init__(self, driver: Driver, lanes: Lanes, schedule: Plateaus, ladder: Ladder) -> None:
        self._driver, self._lanes, self._schedule = driver, lanes, schedule
        self._replicas: list[_Replica] = []
        self._best_of_pause: _Replica | None = None
        self._rung = 0
        # Rungs must be closer for more parts, or their makespans would never overlap.
        ratio = 1 + ladder.spacing / math.sqrt(driver.timing.arrays.idle)
        self._ladder = [ratio**rung for rung in range(ladder.rungs)]

    def advance(self, moves: int, temperatures: tuple[float, float]) -> bool:
        if not self._schedule.pauses(self._driver.pacer.progress()):
            if self._best_of_pause:
                hand_over(self._driver.walk, self._best_of_pause.draft)
                self._best_of_pause = None
            return self._walk(moves, temperatures[1])
        if not self._best_of_pause:
            # The plan that has just cooled takes the hottest rung, and at first all of them.
            fresh = self._best_of_pause = self._current()
            self._replicas = [*(self._replicas[:-1] or [fresh] * (len(self._ladder) - 1)), fresh]
        turns = np.diff([*range(0, moves, _MOVES_A_TURN), moves]).tolist()
        return all(self._take_turn(size, temperatures[0]) for size in turns)

    def _take_turn(self, moves: int, plateau: float) -> bool:
        replicas, ladder, rung = self._replicas, self._ladder, self._rung
        hand_over(self._driver.walk, replicas[rung].draft)
        movable = self._walk(moves, plateau * ladder[rung])
        own = replicas[rung] = self._current()
        if not self._best_of_pause or own.makespan < self._best_of_pause.makespan:
            self._best_of_pause = own
        if rung:
            colder = replicas[rung - 1]
            temperature = plateau / (1 / ladder[rung - 1] - 1 / ladder[rung])
            if own.makespan - colder.makespan <= allowance(self._driver.rng, temperature):
                replicas[rung - 1], replicas[rung] = own, colder
        self._rung = (rung - 1) % len(ladder)
        return movable

    def _walk(self, moves: int, temperature: float) -> bool:
        driver = self._driver
        return advance_in_lanes(
            driver.timing, self._lanes, driver.rng, driver.walk, moves, temperature
        )

    def _current(self) -> _Replica:
        walk = self._driver.walk
        return _Replica(float(walk.state[0]["current"]), snapshot(walk.confirmed))
