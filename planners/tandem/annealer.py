"""Annealing on the costs of a frozen clock, with each batch of accepted moves truly timed.

Where a step waits for a workpiece, a frozen clock is blind to what a move does to later steps. So
in a plan that has one, some moves are truly timed by themselves, however bad they look. These are
called lone moves.

Between moves, the costs in `StepCosts.steps` are those of the walk's held order.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import Guard, likely_surcharge
from duoplan.planners.kernels.model.arrays import Arrays, Ints, following_in, pair_in
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import Ledger, note_step, rank_at, ranks_around
from duoplan.planners.kernels.walk.annealing import (
    Walk,
    close_batch,
    count_held,
    count_tried,
    most_regained,
    settled,
)
from duoplan.planners.kernels.walk.drafts import work_of
from duoplan.planners.kernels.walk.moves import NO_MOVE
from duoplan.planners.kernels.walk.rng import Rng, below, uniform
from duoplan.planners.tandem.arrivals import build_arrivals
from duoplan.planners.tandem.early_rejection import (
    EarlyRejection,
    build_rejection,
    expected_cost,
    learn_margin,
)
from duoplan.planners.tandem.exchanges import (
    SEGMENTS,
    Exchange,
    Odds,
    Partners,
    build_odds,
    build_partners,
    copy_exchange,
    draw_pattern,
    make_move,
    note_slots,
)
from duoplan.planners.tandem.frozen_clock import set_clock
from duoplan.planners.tandem.loop import BURST
from duoplan.planners.tandem.segments import move_segments
from duoplan.planners.tandem.settings import TandemSettings
from duoplan.planners.tandem.step_costs import (
    StepCosts,
    build_costs,
    fetch_rows,
    moment_of,
    new_steps,
    step_cost,
)

# The numbers here are empirical. `benchmarks/search.py` and `benchmarks/suite.py` measure how good
# a plan they give in a given time.
_MOVES_A_STEP_BETWEEN_WEIGHINGS, _MOST_BATCHED_A_STEP = 100, 3
_MOVES_A_STEP_BETWEEN_BESTS = 10  # A best plan that comes sooner waits for the end of its batch.
_LONE_BY_STEPS_SQUARED, _MOST_LONE = 8.0, 0.3  # The share of moves that are timed by themselves.
_LONE_WITHOUT_WAITS = 0.2  # Of that share. Some are still needed, as any move may bring a wait.
_IN_FULL = 32  # One move in so many is costed in full, for early rejection to learn from.
_NO_CHANGE = 1e-6  # Seconds that are lost in single precision.
_MOST_DRIFT = 0.015  # Metres that the belt may be off before a batch is timed.
_TOLERATED = 2.0  # Temperatures that a batch of one move may be worse than it seemed.
# How much worse a move may be, in temperatures. Looking one up is quicker than a logarithm.
_ALLOWANCES = -np.log((np.arange(1024) + 0.5) / 1024).astype(np.float32)

_PACE = np.dtype(
    [
        ("next_weighing", np.int64),  # The move at which the steps' weights are renewed.
        ("changes", np.int64),  # The open batch's moves that changed the makespan.
        ("most_changes", float),  # So many close a batch.
        ("estimate", float),  # The makespan with the open batch, by the frozen clock.
        ("drift", float),  # The sum of the squares of how far its moves shifted the belt.
        ("lone_share", float),  # The chance that a burst is one of lone moves.
        ("lone_moves", np.int64),  # How many are left of such a burst.
        ("is_lone", np.bool_),  # Whether the open batch is a lone move.
    ],
    align=True,
)


class Annealer(NamedTuple):
    """The `Neighbourhood` of `tandem`, with all that it keeps beside the walk."""

    costs: StepCosts
    rejection: EarlyRejection
    partners: Partners
    odds: Odds
    pace: NDArray[np.void]

    @inline
    def resume(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """The walk may have been handed another draft, or be due for new weights."""
        state = walk.state[0]
        return bool(state["batched"] > 0 or state["moves"] >= self.pace[0]["next_weighing"])

    @inline
    def try_moves(
        self,
        tables: Tables,
        guard: Guard | None,
        rng: Rng,
        walk: Walk,
        last_move: int,
        temperature: float,
    ) -> bool:
        """Try a burst: one pattern at successive steps. True once the batch is due to be timed."""
        arrays, state, pace = tables.arrays, walk.state[0], self.pace[0]
        held, trial = walk.held.order, walk.trial.order
        if not pace["lone_moves"] and uniform(rng) < pace["lone_share"]:
            pace["lone_moves"] = BURST
            return True
        pattern, step = draw_pattern(self.odds, rng), below(rng, arrays.steps)
        burst, is_long = min(BURST, last_move - state["moves"]), pattern.way == SEGMENTS
        for _ in range(1 if is_long else burst):
            step = step + 1 if step + 1 < arrays.steps else 0
            if is_long:  # The rest of its burst goes into choosing it.
                move = move_segments(tables, self.costs, rng, walk, burst - 1, temperature)
            else:
                move = make_move(arrays, self.partners, rng, pattern, step, held, trial)
            if move.kind == NO_MOVE:
                continue
            count_tried(walk, move.kind)
            luck = np.uint64(below(rng, len(_ALLOWANCES) * _IN_FULL))
            allowed = temperature * _ALLOWANCES[luck // np.uint64(_IN_FULL)]
            if pace["lone_moves"]:
                copy_exchange(move, trial, held)
                count_held(walk, move.kind, move.first, 0.0, allowed)
                pace["lone_moves"], pace["is_lone"] = pace["lone_moves"] - 1, True
                return True
            teaches = luck % np.uint64(_IN_FULL) == 0 and not is_long
            margin = math.inf if teaches or is_long else self.rejection.margin[0]
            hopeful = allowed if guard is None else allowed + most_regained(guard, walk)
            change, needed = _cost_move(tables, self, move, trial, hopeful, margin)
            if guard is not None and change <= hopeful:
                change = _add_surcharges(tables, guard, self.costs, walk, move, change, allowed)
            if not change <= allowed:
                copy_exchange(move, held, trial)
                continue
            if teaches and abs(change) > _NO_CHANGE:
                learn_margin(self.rejection, needed, temperature)
            copy_exchange(move, trial, held)
            _hold_move(arrays, self, move, trial)
            count_held(walk, move.kind, move.first, change, 0.0)
            if add_to_batch(arrays, self, walk, change, temperature):
                return True
        return False

    @called
    def confirm(self, tables: Tables, guard: Guard | None, walk: Walk) -> bool:
        """Time the batch truly, and say if it passed. After a failure, batches are shorter."""
        state, pace, steps = walk.state[0], self.pace[0], tables.arrays.steps
        is_lone, pace["is_lone"] = pace["is_lone"], False
        passed = close_batch(tables, guard, walk) if state["batched"] else True
        if pace["changes"] > 0:
            grown = min(pace["most_changes"] * 9 / 8 + 1, _MOST_BATCHED_A_STEP * steps)
            pace["most_changes"] = grown if passed else pace["most_changes"] / 2
        pace["estimate"], pace["changes"], pace["drift"] = state["current"], 0, 0.0
        weighs = state["moves"] >= pace["next_weighing"]
        if is_lone and not (passed or weighs):
            return False
        is_steep = set_clock(
            tables, self.costs, self.rejection, walk, weighs and tables.arrays.speed > 0
        )
        if weighs:
            pace["next_weighing"] = state["moves"] + _MOVES_A_STEP_BETWEEN_WEIGHINGS * steps
            share = min(_LONE_BY_STEPS_SQUARED / steps**2, _MOST_LONE)
            pace["lone_share"] = share if is_steep else share * _LONE_WITHOUT_WAITS
        for step in range(steps):
            note_slots(self.partners, walk.confirmed.order, step)
            if guard is not None:
                self.costs.steps[step]["surcharge"] = walk.surcharges[0, step]["surcharge"]
        return passed


def build_annealer(
    tables: Tables, walk: Walk, settings: TandemSettings, seconds: float
) -> Annealer:
    """For a walk that has started. About `seconds` may be spent on its table.

    The `tables` are for the most steps that the walk may come to have.
    """
    arrays, pace = tables.arrays, np.zeros(1, _PACE)
    pace["most_changes"] = len(walk.durations)
    arrivals = build_arrivals(tables, float(walk.starts[-1]), seconds)
    return Annealer(
        costs=build_costs(arrays._replace(steps=len(walk.durations)), arrivals),
        rejection=build_rejection(
            arrays, max(float(np.median(walk.durations)), 1e-6), settings.misses
        ),
        partners=build_partners(arrays),
        odds=build_odds(settings.shares),
        pace=pace,
    )


def for_length(annealer: Annealer, steps: int) -> Annealer:
    """The same for a walk of another number of steps. Its table must have been built for that."""
    if steps == len(annealer.costs.steps):
        return annealer
    slots = np.zeros_like(annealer.partners.slot)
    costs = annealer.costs._replace(steps=new_steps(steps))
    return annealer._replace(costs=costs, partners=annealer.partners._replace(slot=slots))


@inline
def _next_touched(arrays: Arrays, move: Exchange, step: int) -> int:
    """The next step that the move touches, or `steps` if there is none.

    It touches its own steps and the one before each run. Before the first comes the last.
    """
    if step < move.last:
        return step + 1 if step < move.first + move.run - 1 else max(step + 1, move.last - move.run)
    return arrays.steps - 1 if move.first == 0 and step < arrays.steps - 1 else arrays.steps


@inline
def cost_step(tables: Tables, annealer: Annealer, trial: Ints, index: int) -> float:
    """Note the step's cost under the move on trial, and say what that adds to the makespan."""
    step = annealer.costs.steps[np.uint64(index)]
    parts, following = pair_in(trial, index), following_in(trial, index)
    cost = step["trial_cost"] = step_cost(tables, annealer.costs, moment_of(step), parts, following)
    expected = expected_cost(annealer.rejection, parts, following)
    step["trial_excess"] = step["weight"] * cost - expected
    change: float = step["weight"] * (cost - step["cost"] - step["surcharge"])
    return change


@inline
def surcharge_step(tables: Tables, guard: Guard, costs: StepCosts, walk: Walk, index: int) -> float:
    """Note what the guard charges the step under the move on trial, and say what that adds."""
    step, penalty = costs.steps[index], walk.state[0]["penalty"]
    work = work_of(walk.trial, index)
    surcharge = likely_surcharge(tables, guard, index, step["start"], work, penalty)
    step["trial_surcharge"] = surcharge
    change: float = step["weight"] * surcharge
    return change


@inline
def _cost_move(
    tables: Tables, annealer: Annealer, move: Exchange, trial: Ints, allowed: float, margin: float
) -> tuple[float, float]:
    """The change in the makespan, or infinity if it gave up; and the margin that it needed."""
    arrays, costs, first = tables.arrays, annealer.costs, max(move.first - 1, 0)
    fetch_rows(arrays, costs, trial, move.first)
    fetch_rows(arrays, costs, trial, move.last)
    index, excess, change, needed = first, -allowed, 0.0, -math.inf
    while index < arrays.steps:
        step = costs.steps[np.uint64(index)]
        excess -= step["excess"] + step["surcharge"]
        index = _next_touched(arrays, move, index)
    index = first
    while True:
        change += cost_step(tables, annealer, trial, index)
        excess += costs.steps[np.uint64(index)]["trial_excess"]
        index = _next_touched(arrays, move, index)
        if index == arrays.steps:
            return change, needed
        if excess > margin:
            return math.inf, excess
        needed = max(needed, excess)


@inline
def _add_surcharges(
    tables: Tables,
    guard: Guard,
    costs: StepCosts,
    walk: Walk,
    move: Exchange,
    change: float,
    allowed: float,
) -> float:
    """Add the touched steps' surcharges and the disorder to the change, while there is hope."""
    arrays, hopeful = tables.arrays, allowed + most_regained(guard, walk)
    spare = hopeful - change
    if arrays.ordered and not _may_keep_order(tables, guard.ledger, costs, walk, move, spare):
        return settled(guard, walk, math.inf, allowed)
    index = max(move.first - 1, 0)
    while index < arrays.steps:
        change += surcharge_step(tables, guard, costs, walk, index)
        if change > hopeful:
            return settled(guard, walk, math.inf, allowed)
        index = _next_touched(arrays, move, index)
    return settled(guard, walk, change, allowed)


@inline
def _may_keep_order(
    tables: Tables, ledger: Ledger, costs: StepCosts, walk: Walk, move: Exchange, spare: float
) -> bool:
    """Tell the ledger of the move, and say if rule 7 seems to cost at most `spare` seconds.

    The vectors cost each step with a toll on the workpieces that are out of order. That is quicker
    than the guard's choice, which most moves then never need.
    """
    arrays, trial, index = tables.arrays, walk.trial.order, move.first
    while index <= move.last:
        note_step(ledger, pair_in(trial, index), index)
        index = _next_touched(arrays, move, index)
    index, toll = max(move.first - 1, 0), walk.state[0]["penalty"] / 2  # An arc costs no less.
    while index < arrays.steps and spare >= 0:
        step, parts = costs.steps[np.uint64(index)], pair_in(trial, index)
        for arm in range(2):
            latest, earliest = ranks_around(ledger, parts[arm])
            for m in range(arrays.workpieces):
                is_out = not latest < rank_at(ledger, m, index) < earliest
                costs.tolls[arm, np.uint64(costs.margin + m)] = toll * is_out
        cost = step_cost(tables, costs, moment_of(step), parts, following_in(trial, index))
        spare -= step["weight"] * (cost - step["trial_cost"])
        index = _next_touched(arrays, move, index)
    for m in range(costs.margin, costs.margin + arrays.workpieces):
        costs.tolls[0, np.uint64(m)] = costs.tolls[1, np.uint64(m)] = 0
    return spare >= 0


@inline
def hold_step(arrays: Arrays, annealer: Annealer, trial: Ints, index: int) -> None:
    """Keep the costs that were noted for the step."""
    step = annealer.costs.steps[index]
    annealer.pace[0]["drift"] += (arrays.speed * (step["trial_cost"] - step["cost"])) ** 2
    step["cost"], step["excess"] = step["trial_cost"], step["trial_excess"]
    step["surcharge"] = step["trial_surcharge"]
    note_slots(annealer.partners, trial, index)


@inline
def _hold_move(arrays: Arrays, annealer: Annealer, move: Exchange, trial: Ints) -> None:
    """Keep the costs of all the steps that the move touches."""
    index = max(move.first - 1, 0)
    while index < arrays.steps:
        hold_step(arrays, annealer, trial, index)
        index = _next_touched(arrays, move, index)


@inline
def add_to_batch(
    arrays: Arrays, annealer: Annealer, walk: Walk, change: float, temperature: float
) -> bool:
    """Add an accepted move's change to the open batch. True if that is then due to be timed."""
    state, pace = walk.state[0], annealer.pace[0]
    pace["estimate"] += change
    # Under rule 6, even a move that changes nothing may make the arms touch.
    pace["changes"] += abs(change) > _NO_CHANGE or arrays.apart > 0
    # More tolerance would let the frozen clock's errors pile up, as if the walk were hotter.
    error = _TOLERATED * temperature * math.sqrt(max(pace["changes"], 1))
    state["allowed"] = max(pace["estimate"] - state["current"], 0.0) + error
    is_full = pace["changes"] >= max(pace["most_changes"], 1) or pace["drift"] > _MOST_DRIFT**2
    # A likely new best is timed at once, unless the walk is setting them all the time.
    is_rare = state["moves"] - state["best_at"] > _MOVES_A_STEP_BETWEEN_BESTS * arrays.steps
    return bool(is_full or (is_rare and pace["estimate"] < state["best"] - 1e-5))
