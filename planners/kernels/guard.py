"""Rules 6 and 7 at the pace of a search: a step's end with the best workpieces that they allow.

It rests on estimates, and on two caches of them. So it proves nothing, and a plan is checked
again before it is handed over.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.collisions.estimate import MARGIN, SAMPLES, estimate_clearance
from duoplan.planners.kernels.collisions.motion import clashes_anyway
from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, Pair, in_reach, takt_of
from duoplan.planners.kernels.model.choosing import (
    chosen_times,
    list_choices,
    soonest_choice,
    take_soonest,
)
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.model.step import Times, Work
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import Ledger, build_ledger, disorder_at, note_task
from duoplan.planners.model.precedence import Precedence

# These five are not derived. They trade wrong verdicts against speed, which
# `benchmarks/safety.py` measures.
_AREA = 0.3  # Stops whose angles agree to so many radians lie in one area.
_ROOM = 0.01  # A step with so many metres to spare is clearly safe.
_MOST_SKIPS = 20
_MOST_TRIED = 7  # Of the workpieces in one arm's reach. Close neighbours would touch alike.
_DRIFT_SLOPE = 3.0  # Metres that a distance is taken to change, at most, for a metre of belt.

HIGHEST_PENALTY = 1e4
"""Seconds. It is more than any step takes, and so amounts to a ban."""
_TIE_BREAK = 1e-9  # Seconds. No two ends that differ for a reason are so close.

_CACHE_ENTRIES = 1 << 16  # A megabyte for each cache. A mask takes the place of a modulo.
_CLEARANCE = np.dtype([("key", np.uint64), ("start", np.float32), ("clearance", np.float32)])
# `agreed` counts the checks that have confirmed the verdict, and `skips` those left to skip.
_VERDICT = np.dtype(
    [("key", np.uint64), ("touches", np.bool_), ("agreed", np.int8), ("skips", np.int8)], align=True
)


class Guard(NamedTuple):
    """What one search keeps in order to check rules 6 and 7. With neither, None stands for it."""

    ledger: Ledger
    charges: Floats
    """[arm, workpiece]: what rule 7 adds to the cost of the step that is being judged."""
    samples: Floats
    """Room for `estimate_clearance`."""
    clearances: NDArray[np.void]
    """A cache of estimates, by the step's tasks and next stops."""
    verdicts: NDArray[np.void]
    """A coarser cache of whether the arms touch, by the areas of the step's four stops."""
    spot: Ints
    """[arm, part]: the same for stops that are the same."""
    area: Ints
    """[arm, part]: the same for stops that lie close together."""
    stops_move: bool
    """Whether the search moves feeders, so that a part no longer tells where its stop is."""
    stride: int
    """If the soonest workpieces touch, an arm tries one in so many of the others."""


class StepVerdict(NamedTuple):
    """On one step."""

    end: float
    touches: bool
    earliest: float
    """The end without rules 6 and 7."""
    pieces: Pair
    roomy: bool
    """Whether the best workpieces keep the arms apart with room to spare."""


def build_guard(
    arrays: Arrays, precedence: Precedence, *, stops_move: bool = False
) -> Guard | None:
    """It serves plans of any number of steps."""
    if not (arrays.apart or arrays.ordered):
        return None
    areas = areas_of(np.hstack(list(arrays.stop * arrays.can_take[..., None])))
    return Guard(
        ledger=build_ledger(precedence),
        charges=np.zeros((2, arrays.workpieces)),
        samples=np.zeros(SAMPLES),
        clearances=np.zeros(_CACHE_ENTRIES, _CLEARANCE),
        verdicts=np.zeros(_CACHE_ENTRIES, _VERDICT),
        spot=np.tile(arrays.feeder, (2, 1)),
        area=np.tile(areas, (2, 1)),
        stops_move=stops_move,
        stride=1 if arrays.ordered else max(round(in_reach(arrays) / _MOST_TRIED), 1),
    )


def areas_of(angles: Floats) -> Ints:
    """A number for each row of angles, which like rows share. The last, a park, has its own."""
    keys = np.column_stack([(angles / _AREA).round(), np.arange(len(angles)) == len(angles) - 1])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel().astype(np.int32)


@inline
def _looked_up(by_part: Ints, parts: Pair) -> Pair:
    """The entries of an array [arm, part] for the two arms' parts."""
    return by_part[0, parts[0]], by_part[1, parts[1]]


@inline
def _hashed(tasks: Pair, pieces: Pair, following: Pair) -> np.uint64:
    """A key for the caches. An arm's three numbers fit into bit fields of 6 and 16 bits."""
    key = np.uint64(0)
    for arm in range(2):
        packed = (tasks[arm] << 22) | (following[arm] << 6) | max(pieces[arm], 0)
        key = (key + np.uint64(packed + 1)) * np.uint64(0x9E3779B97F4A7C15)
        key ^= key >> np.uint64(29)
    return key


@inline
def _cached_clearance(
    tables: Tables, guard: Guard, start: float, work: Work, times: Times
) -> float:
    """An earlier estimate holds until the belt has moved far enough to change its sign."""
    key = _hashed(work.parts, work.pieces, _looked_up(guard.spot, work.following))
    if guard.stops_move:
        key ^= _hashed(_looked_up(guard.spot, work.parts), (0, 0), (0, 0))
    entry = guard.clearances[key & np.uint64(_CACHE_ENTRIES - 1)]
    drift = _DRIFT_SLOPE * tables.arrays.speed * abs(start - entry["start"])
    if entry["key"] != key or drift > abs(entry["clearance"]):
        entry["key"], entry["start"] = key, start
        entry["clearance"] = estimate_clearance(tables, guard.samples, start, work, times)
    return float(entry["clearance"])


@inline
def _charge_disorder(
    tables: Tables, guard: Guard, step: int, start: float, parts: Pair, count: int, penalty: float
) -> None:
    """Add to the ends of the listed choices what their disorder costs.

    The quicker arm often has several workpieces that end the step alike. Those ties are broken by
    a hash, as always taking the first would never make room for the parts before it.
    """
    luck = _hashed(parts, (0, 0), (int(start * 1e6) & 0xFFFF, 0))
    for arm in range(2):
        for m in range(tables.arrays.workpieces):
            tie_break = _TIE_BREAK * ((luck >> np.uint64(32 * arm + 4 * (m & 7))) & np.uint64(15))
            charge = penalty * disorder_at(guard.ledger, parts[arm], m, step)
            guard.charges[arm, m] = charge + tie_break
    for index in range(count):
        choice = tables.scratch.choices[index]
        choice["end"] += guard.charges[0, choice["a"]] + guard.charges[1, choice["b"]]


@inline
def _first_safe(
    tables: Tables, guard: Guard, start: float, work: Work, count: int, penalty: float
) -> tuple[float, bool, Pair, float]:
    """Try the listed choices from the cheapest on, until the arms stay apart with one.

    Returns its end, whether they touch, its workpieces, and the metres to spare. If none is safe
    that costs less than the `penalty` more, it is the cheapest.
    """
    arrays, least_cost, cheapest = tables.arrays, math.inf, (math.inf, True, work.pieces, 0.0)
    for attempt in range(count):
        chosen, (arrival, done, cost) = take_soonest(tables, work, count, True)
        end = cost - (guard.charges[0, chosen.pieces[0]] + guard.charges[1, chosen.pieces[1]])
        if not arrays.apart:
            return end, False, chosen.pieces, math.inf
        if not attempt:
            least_cost, cheapest = cost, (end, True, chosen.pieces, 0.0)
        elif cost > least_cost + penalty or (
            attempt == 1 and clashes_anyway(arrays, work, arrays.apart + MARGIN)
        ):
            break
        spare = _cached_clearance(tables, guard, start, chosen, Times(arrival, done, end))
        if spare >= 0:
            return end, False, chosen.pieces, spare
    return cheapest


@inline
def _with_the_soonest(tables: Tables, guard: Guard, start: float, work: Work) -> StepVerdict:
    """The verdict of rule 6 on the workpieces that end the step soonest."""
    end, pieces = soonest_choice(tables, start, work)
    if end == math.inf:
        return StepVerdict(end, False, end, pieces, False)
    chosen = Work(work.parts, pieces, work.following)
    spare = _cached_clearance(tables, guard, start, chosen, chosen_times(tables, chosen, end))
    return StepVerdict(end, spare < 0, end, pieces, spare > _ROOM)


@inline
def _with_the_cheapest(
    tables: Tables, guard: Guard, step: int, start: float, work: Work, penalty: float, before: float
) -> StepVerdict:
    """The verdict on the best of all the workpieces that end the step `before` that time."""
    arrays, earliest = tables.arrays, math.inf
    count = list_choices(tables, start, work, before, guard.stride)
    if not count:
        return StepVerdict(math.inf, False, math.inf, work.pieces, False)
    for index in range(count):
        earliest = min(earliest, tables.scratch.choices[index]["end"])
    if arrays.ordered:
        _charge_disorder(tables, guard, step, start, work.parts, count, penalty)
    end, touches, pieces, spare = _first_safe(tables, guard, start, work, count, penalty)
    for arm in range(2 if arrays.ordered else 0):
        note_task(guard.ledger, work.parts[arm], pieces[arm], step)
    return StepVerdict(end, touches, earliest, pieces, end == earliest and spare > _ROOM)


@called
def best_choice(
    tables: Tables, guard: Guard, step: int, start: float, work: Work, penalty: float
) -> StepVerdict:
    """The cheapest workpieces, if touching and each unit of disorder cost `penalty` seconds.

    The ledger notes them. The end is infinite if the step breaks one of rules 1 to 5.
    """
    arrays, before = tables.arrays, math.inf
    soonest = StepVerdict(math.inf, False, math.inf, work.pieces, False)
    if not legal_step(arrays, work.parts):
        return soonest
    if not arrays.ordered:  # Mostly the soonest workpieces are safe, and no others need be listed.
        soonest = _with_the_soonest(tables, guard, start, work)
        if not soonest.touches or clashes_anyway(arrays, work, arrays.apart + MARGIN):
            return soonest
        # After a wait of a step and a takt, the arms would only meet the same places again.
        before = soonest.end + min(penalty, soonest.end - start + takt_of(arrays))
    other = _with_the_cheapest(tables, guard, step, start, work, penalty, before)
    if arrays.ordered:
        return other
    if other.touches or other.end == math.inf:
        return soonest
    return StepVerdict(other.end, False, soonest.end, other.pieces, False)


@inline
def surcharge(verdict: StepVerdict, penalty: float) -> float:
    """The seconds that the two rules add to a step's cost, but for the ledger's disorder."""
    if verdict.end == math.inf:
        return math.inf
    return verdict.end - verdict.earliest + (penalty if verdict.touches else 0.0)


@inline
def likely_surcharge(
    tables: Tables, guard: Guard, step: int, start: float, work: Work, penalty: float
) -> float:
    """Like `surcharge`, but it caches the verdict by the areas of the step's four stops.

    After n checks that agree with it, up to n more are skipped. Under rule 7 none is, as the
    ledger must hear of the step's workpieces.
    """
    if tables.arrays.ordered:
        return surcharge(best_choice(tables, guard, step, start, work, penalty), penalty)
    areas, next_areas = _looked_up(guard.area, work.parts), _looked_up(guard.area, work.following)
    key = _hashed(areas, work.pieces, next_areas)
    cached = guard.verdicts[key & np.uint64(_CACHE_ENTRIES - 1)]
    if cached["key"] == key and cached["skips"]:
        cached["skips"] -= 1
        return penalty if cached["touches"] else 0.0
    verdict = best_choice(tables, guard, step, start, work, penalty)
    is_clear_cut = verdict.touches or verdict.roomy
    agrees = cached["key"] == key and cached["touches"] == verdict.touches and is_clear_cut
    cached["skips"] = min(cached["agreed"], _MOST_SKIPS) if agrees else 0
    cached["key"], cached["touches"] = key, verdict.touches
    cached["agreed"] = cached["skips"] + is_clear_cut
    return surcharge(verdict, penalty)
