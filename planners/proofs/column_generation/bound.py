"""The Lagrangian bound, and the rounds of column generation that find its prices.

Pay each step a price for the parts that it places. Every plan earns the same sum. So no plan ends
before the quickest run of steps, free to repeat parts and to jump between stops, has earned it.
Good prices make that freedom worth little. docs/proofs.md has the argument.
"""

import math
from contextlib import AbstractContextManager
from importlib import import_module
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from duoplan.planners.kernels.model.arrays import Arrays, build_arrays
from duoplan.planners.kernels.model.plans import plan_rows
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.column_generation.dynamic_programme import first_tick_to_earn
from duoplan.planners.proofs.column_generation.master import Master
from duoplan.planners.proofs.column_generation.pricing import COLUMN
from duoplan.planners.proofs.column_generation.subproblem import Subproblem
from duoplan.planners.proofs.stops import Stops, group_stops

# The numbers here only divide the effort, and cannot make the bound wrong. They are empirical, and
# `benchmarks/bounds.py` measures the gaps that they leave.
_PRICING_SHARE, _CLOCK_SHARE = 0.7, 0.06  # Of the effort.
_MOST_GROUPS, _MARKS, _PERIODS = 128, 48, 12
_FEWEST_ROUNDS, _FEWEST_STARTS, _MOST_STARTS = 22, 4, 24
_FIRST_SMOOTHING, _LAST_SMOOTHING = 0.05, 0.002  # Of a usual step.
_ROUNDS_TO_SMOOTH = 40  # With more, the last smoothing is less.
_BINS, _FEWEST_BINS = 130, 60
# A part that is priced too high would be every other's partner, so each look leaves many out.
_LEFT_OUT, _LOOKING_AT_ALL_FROM = 0.6, 0.9
_PERIODS_FROM = 0.3
_GOLDEN = (math.sqrt(5) - 1) / 2  # Its multiples spread each round's starts between the last ones.
_BONUSES = -0.06, -0.025, -0.008, 0.0, 0.01  # Of a usual step.
_SECONDS_A_TICK, _SECONDS_A_PART = 1e-6, 1e-3
_FEWEST_TICKS_A_STEP, _MOST_TICKS_A_STEP, _FEWEST_TICKS_A_SPAN = 300, 3000, 30


def lagrangian_bound(station: Station, plan: Plan, seconds: float) -> float:
    """For plans of as many steps as this good one. It is 0 if `seconds` are too few for prices."""
    if _SECONDS_A_PART * len(station.parts) > seconds:
        return 0.0
    arrays = build_arrays(station, len(plan.steps))
    stops = group_stops(arrays, _MOST_GROUPS)
    known = _steps_of(station, plan, stops)
    horizon = float(known["duration"].sum()) * (1 + 1e-9)
    if not horizon:
        return 0.0
    marks = min(_MARKS, 2 * arrays.steps) if arrays.speed else 1
    master = Master(arrays, stops, horizon, marks, known)
    subproblem = Subproblem(arrays, horizon, master.usual, bins=round(_BINS * seconds**0.3))
    with _one_blas_thread():
        look = _generate_columns(arrays, master, subproblem, _PRICING_SHARE * seconds)
    left = max(seconds - subproblem.seconds - master.seconds, seconds / 5)
    return _time_to_earn(
        arrays, master, subproblem, looks=left / look, seconds=_CLOCK_SHARE * seconds
    )


def _one_blas_thread() -> AbstractContextManager[object]:
    """More would spin while they wait for each other, which on a busy machine takes seconds."""
    # SciPy brings a BLAS of its own, and only one that is loaded can be limited.
    import_module("scipy.optimize")
    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits


def _steps_of(station: Station, plan: Plan, stops: Stops) -> NDArray[np.void]:
    steps = np.zeros(len(plan.steps), COLUMN)
    steps["parts"] = plan_rows(station, plan)[0]
    steps["following"] = stops.group[np.roll(steps["parts"], -1, axis=0)]
    steps["duration"] = time_plan(station, plan).step_times
    steps["start"][1:] = steps["duration"][:-1].cumsum()
    return steps


def _generate_columns(
    arrays: Arrays, master: Master, subproblem: Subproblem, seconds: float
) -> float:
    """Find columns and fit the prices to them, in turn.

    Returns the nominal seconds of a look, which is one call of the subproblem with all the parts.
    """
    rng, rounds = np.random.default_rng(0), _FEWEST_ROUNDS + min(3 * arrays.steps, 4 * seconds, 150)
    number, progress, starts, look = 0, 0.0, _FEWEST_STARTS, 0.0
    share = seconds / max(rounds / 2, _FEWEST_ROUNDS)
    while progress < 1:
        if progress >= _PERIODS_FROM and arrays.speed and starts >= _PERIODS / 2:
            master.divide(min(_PERIODS, arrays.steps))
        left_out = _LEFT_OUT * (progress < _LOOKING_AT_ALL_FROM and arrays.parts > 10)
        by_period, worth, before, found = (
            master.leg_prices(),
            master.worth(),
            subproblem.seconds,
            [],
        )
        for place in (np.arange(starts) + number * _GOLDEN % 1) / starts * (arrays.speed > 0):
            prices = by_period[int(place * len(by_period))]
            absent = np.append(rng.random(arrays.parts) < left_out, False)
            prices = prices._replace(of_part=np.where(absent, -np.inf, prices.of_part))
            found.append(subproblem.columns(prices, place * master.horizon, worth))
        each = (subproblem.seconds - before) / starts
        look = each / (1 - left_out)
        last = _LAST_SMOOTHING * min(1.0, math.sqrt(_ROUNDS_TO_SMOOTH / rounds))
        smoothing = _FIRST_SMOOTHING * (last / _FIRST_SMOOTHING) ** progress * master.usual
        master.learn(np.concatenate(found), smoothing, seconds=share / 2)
        starts = min(max(int(share / 2 / each), _FEWEST_STARTS), _MOST_STARTS)
        if starts * each > share:
            subproblem.bins = max(subproblem.bins * 3 // 4, _FEWEST_BINS)
        number += 1
        progress = max(number / rounds, (subproblem.seconds + master.seconds) / seconds)
    return look


def _time_to_earn(
    arrays: Arrays, master: Master, subproblem: Subproblem, *, looks: float, seconds: float
) -> float:
    """The bound itself. The rest only chose its prices."""
    by_period, steps = master.leg_prices(), arrays.steps
    wanted = min(
        max(seconds / _SECONDS_A_TICK, _FEWEST_TICKS_A_STEP * steps), _MOST_TICKS_A_STEP * steps
    )
    looks = min(looks, wanted / _FEWEST_TICKS_A_SPAN) * (arrays.speed > 0)
    spans = max(int(looks / len(by_period)), 1) * len(by_period)
    edges = np.arange(spans + 1, dtype=np.int32) * math.ceil(wanted / spans)
    tick, scratch = master.horizon / int(edges[-1]), np.full(edges[-1] + 1, -np.inf)
    offers = [
        subproblem.offers(
            by_period[span * len(by_period) // spans], first * tick, stop * tick, tick, scratch
        )
        for span, (first, stop) in enumerate(pairwise(edges.tolist()))
    ]
    firsts = np.cumsum([0, *(len(ticks) for ticks, _ in offers)]).astype(np.int32)
    ticks, paid = map(np.concatenate, zip(*offers, strict=True))
    best = 0
    for share in _BONUSES:
        # Every plan has as many steps, so each may earn a bonus; but not one that takes no time.
        bonus = min(
            master.least_reduced_cost + share * master.usual, -paid[ticks == 0].max(initial=-np.inf)
        )
        goal = master.total + steps * bonus
        goal -= 1e-9 * (abs(goal) + steps * np.abs(paid).max(initial=0))
        best = max(best, first_tick_to_earn(goal, edges, firsts, ticks, paid + bonus, scratch))
    return best * tick
