"""A legal random plan for a search to start from, with more steps if the fewest give none."""

import math
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import Floats
from duoplan.planners.kernels.model.plans import plan_rows
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.drafts import Draft, fast_makespan, keeping_workpieces, new_draft
from duoplan.planners.kernels.walk.drawing import choose_workpieces, draw_plan
from duoplan.planners.kernels.walk.rng import Rng, new_rng, numpy_generator
from duoplan.planners.kernels.walk.untangling import BROKEN
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import most_steps, step_counts
from duoplan.planners.search.failures import Findings, no_feasible_plan, refuse_if_hopeless
from duoplan.planners.search.mending import Effort, Mender
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.pipelining import pipelined_order
from duoplan.planners.search.protocol import Budget
from duoplan.planners.search.resizing import displaced, merged, paired_steps, split

_CLASHES_AN_EXTRA_STEP = 4  # It lets two parts go alone, and each can clash in two steps.
# The rest are empirical. They matter where windows, radii or an order leave few legal plans.
_FEW_ILLEGAL_STEPS = 4  # One more step may mend so many, and more of them need more.
_SHORTENING_SHARE = 0.15  # Of the budget left, for getting rid of steps that may not be needed.
_FAILED_MERGES, _DISPLACEMENTS = 5, 100
_CUTS, _PIPELINE_FAILURES = 6, 3
_EXPLAINING_MOVES = 3000


class Start(NamedTuple):
    tables: Tables
    """For the draft's number of steps."""
    draft: Draft


def extra_steps_of(station: Station, start: Plan | None, asked: int | None) -> int | None:
    """A search keeps the number of steps of the plan that it starts from."""
    if start is None:
        return asked
    extra = len(start.steps) - station.zones.steps
    if asked not in (None, extra):
        raise InputError(f"extra_steps: is {asked}, but the plan to start from has {extra}")
    return extra


class StartFinder:
    """It draws a plan, and has it mended. Where that fails, it tries another number of steps."""

    def __init__(self, station: Station, rng: Rng, pacer: Pacer, extra_steps: int | None) -> None:
        self._station, self._rng = station, rng
        self._counts = step_counts(station, extra_steps)
        refuse_if_hopeless(station)
        self._mender = Mender(station, rng, pacer, self._counts[0])
        self.guard, self.findings = self._mender.guard, self._mender.findings
        self._longest, self._laps = self._counts[0], 0
        """The most steps that it has tried, and how often it has gone back to the fewest."""

    @property
    def tables(self) -> Tables:
        return self._mender.tables

    def find(self, *, searched: bool = False, given: Plan | None = None) -> Start:
        """A `given` plan takes the place of the first draw."""
        mender = self._mender
        mender.use(self._counts[0])
        start = new_draft(self.tables.arrays, searched=searched)
        if given:
            start.order[:], start.workpieces[:] = plan_rows(self._station, given)
            drawn_legal = fast_makespan(self.tables, start) < math.inf
        elif self._station.precedence:  # A random draw would seldom obey rule 7.
            held = self._in_order(self._pipelined())
            return Start(self.tables, held._replace(searched=searched))
        else:
            drawn_legal = draw_plan(self.tables, self._rng, start) < math.inf
        mender.in_windows = drawn_legal
        checked = keeping_workpieces(self.tables.arrays, start)
        if self.guard and drawn_legal and mender.is_safe(checked):
            return Start(self.tables, start)
        held = start._replace(searched=False)
        held = (
            self._in_order(held) if self._station.precedence else self._mended(held, self._counts)
        )
        start = held._replace(searched=searched)
        if searched and not self.guard and not drawn_legal:
            choose_workpieces(self.tables, self._rng, start, False)
        return Start(self.tables, start)

    def find_another(self, pacer: Pacer, steps: int) -> Draft:
        """With so many steps, and within a budget of its own."""
        self._mender.pacer, self._counts = pacer, range(steps, steps + 1)
        return self.find().draft

    def warm_up(self) -> None:
        """Run the kernels that a lucky draw, another setting or an order would not reach."""
        draft = self._mended(self.find().draft, self._counts)
        choose_workpieces(self.tables, self._rng, draft._replace(searched=True), False)
        self._mender.is_safe(draft)
        self._mender.fit_workpieces(draft)

    @cached_property
    def _random(self) -> np.random.Generator:
        return numpy_generator(self._rng)

    def _in_order(self, held: Draft) -> Draft:
        """Under rule 7, the way to a legal draft may lead through more steps than it may keep."""
        counts = range(self._counts[0], most_steps(self._station)[0] + 1)
        while len((held := self._mended(held, counts)).order) not in self._counts:
            self._give_up_if_spent()
            held = self._pipelined()
        return held

    def _mended(self, held: Draft, counts: range) -> Draft:
        """With one of these numbers of steps, and few if it can. After the last comes the first."""
        mender, wanted, failures = self._mender, counts[0], 0
        while True:
            steps = len(held.order)
            is_last, effort = steps == counts[-1], Effort.WHILE_HOPEFUL
            if self._laps or len(counts) == 1:
                effort = Effort.ALL if is_last else Effort.SHARE
            if mender.mend(held, effort, is_first=steps == counts[0]):
                return self._shortened(held, wanted)
            self._longest, failures = max(self._longest, steps), failures + 1
            self._give_up_if_spent()
            is_stuck = not self._laps and (mender.faults is None or failures > _PIPELINE_FAILURES)
            if is_last:
                self._laps, wanted = self._laps + 1, counts[0]
                held = self._pipelined() if self._station.precedence else self._drawn(counts[0])
            elif self._station.precedence and is_stuck:
                held = self._pipelined(in_turns=True)
            elif mender.faults is None:
                # Each lap leaps half as far, as the windows may not last for the longest plans.
                illegal = mender.illegal_steps(held) >> self._laps
                more = illegal if illegal > _FEW_ILLEGAL_STEPS else 1
                held, wanted = self._drawn(min(steps + more, counts[-1])), steps + 1
            else:
                # On the first lap, each failure halves the clashes that a step is trusted to mend.
                mended = max(_CLASHES_AN_EXTRA_STEP >> (0 if self._laps else failures - 1), 1)
                more = max(int((mender.faults == BROKEN).sum()) // mended, 1)
                held = self._with_turns(held, mender.faults, min(more, counts[-1] - steps))

    def _give_up_if_spent(self) -> None:
        if (pacer := self._mender.pacer).spent:
            tried = range(self._counts[0], min(self._longest, self._counts[-1]) + 1)
            raise no_feasible_plan(self._station, tried, pacer.moves, self.findings())

    def _drawn(self, steps: int) -> Draft:
        self._mender.use(steps)
        draw_plan(self.tables, self._rng, draft := new_draft(self.tables.arrays))
        return draft

    def _with_turns(self, held: Draft, faults: Floats, more: int) -> Draft:
        """So as to keep what is mended, the arms take turns at so many of the worst steps."""
        self._mender.use(len(held.order) + more)
        if not (arrays := self.tables.arrays).can_take[:, arrays.idle].all():
            return self._drawn(arrays.steps)
        paired = paired_steps(arrays, held)
        return split(arrays, held, paired[np.argsort(-faults[paired], kind="stable")[:more]])

    def _pipelined(self, *, in_turns: bool = False) -> Draft:
        """The least disordered of a few, which begin the cycle at different parts."""
        mender, arrays, drafts = self._mender, self.tables.arrays, []
        keys, shift = self._random.random(arrays.parts).tolist(), self._random.random()
        for cut in [0.0, *((np.arange(_CUTS) + shift) / _CUTS if arrays.speed else ())]:
            order = pipelined_order(self._station, arrays, keys, cut, in_turns=in_turns)
            draft = self._with_allowed_steps(Draft(order, np.zeros_like(order), False))
            faults = mender.fit_workpieces(draft)
            if not any(faults) or mender.pacer.spent:
                return draft
            drafts.append((faults, draft))
        return min(drafts, key=lambda entry: entry[0])[1]

    def _with_allowed_steps(self, draft: Draft) -> Draft:
        """No fewer than are asked for, and no more than the parks allow."""
        arrays, most = self.tables.arrays, most_steps(self._station)[0]
        while len(draft.order) > most:
            draft = self._merged(draft, len(draft.order) - most)
        paired = self._random.permutation(paired_steps(arrays, draft))
        return split(arrays, draft, paired[: max(self._counts[0] - len(draft.order), 0)])

    def _shortened(self, held: Draft, wanted: int) -> Draft:
        """Merge steps of a legal draft, down to the `wanted` number if that is soon done.

        It tries harder while there are more than a start may have. The result is legal too.
        """
        mender, pacer, stride, failures = self._mender, self._mender.pacer, 1, 0
        until = 1 - (1 - _SHORTENING_SHARE) * (1 - pacer.progress())
        while (steps := len(held.order)) > wanted and not pacer.spent:
            if steps in self._counts and (pacer.progress() > until or failures == _FAILED_MERGES):
                break
            shorter = self._merged(held, min(stride, steps - wanted))
            if mender.mend(shorter, Effort.BRIEF):
                held, stride, failures = shorter, 2 * stride, 0
            else:
                stride, failures = max(stride // 2, 1), failures + (stride == 1)
        mender.use(len(held.order))
        return held

    def _merged(self, held: Draft, count: int) -> Draft:
        """With up to so many steps fewer. If no two lone parts can join, others go alone."""
        for _ in range(_DISPLACEMENTS):
            if shorter := merged(self.tables.arrays, held, count, self._random):
                return shorter
            held = displaced(self.tables.arrays, held, self._random)
        return self._drawn(len(held.order) - 1)


def explained_failure(
    station: Station, steps: range, tried: int, *, proved: bool
) -> NoFeasiblePlanError:
    """For a solver that has no draft to show what goes wrong. A short search finds one."""
    findings = Findings()
    if station.is_constrained:
        pacer = Pacer(Budget(moves=_EXPLAINING_MOVES), steps=steps[0])
        finder = StartFinder(station, new_rng(0), pacer, steps[-1] - station.zones.steps)
        with suppress(NoFeasiblePlanError):
            finder.find()
        findings = finder.findings()
    return no_feasible_plan(station, steps, tried, findings, proved=proved)
