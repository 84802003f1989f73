"""Loops over random plans: the best of many, the repair of a start, and the temperature scale."""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline, kernel
from duoplan.planners.kernels.guard import Guard
from duoplan.planners.kernels.model.arrays import Floats
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import (
    Draft,
    copy_draft,
    new_draft,
    progress_made,
    step_end,
)
from duoplan.planners.kernels.walk.drawing import draw_order, draw_plan
from duoplan.planners.kernels.walk.moves import NO_MOVE, copy_move, draw_move
from duoplan.planners.kernels.walk.rng import Rng, new_rng, uniform

_CALIBRATION_STEPS = 1000  # So many samples give a spread to within about 4%.


@kernel
def best_of_random(
    tables: Tables,
    guard: Guard | None,
    rng: Rng,
    trial: Draft,
    best: Draft,
    to_beat: float,
    draws: int,
) -> tuple[float, int, float, int]:
    """The best makespan, the draw that found it (0 for none), the last, and how many improved."""
    found_at, makespan, improving = 0, math.inf, 0
    for draw in range(draws):
        makespan = draw_plan(tables, rng, trial)
        if guard is not None and makespan < to_beat:
            makespan = safe_makespan(tables, guard, trial)
        if makespan < to_beat:
            to_beat, found_at, improving = makespan, draw + 1, improving + 1
            copy_draft(trial, best)
    return to_beat, found_at, makespan, improving


@inline
def repair(
    tables: Tables, rng: Rng, held: Draft, trial: Draft, weights: Floats, moves: int, slack: float
) -> int:
    """Walk towards more legal steps before the first illegal one, and sooner.

    A move may delay them by up to `slack` of an average step. Returns how many moves it tried.
    """
    steps, time = progress_made(tables, held)
    for tried in range(moves):
        if steps == tables.arrays.steps:
            return tried
        move = draw_move(tables.arrays, rng, weights, tables.arrays.steps, held, trial)
        if move.kind == NO_MOVE:
            return moves
        new_steps, new_time = progress_made(tables, trial)
        allowed = slack * time / max(steps, 1) * uniform(rng) if slack else 0.0
        if new_steps > steps or (new_steps == steps and new_time <= time + allowed):
            steps, time = new_steps, new_time
            copy_move(move, trial, held)
        else:
            copy_move(move, held, trial)
    return moves


def temperature_scale(tables: Tables) -> float:
    """The spread of step times in random plans, in seconds. It depends on the station alone."""
    durations = np.zeros(_CALIBRATION_STEPS)
    _sample_steps(tables, new_rng(0), new_draft(tables.arrays), durations)
    durations = np.sort(durations[np.isfinite(durations)])
    if len(durations):
        # Quartiles ignore the odd long wait for a workpiece. 1.35 of them make a deviation. Where
        # such waits are many, the spread is held to what a short step takes.
        short, long = durations[len(durations) // 4], durations[len(durations) * 3 // 4]
        for spread in (min((long - short) / 1.35, short), durations.std()):
            if spread > 1e-6:
                return float(spread)
    return 1e-3  # Every step costs the same, so any temperature will do.


@kernel
def _sample_steps(tables: Tables, rng: Rng, draft: Draft, durations: Floats) -> None:
    """Fill `durations` with those of the steps of random plans."""
    time = 0.0
    for sample in range(len(durations)):
        step = sample % len(draft.order)
        if step == 0:
            draw_order(tables.arrays, rng, draft.order)
            time = 0.0
        end = step_end(tables, draft, step, time)
        durations[sample] = end - time
        # Going back to the start of the cycle would add waits for the belt that no plan has.
        time = end if end < math.inf else time
