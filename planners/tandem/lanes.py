"""Annealing on the costs of a frozen clock, with each batch of accepted moves truly timed.

Where a step waits for a workpiece, a frozen clock is blind to what a move does to later steps. So
in a plan that has one, some moves are truly timed by themselves, however bad they look.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Ints
from duoplan.planners.kernels.compile import called, hot, inline
from duoplan.planners.kernels.fast_timing import Timing
from duoplan.planners.kernels.guard import likely_surcharge
from duoplan.planners.kernels.moves import NO_MOVE
from duoplan.planners.kernels.rng import Rng, below, uniform
from duoplan.planners.kernels.walk import Walk, close_batch, count_held, count_tried
from duoplan.planners.tandem.clock import set_clock
from duoplan.planners.tandem.costs import (
    Costs,
    build_costs,
    fetch_rows,
    moment_of,
    step_cost,
    tasks_of,
)
from duoplan.planners.tandem.exchanges import (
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
from duoplan.planners.tandem.legs import build_legs
from duoplan.planners.tandem.screen import Screen, build_screen, learn_margin, price
from duoplan.planners.tandem.settings import TandemSettings

BURST = 32
MISSES = 1000 * BURST  # So many illegal draws in a row mean that the station allows no move.
_MOVES_A_STEP_BETWEEN_WEIGHINGS, _MOST_BATCHED_A_STEP = 100, 3
# Only a short plan is timed at once for a likely new best: a long one sets them all the time.
_SHORT_PLAN = 64
_LONE_BY_STEPS_SQUARED, _MOST_LONE = 8.0, 0.3  # The share of moves that are timed by themselves.
_TINY_PLAN = 8  # It always has some, as they cost little, and any one move may bring a wait.
_UNSCREENED = 32  # One move in so many is costed in full, for the screen to learn from.
_NO_CHANGE = 1e-6
_MOST_DRIFT = 0.015  # Metres.
_TOLERATED = 2.0  # Temperatures that a batch of one move may be worse than it seemed.
# How much worse a move may be, in temperatures. Looking one up is quicker than a logarithm.
_ALLOWANCES = -np.log((np.arange(1024) + 0.5) / 1024).astype(np.float32)

PACE = np.dtype(
    [(name, np.int64) for name in ("next_weighing", "changes", "lone_moves")]
    + [("is_lone", np.bool_)]
    + [(name, float) for name in ("most_changes", "estimate", "lone_share", "drift")],
    align=True,
)


class Lanes(NamedTuple):
    costs: Costs
    screen: Screen
    partners: Partners
    odds: Odds
    pace: NDArray[np.void]
    """`changes` are the open batch's moves that changed the makespan, and `drift` the sum of the
    squares of how far they moved a step along the belt."""


def build_lanes(timing: Timing, walk: Walk, settings: TandemSettings, seconds: float) -> Lanes:
    """What a walk needs to go on in lanes. About `seconds` may be spent on it."""
    arrays, pace = timing.arrays, np.zeros(1, PACE)
    pace["most_changes"] = arrays.steps
    return Lanes(
        costs=build_costs(arrays, build_legs(timing, float(walk.starts[-1]), seconds)),
        screen=build_screen(arrays, max(float(np.median(walk.durations)), 1e-6), settings.misses),
        partners=build_partners(arrays),
        odds=build_odds(settings.shares),
        pace=pace,
    )


@inline
def _next_touched(arrays: Arrays, move: Exchange, step: int) -> int:
    """A move touches its steps and the one before each run. Before the first comes the last."""
    if step < move.last:
        return step + 1 if step < move.first + move.run - 1 else max(step + 1, move.last - move.run)
    return arrays.steps - 1 if move.first == 0 and step < arrays.steps - 1 else arrays.steps


@inline
def cost_step(timing: Timing, lanes: Lanes, trial: Ints, index: int) -> float:
    """Note the step's cost under the move on trial, and say what that adds to the makespan."""
    step, (parts, following) = lanes.costs.steps[np.uint64(index)], tasks_of(trial, index)
    cost = step["trial_cost"] = step_cost(timing, lanes.costs, moment_of(step), parts, following)
    step["trial_excess"] = step["weight"] * cost - price(lanes.screen, parts, following)
    change: float = step["weight"] * (cost - step["cost"] - step["surcharge"])
    return change


@inline
def surcharge_step(timing: Timing, costs: Costs, walk: Walk, index: int) -> float:
    """Likewise for what rule 6 costs."""
    step, penalty = costs.steps[index], walk.state[0]["penalty"]
    surcharge = likely_surcharge(timing, walk.trial, index, step["start"], penalty)
    step["trial_surcharge"] = surcharge
    change: float = step["weight"] * surcharge
    return change


@inline
def _cost_move(
    timing: Timing, lanes: Lanes, move: Exchange, trial: Ints, allowed: float, margin: float
) -> tuple[float, float]:
    """The change in the makespan, or infinity if it gave up; and the margin that it needed."""
    arrays, costs, first = timing.arrays, lanes.costs, max(move.first - 1, 0)
    fetch_rows(arrays, costs, trial, move.first)
    fetch_rows(arrays, costs, trial, move.last)
    index, excess, change, needed = first, -allowed, 0.0, -math.inf
    while index < arrays.steps:
        step = costs.steps[np.uint64(index)]
        excess -= step["excess"] + step["surcharge"]
        index = _next_touched(arrays, move, index)
    index = first
    while True:
        change += cost_step(timing, lanes, trial, index)
        excess += costs.steps[np.uint64(index)]["trial_excess"]
        index = _next_touched(arrays, move, index)
        if index == arrays.steps:
            return change, needed
        if excess > margin:
            return math.inf, excess
        needed = max(needed, excess)


@inline
def _add_rule_6(
    timing: Timing, costs: Costs, walk: Walk, move: Exchange, change: float, allowed: float
) -> float:
    """Add the touched steps' surcharges to the change, for as long as it is allowed."""
    arrays, index = timing.arrays, max(move.first - 1, 0)
    while index < arrays.steps and change <= allowed:
        change += surcharge_step(timing, costs, walk, index)
        index = _next_touched(arrays, move, index)
    return change


@inline
def hold_step(arrays: Arrays, lanes: Lanes, trial: Ints, index: int) -> None:
    step = lanes.costs.steps[index]
    lanes.pace[0]["drift"] += (arrays.speed * (step["trial_cost"] - step["cost"])) ** 2
    step["cost"], step["excess"] = step["trial_cost"], step["trial_excess"]
    step["surcharge"] = step["trial_surcharge"]
    note_slots(lanes.partners, trial, index)


@inline
def _hold_move(arrays: Arrays, lanes: Lanes, move: Exchange, trial: Ints) -> None:
    index = max(move.first - 1, 0)
    while index < arrays.steps:
        hold_step(arrays, lanes, trial, index)
        index = _next_touched(arrays, move, index)


@inline
def add_to_batch(
    arrays: Arrays, lanes: Lanes, walk: Walk, change: float, temperature: float
) -> bool:
    """True if the batch is then due to be timed."""
    state, pace = walk.state[0], lanes.pace[0]
    pace["estimate"] += change
    # Under rule 6, even a move that changes nothing may make the arms touch.
    pace["changes"] += abs(change) > _NO_CHANGE or arrays.apart > 0
    # More tolerance would let the frozen clock's errors pile up, as if the walk were hotter.
    error = _TOLERATED * temperature * math.sqrt(max(pace["changes"], 1))
    state["allowed"] = max(pace["estimate"] - state["current"], 0.0) + error
    promising = arrays.steps <= _SHORT_PLAN and pace["estimate"] < state["best"] - 1e-5
    is_full = pace["changes"] >= max(pace["most_changes"], 1) or pace["drift"] > _MOST_DRIFT**2
    return bool(promising or is_full)


@called
def confirm(timing: Timing, lanes: Lanes, walk: Walk) -> bool:
    """Time the batch truly, and say if it passed. After a failure, batches are shorter."""
    state, pace, steps = walk.state[0], lanes.pace[0], timing.arrays.steps
    is_lone, pace["is_lone"] = pace["is_lone"], False
    passed = close_batch(timing, walk) if state["batched"] else True
    if pace["changes"] > 0:
        grown = min(pace["most_changes"] * 9 / 8 + 1, _MOST_BATCHED_A_STEP * steps)
        pace["most_changes"] = grown if passed else pace["most_changes"] / 2
    pace["estimate"], pace["changes"], pace["drift"] = state["current"], 0, 0.0
    weighs = state["moves"] >= pace["next_weighing"]
    if is_lone and not (passed or weighs):
        return False
    is_steep = set_clock(
        timing, lanes.costs, lanes.screen, walk, weighs and timing.arrays.speed > 0
    )
    if weighs:
        pace["next_weighing"] = state["moves"] + _MOVES_A_STEP_BETWEEN_WEIGHINGS * steps
        is_blind = is_steep or steps <= _TINY_PLAN
        pace["lone_share"] = is_blind * min(_LONE_BY_STEPS_SQUARED / steps**2, _MOST_LONE)
    for step in range(steps):
        note_slots(lanes.partners, walk.confirmed.order, step)
    return passed


@inline
def try_burst(
    timing: Timing, lanes: Lanes, rng: Rng, walk: Walk, last_move: int, temperature: float
) -> bool:
    """Try one pattern at successive steps. True as soon as the batch is due to be timed."""
    arrays, state, pace = timing.arrays, walk.state[0], lanes.pace[0]
    held, trial = walk.held.order, walk.trial.order
    if not pace["lone_moves"] and uniform(rng) < pace["lone_share"]:
        pace["lone_moves"] = BURST
        return True
    pattern, step = draw_pattern(lanes.odds, rng), below(rng, arrays.steps)
    for _ in range(min(BURST, last_move - state["moves"])):
        step = step + 1 if step + 1 < arrays.steps else 0
        move = make_move(arrays, lanes.partners, rng, pattern, step, held, trial)
        if move.kind == NO_MOVE:
            continue
        count_tried(walk, move.kind)
        luck = np.uint64(below(rng, len(_ALLOWANCES) * _UNSCREENED))
        allowed = temperature * _ALLOWANCES[luck // np.uint64(_UNSCREENED)]
        if pace["lone_moves"]:
            copy_exchange(move, trial, held)
            count_held(walk, move.kind, move.first, 0.0, allowed)
            pace["lone_moves"], pace["is_lone"] = pace["lone_moves"] - 1, True
            return True
        in_full = luck % np.uint64(_UNSCREENED) == 0
        margin = math.inf if in_full else lanes.screen.margin[0]
        change, needed = _cost_move(timing, lanes, move, trial, allowed, margin)
        if change <= allowed and arrays.apart:
            change = _add_rule_6(timing, lanes.costs, walk, move, change, allowed)
        if not change <= allowed:
            copy_exchange(move, held, trial)
            continue
        if in_full and abs(change) > _NO_CHANGE:
            learn_margin(lanes.screen, needed, temperature)
        copy_exchange(move, trial, held)
        _hold_move(arrays, lanes, move, trial)
        count_held(walk, move.kind, move.first, change, 0.0)
        if add_to_batch(arrays, lanes, walk, change, temperature):
            return True
    return False


@hot
def advance_in_lanes(
    timing: Timing, lanes: Lanes, rng: Rng, walk: Walk, moves: int, temperature: float
) -> bool:
    """Try so many moves. False if no move exists."""
    state = walk.state[0]
    last_move, misses = state["moves"] + moves, 0
    due = state["batched"] > 0 or state["moves"] >= lanes.pace[0]["next_weighing"]
    while True:
        done = state["moves"] == last_move or misses > MISSES
        if due or done:
            confirm(timing, lanes, walk)
        if done:
            return misses <= MISSES
        before = state["moves"]
        due = try_burst(timing, lanes, rng, walk, last_move, temperature)
        misses = 0 if state["moves"] > before else misses + min(BURST, last_move - before)
