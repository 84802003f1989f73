"""What `tandem` does with more moves than one cooling needs: it lingers where the plan sets.

Which arm takes which shared part, and the order of the feeders, set within a narrow range of
temperatures. There, several plans walk on a ladder of temperatures and trade rungs (parallel
tempering). The best plan that they pass is then cooled the rest of the way.
"""

import math
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.walk.annealing import allowance
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.kernels.walk.drawing import draw_plan
from duoplan.planners.search.driver import LENGTHS_KEPT, Driver
from duoplan.planners.tandem.annealer import Annealer, for_length
from duoplan.planners.tandem.course import PLATEAU, Course
from duoplan.planners.tandem.exchanges import build_odds
from duoplan.planners.tandem.lockstep import WHOLE_STEPS
from duoplan.planners.tandem.loop import anneal
from duoplan.planners.tandem.settings import Ladder
from duoplan.planners.tandem.splits import best_resizing
from duoplan.planners.tandem.step_moves import StepMoves

_MOVES_A_TURN = 4096  # About a millisecond, so that the Python between turns costs little.
_DRAWS = 20
_RELEASED = 0.2  # Of a cooling. From then on, steps that the plan makes no use of may be merged.
_WHOLE_STEPS = build_odds(WHOLE_STEPS)


class _Replica(NamedTuple):
    makespan: float
    draft: Draft


class Tempering:
    """Advances a walk along its course. During a pause, the replicas take turns at it."""

    def __init__(
        self,
        driver: Driver,
        annealer: Annealer,
        course: Course,
        ladder: Ladder,
        step_moves: StepMoves | None,
    ) -> None:
        self._driver, self._course, self._step_moves = driver, course, step_moves
        self._annealer_for = lru_cache(LENGTHS_KEPT)(partial(for_length, annealer))
        self._replicas: list[_Replica] = []
        self._best_of_pause: _Replica | None = None
        self._rung = self._cooling = 0
        # Rungs must be closer for more parts, or their makespans would never overlap.
        ratio = 1 + ladder.spacing / math.sqrt(driver.tables.arrays.parts)
        self._ladder = [ratio ** (rung - (ladder.rungs - 1) / 2) for rung in range(ladder.rungs)]
        # These draw nothing. They have even a short search, as the warm-up is, load the kernels.
        allowance(driver.rng, 0.0)
        walk, no_steps = driver.walk, np.arange(0)
        best_resizing(driver.tables, driver.guard, driver.rng, walk, no_steps, walk.trial, 0)

    def advance(self, moves: int) -> bool:
        """Try so many moves. False if no move exists."""
        driver, progress = self._driver, self._driver.progress()
        probes_again = bool(self._step_moves and self._step_moves.is_worth_exploring)
        self._course.extend_to(progress, probes_again=probes_again)
        cooling, cooled = self._course.place(progress)
        if cooling != self._cooling:
            self._begin_cooling(cooling)
        if self._step_moves and cooled > _RELEASED:
            self._step_moves.release()
        # A slice ends as cold as its cooling has then got, even if the next would have begun.
        ends = min(driver.progress(moves), math.nextafter(self._course.coolings[cooling].end, 0))
        temperature = driver.scale * self._course.temperature(ends)
        if cooled != PLATEAU or not self._course.coolings[cooling].pause:
            if self._best_of_pause:
                driver.hand_over(self._best_of_pause.draft)
                self._best_of_pause = None
            return self._walk(moves, temperature)
        if not self._best_of_pause:
            # The plan that has just cooled takes the hottest rung, and at first all of them.
            fresh = self._best_of_pause = self._current()
            self._replicas = [*(self._replicas[:-1] or [fresh] * (len(self._ladder) - 1)), fresh]
        turns = np.diff([*range(0, moves, _MOVES_A_TURN), moves]).tolist()
        plateau = driver.scale * self._course.temperature(progress)
        return all(self._take_turn(size, plateau) for size in turns)

    def _begin_cooling(self, index: int) -> None:
        cooling, self._cooling = self._course.coolings[index], index
        if self._step_moves:
            self._step_moves.begin_cooling(explores=cooling.explores)
        self._driver.hand_over(self._driver.best if cooling.skipped else self._fresh_start())

    def _fresh_start(self) -> Draft:
        """No heat gets a walk past plans that break a rule, so it draws a new one if it can."""
        driver, draft = self._driver, snapshot(self._driver.walk.confirmed)
        for _ in range(_DRAWS):
            in_windows = draw_plan(driver.tables, driver.rng, draft) < math.inf
            if in_windows and safe_makespan(driver.tables, driver.guard, draft) < math.inf:
                return draft
        return driver.walk.confirmed

    def _take_turn(self, moves: int, plateau: float) -> bool:
        replicas, ladder, rung = self._replicas, self._ladder, self._rung
        self._driver.hand_over(replicas[rung].draft)
        movable = self._walk(moves, plateau * ladder[rung])
        replica = replicas[rung] = self._current()
        if not self._best_of_pause or replica.makespan < self._best_of_pause.makespan:
            self._best_of_pause = replica
        if rung:
            colder = replicas[rung - 1]
            temperature = plateau / (1 / ladder[rung - 1] - 1 / ladder[rung])
            if replica.makespan - colder.makespan <= allowance(self._driver.rng, temperature):
                replicas[rung - 1], replicas[rung] = replica, colder
        self._rung = (rung - 1) % len(ladder)
        return movable

    def _walk(self, moves: int, temperature: float) -> bool:
        driver = self._driver
        if self._step_moves:
            moves -= self._step_moves.try_some(moves, temperature)
        annealer = self._annealer_for(driver.tables.arrays.steps)
        if self._course.coolings[self._cooling].whole_steps:
            annealer = annealer._replace(odds=_WHOLE_STEPS)
        return anneal(
            annealer, driver.tables, driver.guard, driver.rng, driver.walk, moves, temperature
        )

    def _current(self) -> _Replica:
        walk = self._driver.walk
        return _Replica(float(walk.state[0]["current"]), snapshot(walk.confirmed))
