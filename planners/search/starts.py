"""A legal random plan for a search to start from, with more steps if the fewest give none."""

import math
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.collisions.certificate import legal_workpieces
from duoplan.planners.kernels.collisions.guard import Guard, build_guard
from duoplan.planners.kernels.model.arrays import build_arrays, with_steps
from duoplan.planners.kernels.model.plans import plan_rows, to_plan
from duoplan.planners.kernels.model.tables import Tables, build_tables
from duoplan.planners.kernels.walk.drafts import (
    Draft,
    copy_draft,
    fast_makespan,
    new_draft,
    progress_made,
    safe_makespan,
    snapshot,
)
from duoplan.planners.kernels.walk.drawing import choose_workpieces, draw_plan
from duoplan.planners.kernels.walk.rng import Rng, new_rng
from duoplan.planners.kernels.walk.sampling import repair
from duoplan.planners.kernels.walk.untangling import BROKEN, Tangle, new_tangle, untangle
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import step_counts
from duoplan.planners.search import rates
from duoplan.planners.search.failures import Findings, no_feasible_plan, refuse_if_hopeless
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.protocol import Budget

# The numbers here are empirical. They matter where windows or radii leave few legal plans.
_REPAIR_MOVES_A_STEP, _REPAIR_SLACK = 300, 0.3
_REPAIR_MIX = Mix(two_element=0.8, four_element=0.1, block=0.1)
# Of the budget left, for getting one number of steps inside the windows.
_WINDOWS_SHARE, _WINDOWS_SHARE_ONCE_CONVINCED, _CONVINCING_DRAWS = 0.9, 0.4, 20
# A number of steps is given up when this share of the budget left has not mended its last clash.
_PATIENCE_SHARE, _MOST_PATIENCE = 0.06, 100_000
_CLASHES_AN_EXTRA_STEP = 4  # It lets two parts go alone, and each can clash in two steps.
_EXPLAINING_MOVES = 3000


class Start(NamedTuple):
    tables: Tables
    """For the draft's number of steps."""
    draft: Draft


def whole_plan_slice(steps: int) -> int:
    """The most moves in a slice, when each times a whole plan."""
    return max(20_000 // steps, 1)


def extra_steps_of(station: Station, start: Plan | None, asked: int | None) -> int | None:
    """A search keeps the number of steps of the plan that it starts from."""
    if start is None:
        return asked
    extra = len(start.steps) - station.zones.steps
    if asked not in (None, extra):
        raise InputError(f"extra_steps: is {asked}, but the plan to start from has {extra}")
    return extra


class StartFinder:
    """Draws a plan and mends it, at the budget's expense."""

    def __init__(self, station: Station, rng: Rng, pacer: Pacer, extra_steps: int | None) -> None:
        self._station, self._rng, self._pacer = station, rng, pacer
        self._counts = step_counts(station, extra_steps)
        refuse_if_hopeless(station)
        self.tables = build_tables(build_arrays(station, self._counts[0]))
        self.guard = build_guard(self.tables.arrays)
        self._longest, self._in_windows = self._counts[0], False
        self._nearest: tuple[int, Draft] | None = None
        """The draft with the fewest clashes so far, and their number."""

    def find(self, *, searched: bool = False, given: Plan | None = None) -> Start:
        """A `given` plan takes the place of the first draw."""
        start = new_draft(self.tables.arrays, searched=searched)
        if given:
            start.order[:], start.workpieces[:] = plan_rows(self._station, given)
            drawn_legal = fast_makespan(self.tables, start) < math.inf
        else:
            drawn_legal = draw_plan(self.tables, self._rng, start) < math.inf
        self._in_windows = drawn_legal
        if self.guard and drawn_legal and self._is_safe(start):
            return Start(self.tables, start)
        held = self._mended(start._replace(searched=False))  # With the best workpieces.
        start = held._replace(searched=searched)
        if searched and not self.guard and not drawn_legal:
            choose_workpieces(self.tables, self._rng, start, False)
        return Start(self.tables, start)

    def find_another(self, pacer: Pacer) -> Draft:
        """With as many steps as the last that was found, and within a budget of its own."""
        steps = self.tables.arrays.steps
        self._pacer, self._counts = pacer, range(steps, steps + 1)
        return self.find().draft

    def warm_up(self) -> None:
        """Run the kernels that a lucky draw, or another setting, would not reach."""
        draft = self._mended(self.find().draft)
        choose_workpieces(self.tables, self._rng, draft._replace(searched=True), False)
        self._is_safe(draft)

    def findings(self) -> Findings:
        if not self._nearest:
            return Findings(self._in_windows)
        draft = self._nearest[1]
        return Findings(True, to_plan(self._station, draft.order, draft.workpieces))

    def _mended(self, held: Draft) -> Draft:
        while True:
            tangle = None
            if self._fit_windows(held):
                self._in_windows = True
                if not self.guard:
                    return held
                if self._untangle(self.guard, tangle := new_tangle(self.tables, held)):
                    return held
            if self._pacer.spent:
                tried = range(self._counts[0], self._longest + 1)
                raise no_feasible_plan(self._station, tried, self._pacer.moves, self.findings())
            held = self._lengthened(tangle)

    def _is_safe(self, draft: Draft) -> bool:
        return safe_makespan(self.tables, self.guard, draft) < math.inf and self._is_legal(draft)

    def _is_legal(self, draft: Draft) -> bool:
        return legal_workpieces(self.tables.arrays, draft.order, draft.workpieces) is not None

    def _fit_windows(self, held: Draft) -> bool:
        """Repair or redraw. While more steps are allowed, some of the budget is kept for them."""
        tables, pacer, steps = self.tables, self._pacer, len(held.order)
        begun_at, draws = pacer.progress(), 0
        patience: float = _REPAIR_MOVES_A_STEP * steps
        if steps > self._counts[0]:  # Little may be left, and one draw can lead nowhere.
            patience = min(patience, pacer.moves_left(rates.MENDING) / _CONVINCING_DRAWS)
        trial, weights, since_drawn = new_draft(tables.arrays), move_weights(_REPAIR_MIX), 0
        self._follow_the_belt(held)
        while True:  # Repair runs even if it has nothing to do, so that warming up compiles it.
            copy_draft(held, trial)
            size = pacer.next_slice(whole_plan_slice(steps))
            # Where a descent has stuck once, the later draws are annealed.
            slack = _REPAIR_SLACK * max(1 - since_drawn / patience, 0.0) ** 2 if draws else 0.0
            tried = repair(tables, self._rng, held, trial, weights, size, slack)
            pacer.count(tried)
            if fast_makespan(tables, held) < math.inf:
                return True
            share = _WINDOWS_SHARE if draws < _CONVINCING_DRAWS else _WINDOWS_SHARE_ONCE_CONVINCED
            had_its_share = pacer.progress() - begun_at > share * (1 - begun_at)
            if pacer.spent or (had_its_share and steps < self._counts[-1]):
                return False
            since_drawn += tried
            if since_drawn > patience:
                draw_plan(tables, self._rng, held)
                if draws % 2:
                    self._follow_the_belt(held)
                weights, since_drawn, draws = move_weights(_REPAIR_MIX), 0, draws + 1

    def _follow_the_belt(self, held: Draft) -> None:
        """Let A's lone steps go first and B's last, as a workpiece meets them, if that helps."""
        works = held.order < self.tables.arrays.idle
        order = np.argsort(works[:, 1].astype(int) - works[:, 0], kind="stable")
        in_turn = held._replace(order=held.order[order])
        if progress_made(self.tables, in_turn)[0] > progress_made(self.tables, held)[0]:
            held.order[:] = in_turn.order

    def _untangle(self, guard: Guard, tangle: Tangle) -> bool:
        pacer, weights, held = self._pacer, move_weights(_REPAIR_MIX), tangle.held
        patience = min(_PATIENCE_SHARE * pacer.moves_left(rates.MENDING), _MOST_PATIENCE)
        fewest, fewest_at, size = len(held.order) + 1, pacer.moves, 0
        while True:
            tried, broken = untangle(self.tables, guard, self._rng, tangle, weights, size)
            pacer.count(tried)
            if not broken:
                legal = self._is_legal(held)
                pacer.count(int(not legal and not tried))  # So that even this ends.
                return legal
            if broken < fewest:
                fewest, fewest_at = broken, pacer.moves
                if not self._nearest or broken < self._nearest[0]:
                    self._nearest = broken, snapshot(held)
            # Where many steps clash, some would soon have been mended if they could be.
            if pacer.spent or (pacer.moves - fewest_at) * fewest > patience:
                return False
            size = pacer.next_slice(max(len(held.order), 500))

    def _lengthened(self, tangle: Tangle | None) -> Draft:
        """A draft of the next number of steps to try. After the last comes the first again."""
        steps, idle = self.tables.arrays.steps, self.tables.arrays.idle
        clashing = np.flatnonzero(tangle.faults == BROKEN) if tangle else np.zeros(0, int)
        more = min(max(len(clashing) // _CLASHES_AN_EXTRA_STEP, 1), self._counts[-1] - steps)
        arrays = with_steps(
            self._station, self.tables.arrays, steps + more if more else self._counts[0]
        )
        self.tables = self.tables._replace(arrays=arrays)
        self._longest = max(self._longest, arrays.steps)
        draft = new_draft(arrays)
        if tangle and more and arrays.can_take[:, idle].all():
            # So as to keep what is mended: steps that clash are split, and the arms take turns.
            order = tangle.held.order
            pairs = np.flatnonzero(order.max(axis=1) < idle)
            chosen = np.sort(pairs[np.argsort(-tangle.faults[pairs], kind="stable")[:more]])
            draft.order[:] = np.insert(order, chosen, order[chosen], axis=0)
            firsts = chosen + np.arange(more)
            draft.order[firsts, 1] = draft.order[firsts + 1, 0] = idle
        else:
            draw_plan(self.tables, self._rng, draft)
        return draft


def explained_failure(
    station: Station, steps: range, tried: int, *, proved: bool
) -> NoFeasiblePlanError:
    """For a solver that has no draft to show where the arms touch. A short search finds one."""
    findings = Findings()
    if station.arms.apart:
        pacer = Pacer(Budget(moves=_EXPLAINING_MOVES), steps=steps[0])
        finder = StartFinder(station, new_rng(0), pacer, steps[-1] - station.zones.steps)
        with suppress(NoFeasiblePlanError):
            finder.find()
        findings = finder.findings()
    return no_feasible_plan(station, steps, tried, findings, proved=proved)
