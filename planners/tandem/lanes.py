"""Annealing on the costs of a frozen clock, with each batch of accepted moves truly timed."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, Ints
from duoplan.planners.kernels.compile import hot, inline
from duoplan.planners.kernels.drafts import Draft
from duoplan.planners.kernels.fast_timing import Timing
from duoplan.planners.kernels.guard import likely_surcharge
from duoplan.planners.kernels.moves import NO_MOVE
from duoplan.planners.kernels.rng import Rng, below
from duoplan.planners.kernels.walk import (
    Walk,
    allowance,
    close_batch,
    count_held,
    count_tried,
)
from duoplan.planners.tandem.costs import Costs, build_costs, set_clock, step_cost, weigh_steps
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
from duoplan.planners.tandem.settings import Shares

_BURST = 32
_MISSES = 1000 * _BURST  # So many illegal draws in a row mean that the station allows no move.
_HOPELESS = 12  # Temperatures. One such move in 160,000 would pass, so no number is drawn for it.
_MOVES_A_STEP_BETWEEN_WEIGHINGS = 100
# Only a short plan is timed at once for a likely new best: a long one sets them all the time.
_SHORT_PLAN = 64

PACE = np.dtype([("batch", np.int64), ("next_weighing", np.int64), ("estimate", float)])


class Lanes(NamedTuple):
    costs: Costs
    partners: Partners
    odds: Odds
    pace: NDArray[np.void]


def build_lanes(timing: Timing, walk: Walk, shares: Shares, seconds: float) -> Lanes:
    """What a walk needs to go on in lanes. About `seconds` may be spent on it."""
    legs = build_legs(timing, float(walk.starts[-1]), seconds)
    pace = np.zeros(1, PACE)
    pace["batch"] = timing.arrays.steps
    costs, partners = build_costs(timing.arrays, legs), build_partners(timing.arrays)
    return Lanes(costs, partners, build_odds(shares), pace)


@inline
def _next_touched(arrays: Arrays, move: Exchange, step: int) -> int:
    """A move touches its steps and the one before each run. Before the first comes the last."""
    if step < move.last:
        return step + 1 if step < move.first + move.run - 1 else max(step + 1, move.last - move.run)
    return arrays.steps - 1 if move.first == 0 and step < arrays.steps - 1 else arrays.steps


@inline
def _cost_move(timing: Timing, costs: Costs, move: Exchange, trial: Draft) -> float:
    arrays, change, index = timing.arrays, 0.0, max(move.first - 1, 0)
    while index < arrays.steps:
        step = costs.steps[np.uint64(index)]
        step["trial_cost"] = step_cost(timing, costs, trial, index)
        change += step["weight"] * (step["trial_cost"] - step["cost"])
        index = _next_touched(arrays, move, index)
    return change


@inline
def _add_rule_6(
    timing: Timing, costs: Costs, walk: Walk, move: Exchange, change: float, allowed: float
) -> float:
    """Add the touched steps' surcharges to the change, for as long as it is allowed."""
    arrays, index, penalty = timing.arrays, max(move.first - 1, 0), walk.state[0]["penalty"]
    while index < arrays.steps and change <= allowed:
        step = costs.steps[index]
        surcharge = likely_surcharge(timing, walk.trial, index, step["start"], penalty)
        change += step["weight"] * surcharge
        step["trial_cost"] += surcharge
        index = _next_touched(arrays, move, index)
    return change


@inline
def _hold_move(arrays: Arrays, lanes: Lanes, move: Exchange, trial: Ints) -> None:
    index = max(move.first - 1, 0)
    while index < arrays.steps:
        step = lanes.costs.steps[index]
        step["cost"] = step["trial_cost"]
        note_slots(lanes.partners, trial, index)
        index = _next_touched(arrays, move, index)


@inline
def _confirm(timing: Timing, lanes: Lanes, walk: Walk) -> None:
    """Time the batch truly. Batches that fail get shorter, and those that pass grow again."""
    state, pace = walk.state[0], lanes.pace[0]
    if state["batched"]:
        grown = min(pace["batch"] * 9 // 8 + 1, timing.arrays.steps)
        pace["batch"] = grown if close_batch(timing, walk) else (pace["batch"] + 1) // 2
    if state["moves"] >= pace["next_weighing"]:
        pace["next_weighing"] = (
            state["moves"] + _MOVES_A_STEP_BETWEEN_WEIGHINGS * timing.arrays.steps
        )
        weigh_steps(timing, lanes.costs, walk)
    pace["estimate"] = state["current"]
    set_clock(timing, lanes.costs, walk)
    for step in range(timing.arrays.steps):
        note_slots(lanes.partners, walk.confirmed.order, step)


@inline
def _try_burst(
    timing: Timing, lanes: Lanes, rng: Rng, walk: Walk, last_move: int, temperature: float
) -> bool:
    """Try one pattern at successive steps. True as soon as the batch is due to be timed."""
    arrays, state, pace = timing.arrays, walk.state[0], lanes.pace[0]
    held, trial = walk.held.order, walk.trial.order
    pattern, step = draw_pattern(lanes.odds, rng), below(rng, arrays.steps)
    for _ in range(min(_BURST, last_move - state["moves"])):
        step = step + 1 if step + 1 < arrays.steps else 0
        move = make_move(arrays, lanes.partners, rng, pattern, step, held, trial)
        if move.kind == NO_MOVE:
            continue
        count_tried(walk, move.kind)
        change = _cost_move(timing, lanes.costs, move, walk.trial)
        allowed = allowance(rng, temperature) if change < _HOPELESS * temperature else 0.0
        if change <= allowed and arrays.apart:
            change = _add_rule_6(timing, lanes.costs, walk, move, change, allowed)
        if not change <= allowed:
            copy_exchange(move, held, trial)
            continue
        copy_exchange(move, trial, held)
        _hold_move(arrays, lanes, move, trial)
        count_held(walk, move.kind, move.first, change, allowed)
        pace["estimate"] += change
        promising = arrays.steps <= _SHORT_PLAN and pace["estimate"] < state["best"] - 1e-5
        if promising or state["batched"] >= pace["batch"]:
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
        done = state["moves"] == last_move or misses > _MISSES
        if due or done:
            _confirm(timing, lanes, walk)
        if done:
            return misses <= _MISSES
        before = state["moves"]
        due = _try_burst(timing, lanes, rng, walk, last_move, temperature)
        misses = 0 if state["moves"] > before else misses + min(_BURST, last_move - before)
