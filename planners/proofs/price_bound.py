"""A lower bound from prices.

Pay each step a price for the parts that it places. Every plan earns the same sum. So no plan ends
before the quickest run of steps, free to repeat parts and to jump between stops, has earned it.
Good prices make that freedom worth little. docs/proofs.md has the argument.
"""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.arrays import Arrays, build_arrays
from duoplan.planners.kernels.precise_timing import plan_rows
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.bargains import STEP
from duoplan.planners.proofs.earnings import first_tick_to_earn
from duoplan.planners.proofs.prices import Prices
from duoplan.planners.proofs.stops import Stops, group_stops
from duoplan.planners.proofs.survey import Survey

_PRICING_SHARE, _CLOCK_SHARE = 0.7, 0.06  # Of the effort.
_MOST_GROUPS, _MARKS, _PERIODS = 128, 48, 12
_FEWEST_ROUNDS, _FEWEST_STARTS, _MOST_STARTS = 22, 4, 24
_FIRST_SMOOTHING, _LAST_SMOOTHING = 0.05, 0.002  # Of a usual step.
_ROUNDS_TO_SMOOTH = 40  # With more, the last smoothing is less.
_BINS, _FEWEST_BINS = 130, 60
# A part that is priced too high would be every other's partner, so each look leaves many out.
_LEFT_OUT, _LOOKING_AT_ALL_FROM = 0.6, 0.9
_PERIODS_FROM = 0.3
_GOLDEN = (math.sqrt(5) - 1) / 2
_BONUSES = -0.06, -0.025, -0.008, 0.0, 0.01  # Of a usual step.
_SECONDS_A_TICK, _SECONDS_A_PART = 1e-6, 1e-3
_FEWEST_TICKS_A_STEP, _MOST_TICKS_A_STEP, _FEWEST_TICKS_A_SPAN = 300, 3000, 30


def price_bound(station: Station, plan: Plan, seconds: float) -> float:
    """For plans of as many steps as this good one. It is 0 if `seconds` are too few for prices."""
    arrays = build_arrays(station, len(plan.steps))
    stops = group_stops(arrays, _MOST_GROUPS)
    known = _steps_of(station, plan, stops)
    horizon = float(known["duration"].sum()) * (1 + 1e-9)
    if not horizon or _SECONDS_A_PART * arrays.idle > seconds:
        return 0.0
    marks = min(_MARKS, 2 * arrays.steps) if arrays.speed else 1
    prices = Prices(arrays, stops, horizon, marks, known)
    survey = Survey(arrays, horizon, prices.usual, bins=round(_BINS * seconds**0.3))
    look = _settle(arrays, prices, survey, _PRICING_SHARE * seconds)
    left = max(seconds - survey.seconds - prices.seconds, seconds / 5)
    return _time_to_earn(arrays, prices, survey, looks=left / look, seconds=_CLOCK_SHARE * seconds)


def _steps_of(station: Station, plan: Plan, stops: Stops) -> NDArray[np.void]:
    steps = np.zeros(len(plan.steps), STEP)
    steps["parts"] = plan_rows(station, plan)[0]
    steps["following"] = stops.group[np.roll(steps["parts"], -1, axis=0)]
    steps["duration"] = time_plan(station, plan).step_times
    steps["start"][1:] = steps["duration"][:-1].cumsum()
    return steps


def _settle(arrays: Arrays, prices: Prices, survey: Survey, seconds: float) -> float:
    """Look for bargains and fit the prices to them, in turn. Returns what a full look costs."""
    rng, rounds = np.random.default_rng(0), _FEWEST_ROUNDS + min(3 * arrays.steps, 4 * seconds, 150)
    number, progress, starts, look = 0, 0.0, _FEWEST_STARTS, 0.0
    share = seconds / max(rounds / 2, _FEWEST_ROUNDS)
    while progress < 1:
        if progress >= _PERIODS_FROM and arrays.speed and starts >= _PERIODS / 2:
            prices.divide(min(_PERIODS, arrays.steps))
        left_out = _LEFT_OUT * (progress < _LOOKING_AT_ALL_FROM and arrays.idle > 10)
        tariffs, worth, before, found = prices.tariffs(), prices.worth(), survey.seconds, []
        for place in (np.arange(starts) + number * _GOLDEN % 1) / starts * (arrays.speed > 0):
            tariff = tariffs[int(place * len(tariffs))]
            absent = np.append(rng.random(arrays.idle) < left_out, False)
            tariff = tariff._replace(of_part=np.where(absent, -np.inf, tariff.of_part))
            found.append(survey.bargains(tariff, place * prices.horizon, worth))
        each = (survey.seconds - before) / starts
        look = each / (1 - left_out)
        last = _LAST_SMOOTHING * min(1.0, math.sqrt(_ROUNDS_TO_SMOOTH / rounds))
        smoothing = _FIRST_SMOOTHING * (last / _FIRST_SMOOTHING) ** progress * prices.usual
        prices.learn(np.concatenate(found), smoothing, seconds=share / 2)
        starts = min(max(int(share / 2 / each), _FEWEST_STARTS), _MOST_STARTS)
        if starts * each > share:
            survey.bins = max(survey.bins * 3 // 4, _FEWEST_BINS)
        number += 1
        progress = max(number / rounds, (survey.seconds + prices.seconds) / seconds)
    return look


def _time_to_earn(
    arrays: Arrays, prices: Prices, survey: Survey, *, looks: float, seconds: float
) -> float:
    """The bound itself. The rest only chose its prices."""
    tariffs, steps = prices.tariffs(), arrays.steps
    wanted = min(
        max(seconds / _SECONDS_A_TICK, _FEWEST_TICKS_A_STEP * steps), _MOST_TICKS_A_STEP * steps
    )
    looks = min(looks, wanted / _FEWEST_TICKS_A_SPAN) * (arrays.speed > 0)
    spans = max(int(looks / len(tariffs)), 1) * len(tariffs)
    cuts = np.arange(spans + 1, dtype=np.int32) * math.ceil(wanted / spans)
    tick, scratch = prices.horizon / int(cuts[-1]), np.full(cuts[-1] + 1, -np.inf)
    offers = [
        survey.offers(
            tariffs[span * len(tariffs) // spans], first * tick, stop * tick, tick, scratch
        )
        for span, (first, stop) in enumerate(pairwise(cuts.tolist()))
    ]
    firsts = np.cumsum([0, *(len(ticks) for ticks, _ in offers)]).astype(np.int32)
    ticks, paid = map(np.concatenate, zip(*offers, strict=True))
    best = 0
    for share in _BONUSES:
        # Every plan has as many steps, so each may earn a bonus; but not one that takes no time.
        bonus = min(
            prices.least_loss + share * prices.usual, -paid[ticks == 0].max(initial=-np.inf)
        )
        goal = prices.total + steps * bonus
        goal -= 1e-9 * (abs(goal) + steps * np.abs(paid).max(initial=0))
        best = max(best, first_tick_to_earn(goal, cuts, firsts, ticks, paid + bonus, scratch))
    return best * tick
