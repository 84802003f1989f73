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
from duoplan.planners.tandem.step_moves import StepMoves

_MOVES_A_TURN = 4096  # About a millisecond, so that the Python between turns costs little.
_DRAWS = 20
_WHOLE_STEPS = build_odds(WHOLE_STEPS)


class _Replica(NamedTuple):
    makespan: float
    draft: Draft


class Tempering:
    """Advances a walk. During a pause, the replicas take turns at it."""

    def __init__(
        self,
        driver: Driver,
        annealer: Annealer,
        course: Course,
        ladder: Ladder,
        step_moves: StepMoves | None,
    ) -> None:
        self._step_moves = step_moves
        self._driver, self._course = driver, course
        self._annealer_for = lru_cache(LENGTHS_KEPT)(partial(for_length, annealer))
        self._replicas: list[_Replica] = []
        self._best_of_pause: _Replica | None = None
        self._rung = self._cooling = 0
        # Rungs must be closer for more parts, or their makespans would never overlap.
        ratio = 1 + ladder.spacing / math.sqrt(driver.tables.arrays.parts)
        self._ladder = [ratio ** (rung - (ladder.rungs - 1) / 2) for rung in range(ladder.rungs)]
        allowance(driver.rng, 0.0)  # It draws nothing, but has even a short search load the kernel.

    def advance(self, moves: int, temperatures: tuple[float, float]) -> bool:
        driver = self._driver
        cooling, cooled = self._course.place(driver.pacer.progress())
        if cooling != self._cooling:
            goes_on = self._course.coolings[cooling].skipped
            if self._step_moves:
                is_spare = not goes_on and cooling < len(self._course.coolings) - 1
                self._step_moves.begin_cooling(explores=is_spare and cooling % 2 == 1)
            driver.hand_over(driver.best if goes_on else self._fresh_start())
        self._cooling = cooling
        if cooled != PLATEAU or not self._course.coolings[cooling].pause:
            if self._best_of_pause:
                driver.hand_over(self._best_of_pause.draft)
                self._best_of_pause = None
            return self._walk(moves, temperatures[1])
        if not self._best_of_pause:
            # The plan that has just cooled takes the hottest rung, and at first all of them.
            fresh = self._best_of_pause = self._current()
            self._replicas = [*(self._replicas[:-1] or [fresh] * (len(self._ladder) - 1)), fresh]
        turns = np.diff([*range(0, moves, _MOVES_A_TURN), moves]).tolist()
        return all(self._take_turn(size, temperatures[0]) for size in turns)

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
