"""The search for an arrangement, by successive halving: of many short walks, the best third go on.

Where the busiest kinds stand is all but settled by the start, as moving one upsets many steps.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice
from typing import NamedTuple

import numpy as np

from duoplan.planners.design.arranging.assignment import AssignmentSpace
from duoplan.planners.design.arranging.balancing import balanced
from duoplan.planners.design.arranging.joint_walk import JointWalk, build_shared_tables
from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import Ints
from duoplan.planners.kernels.walk.rng import new_rng
from duoplan.planners.model.order_conflicts import order_conflicts
from duoplan.planners.model.plan import Plan
from duoplan.planners.search import rates
from duoplan.planners.search.pacing import Pacer, nominal_seconds, share_of
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.starts import StartFinder, extra_steps_of
from duoplan.planners.tandem.course import Cooling, Course
from duoplan.planners.tandem.settings import Temperatures
from duoplan.planners.tandem.threads import TABLE_SHARE

# The numbers here are empirical. `benchmarks/feeders.py` measures the gains on real boards.
_TEMPERATURES = Temperatures(start=0.35, warm=0.2, plateau=0.08, cool=0.02, end=0.002)
_GO_ON = 1 / 3  # The share of a round's walks.
# For N parts, a walk in the first round should get so many times N² moves.
_MOVES_BY_PARTS_SQUARED, _FEWEST_MOVES = 60, 400_000
_SOME_WALKS, _MOST_WALKS = 5, 24  # Some are worth having even if each gets less than that.
# A budget under this share of a walk's moves is haste: what melts would not set as well again.
_HASTY, _SKIPPED_IN_HASTE = 0.3, 0.7
# A kind in a shared slot can give its parts to either arm, which lets the other kinds change arms.
_SHARING = 0.55  # The chance that a kind wants one.
_SECOND_FEEDER_COST = 0.002  # The share of the makespan that a second feeder must save.


class _Round(NamedTuple):
    share: float
    """Of the budget."""
    skipped: float
    """The share of a cooling that its walks skip."""


_ROUNDS = _Round(0.4, 0.0), _Round(0.3, 0.1), _Round(0.3, 0.25)


class _Start(NamedTuple):
    assignment: Ints
    extra_steps: int | None
    plan: Plan | None = None


class SuccessiveHalving:
    def __init__(
        self, space: AssignmentSpace, seed: int, budget: Budget, doubled: list[int]
    ) -> None:
        """`doubled` are the kinds that may get a second feeder."""
        self._space, self._seed, self._rng = space, seed, new_rng(seed)
        self._pacer, self._budget = Pacer(budget, steps=space.station.zones.steps), budget
        sizes = {min(2**n, len(doubled)) for n in range(len(doubled).bit_length() + 1)}
        self._doublings = [doubled[:size] for size in sorted({0, *sizes}, reverse=True)]
        self._tables = build_shared_tables(space)
        self._seconds = nominal_seconds(budget, rates.ARRANGING)
        moves = self._seconds * rates.ARRANGING
        enough = _MOVES_BY_PARTS_SQUARED * len(space.kind_of) ** 2
        thorough = int(_ROUNDS[0].share * moves / max(enough, _FEWEST_MOVES))
        unhurried = moves / (_HASTY * enough)
        self._first_walks = max(
            min(thorough, _MOST_WALKS), min(int(unhurried), _SOME_WALKS), len(self._doublings) + 1
        )
        self._least_skipped = _SKIPPED_IN_HASTE * max(1 - unhurried, 0)

    @property
    def moves(self) -> int:
        """How many all the walks have made."""
        return self._pacer.moves

    def run(self, plan: Plan | None, extra_steps: int | None) -> JointWalk | None:
        """The best walk, if any could start. `plan` is the given station's."""
        (first, *later), walks = _ROUNDS, []
        for index, start in enumerate(islice(self._starts(plan, extra_steps), self._first_walks)):
            pacer = self._pacer_until(first.share * (index + 1) / self._first_walks)
            # Some arrangements make no station, or none with a plan.
            with suppress(InputError, NoFeasiblePlanError):
                walks.append(walk := self._walk_from(start, pacer))
                self._cool(walk, pacer, first)
            self._charge(pacer)
            if self._pacer.spent:
                break
        spent = first.share
        for round_ in later:
            walks = sorted(walks, key=self._score)[: math.ceil(len(walks) * _GO_ON)]
            for walk in walks:
                spent += round_.share / len(walks)
                if not self._pacer.spent:
                    self._cool(walk, pacer := self._pacer_until(spent), round_)
                    self._charge(pacer)
        return min(walks, key=self._score, default=None)

    def _starts(self, plan: Plan | None, extra_steps: int | None) -> Iterator[_Start]:
        space, random = self._space, np.random.default_rng(self._seed)
        needed = extra_steps_of(space.station, plan, extra_steps)
        if (given := space.given) is not None:
            yield _Start(given, needed, plan)
        # Steps that the given station needs for rule 6 or 7, another may not.
        extras = cycle([extra_steps, extra_steps, needed])
        while True:
            for doubled in self._doublings:
                shares = (random.random(len(space.kinds)) < _SHARING).tolist()
                try:
                    assignment = space.by_rule_of_thumb(doubled, shares)
                except InputError:
                    if not doubled:
                        raise
                    continue  # A zone has too few slots for so many second feeders.
                yield _Start(balanced(space, assignment), next(extras))

    def _walk_from(self, start: _Start, pacer: Pacer) -> JointWalk:
        station = self._space.arranged(start.assignment)[0].without_radii()
        if order_conflicts(station):  # The walk may yet move the feeders that are at fault.
            station = station.without_order()
        found = StartFinder(station, self._rng, pacer, start.extra_steps).find(given=start.plan)
        seconds = TABLE_SHARE * self._seconds / self._first_walks
        return JointWalk(self._space, self._tables, start.assignment, found, seconds)

    def _cool(self, walk: JointWalk, pacer: Pacer, round_: _Round) -> None:
        cooling = Cooling(end=1.0, skipped=max(round_.skipped, self._least_skipped))
        walk.cool(self._rng, pacer, Course(_TEMPERATURES, [cooling]).temperature)

    def _pacer_until(self, share: float) -> Pacer:
        """For a walk that may go on until that share of the whole budget is spent."""
        whole, spent = share_of(self._budget, share), self._pacer
        left = replace(
            whole,
            moves=whole.moves and max(whole.moves - spent.moves, 1),
            seconds=whole.seconds and max(whole.seconds - spent.seconds, 1e-3),
        )
        return Pacer(left, steps=self._space.station.zones.steps)

    def _charge(self, pacer: Pacer) -> None:
        self._pacer.count(pacer.moves)
        self._pacer.is_reached |= pacer.is_reached

    def _score(self, walk: JointWalk) -> float:
        assignment, _ = walk.best
        return walk.makespan * (
            1 + _SECOND_FEEDER_COST * int((assignment[:, 0] != assignment[:, 1]).sum())
        )
