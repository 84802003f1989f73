"""Making a draft legal without changing its number of steps, at the budget's expense."""

import math
from enum import Enum, auto

import numpy as np

from duoplan.planners.kernels.guard import Guard, build_guard
from duoplan.planners.kernels.model.arrays import Floats, build_arrays, with_steps
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.model.tables import build_tables
from duoplan.planners.kernels.ordering.ledger import disorder
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import (
    Draft,
    copy_draft,
    fast_makespan,
    new_draft,
    progress_made,
    snapshot,
)
from duoplan.planners.kernels.walk.drawing import draw_plan
from duoplan.planners.kernels.walk.rng import Rng
from duoplan.planners.kernels.walk.sampling import repair
from duoplan.planners.kernels.walk.untangling import BROKEN, new_tangle, untangle
from duoplan.planners.model.station import Station
from duoplan.planners.search import rates
from duoplan.planners.search.failures import Findings
from duoplan.planners.search.mixes import Mix, move_weights
from duoplan.planners.search.pacing import Pacer
from duoplan.planners.search.records import legal_pieces

# The numbers here are empirical. They matter where few plans are legal.
_REPAIR_MOVES_A_STEP, _REPAIR_SLACK = 300, 0.3
_REPAIR_MIX = Mix(two_element=0.8, four_element=0.1, block=0.1)
# Of the budget left, for getting one number of steps inside the windows. The first try at each
# number is short, as another number may be easy, and the search needs the budget too.
_FIRST_WINDOWS_SHARE, _WINDOWS_SHARE = 0.15, 0.6
_HOPEFUL_DRAWS, _FEWEST_DRAWS = 2, 20
# A number of steps is given up when this share of the budget left has not mended its last breach.
_PATIENCE_SHARE, _MOST_PATIENCE, _BRIEF_PATIENCE = 0.03, 100_000, 3000


class Effort(Enum):
    """How long to go on with one number of steps."""

    BRIEF = auto()
    """It never draws another draft, and soon gives up on a breach."""
    WHILE_HOPEFUL = auto()
    """A smaller share, and it stops if a few draws have left most steps outside the windows."""
    SHARE = auto()
    """It keeps some of the budget for other numbers."""
    ALL = auto()


def whole_plan_slice(steps: int) -> int:
    """The most moves in a slice, when each times a whole plan."""
    return max(20_000 // steps, 1)


class Mender:
    """Its `tables` are for the number of steps that it was last told to `use`."""

    def __init__(self, station: Station, rng: Rng, pacer: Pacer, steps: int) -> None:
        self._station, self._rng, self.pacer = station, rng, pacer
        self.tables = build_tables(build_arrays(station, steps))
        self.guard = build_guard(self.tables.arrays, station.precedence)
        self.faults: Floats | None = None
        """[step]: of the draft that it last failed to mend, if that was inside the windows."""
        self.in_windows = False
        """Whether any draft has obeyed rule 5."""
        self._nearest: tuple[float, Draft] | None = None
        """The draft with the fewest breaches so far, and their number."""

    def use(self, steps: int) -> None:
        arrays = with_steps(self._station, self.tables.arrays, steps)
        self.tables = self.tables._replace(arrays=arrays)

    def findings(self) -> Findings:
        if not self._nearest:
            return Findings(self.in_windows)
        draft = self._nearest[1]
        return Findings(True, to_plan(self._station, draft.order, draft.workpieces))

    def is_safe(self, draft: Draft) -> bool:
        """Whether it is legal, with the workpieces that it is then given."""
        return safe_makespan(self.tables, self.guard, draft) < math.inf and self.is_legal(draft)

    def is_legal(self, draft: Draft) -> bool:
        return legal_pieces(self._station, self.tables.arrays, draft) is not None

    def fit_workpieces(self, draft: Draft) -> tuple[int, float]:
        """Give it those that suit the order best. Returns its `illegal_steps` and its disorder."""
        self.use(len(draft.order))
        safe_makespan(self.tables, self.guard, draft)
        return self.illegal_steps(draft), disorder(self.guard.ledger) if self.guard else 0.0

    def illegal_steps(self, draft: Draft) -> int:
        """How many are left from the first that breaks one of rules 1 to 5."""
        return len(draft.order) - progress_made(self.tables, draft)[0]

    def mend(self, held: Draft, effort: Effort, *, is_first: bool = False) -> bool:
        """Change the draft, and say whether it is now legal.

        If this `is_first` of the numbers of steps, each draw is repaired at length.
        """
        self.use(len(held.order))
        self.faults, given = None, held.order.copy()
        if not self._fit_windows(held, effort, is_first):
            return False
        self.in_windows = True
        if self.tables.arrays.ordered and (held.order != given).any():
            self.fit_workpieces(held)
        patience = min(_PATIENCE_SHARE * self.pacer.moves_left(rates.MENDING), _MOST_PATIENCE)
        if effort is Effort.BRIEF:
            patience = min(patience, _BRIEF_PATIENCE)
        return not self.guard or self._untangle(self.guard, held, patience)

    def _fit_windows(self, held: Draft, effort: Effort, is_first: bool) -> bool:
        """Repair or redraw."""
        tables, pacer, steps = self.tables, self.pacer, len(held.order)
        begun_at, draws = pacer.progress(), 0
        patience: float = _REPAIR_MOVES_A_STEP * steps
        if not is_first:  # Little may be left, and one draw can lead nowhere.
            patience = min(patience, pacer.moves_left(rates.MENDING) / _FEWEST_DRAWS)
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
            share = _WINDOWS_SHARE if effort is Effort.SHARE else _FIRST_WINDOWS_SHARE
            had_its_share = pacer.progress() - begun_at > share * (1 - begun_at)
            if pacer.spent or (had_its_share and effort is not Effort.ALL):
                return False
            since_drawn += tried
            if since_drawn > patience:
                is_hopeless = draws >= _HOPEFUL_DRAWS and self.illegal_steps(held) > steps / 2
                if effort is Effort.BRIEF or (effort is Effort.WHILE_HOPEFUL and is_hopeless):
                    return False
                draw_plan(tables, self._rng, held)
                if draws % 2:
                    self._follow_the_belt(held)
                weights, since_drawn, draws = move_weights(_REPAIR_MIX), 0, draws + 1

    def _follow_the_belt(self, held: Draft) -> None:
        """Let A's lone steps go first and B's last, as a workpiece meets them, if that helps."""
        works = held.order < self.tables.arrays.idle
        order = np.argsort(works[:, 1].astype(int) - works[:, 0], kind="stable")
        in_turn = held._replace(order=held.order[order])
        if self.illegal_steps(in_turn) < self.illegal_steps(held):
            held.order[:] = in_turn.order

    def _untangle(self, guard: Guard, held: Draft, patience: float) -> bool:
        pacer, weights, tangle = (
            self.pacer,
            move_weights(_REPAIR_MIX),
            new_tangle(self.tables, held),
        )
        fewest, fewest_at, size = math.inf, pacer.moves, 0
        while True:
            tried, breaches = untangle(self.tables, guard, self._rng, tangle, weights, size)
            pacer.count(tried)
            self.faults = np.where(tangle.misplaced, BROKEN, tangle.faults)
            if not breaches:
                legal = self.is_legal(held)
                pacer.count(int(not legal and not tried))  # So that even this ends.
                return legal
            if breaches < fewest:
                fewest, fewest_at = breaches, pacer.moves
                if not self._nearest or breaches < self._nearest[0]:
                    self._nearest = breaches, snapshot(held)
            # Where there are many breaches, some would soon have been mended if they could be.
            if pacer.spent or (pacer.moves - fewest_at) * max(fewest, 1) > patience:
                return False
            size = pacer.next_slice(max(len(held.order), 500))
