"""Rule 6 at the pace of a search: a step's end with the best workpieces that keep the arms apart.

It rests on estimates, and on two caches of them. So it proves nothing, and a plan is checked by
the certificate before it is handed over.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.collisions.estimate import MARGIN, SAMPLES, estimate_clearance
from duoplan.planners.kernels.collisions.motion import clashes_anyway
from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, Pair
from duoplan.planners.kernels.model.rules import legal_step
from duoplan.planners.kernels.model.step import Times, Work, list_choices, take_soonest
from duoplan.planners.kernels.model.tables import Tables

# These four are not derived. They trade wrong verdicts against speed, which
# `benchmarks/safety.py` measures.
_AREA = 0.3  # Stops whose angles agree to so many radians lie in one area.
_ROOM = 0.01  # A step with so many metres to spare is clearly safe.
_MOST_SKIPS = 20
_DRIFT_SLOPE = 3.0  # Metres that a distance is taken to change, at most, for a metre of belt.

_CACHE_ENTRIES = 1 << 16  # A megabyte for each cache. A mask takes the place of a modulo.
_CLEARANCE = np.dtype([("key", np.uint64), ("start", np.float32), ("clearance", np.float32)])
# `agreed` counts the checks that have confirmed the verdict, and `skips` those left to skip.
_VERDICT = np.dtype(
    [("key", np.uint64), ("touches", np.bool_), ("agreed", np.int8), ("skips", np.int8)], align=True
)


class Guard(NamedTuple):
    """What one search keeps in order to check rule 6. Without radii, None stands in its place."""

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


class StepVerdict(NamedTuple):
    """On one step."""

    end: float
    touches: bool
    """If so, `end` is `earliest`."""
    earliest: float
    """The end without rule 6."""
    pieces: Pair
    roomy: bool
    """Whether the best workpieces keep the arms apart with room to spare."""


def build_guard(arrays: Arrays, *, stops_move: bool = False) -> Guard | None:
    """It serves plans of any number of steps."""
    if not arrays.apart:
        return None
    areas = areas_of(np.hstack(list(arrays.stop * arrays.can_take[..., None])))
    return Guard(
        samples=np.zeros(SAMPLES),
        clearances=np.zeros(_CACHE_ENTRIES, _CLEARANCE),
        verdicts=np.zeros(_CACHE_ENTRIES, _VERDICT),
        spot=np.tile(arrays.feeder, (2, 1)),
        area=np.tile(areas, (2, 1)),
        stops_move=stops_move,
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


@called
def safest_choice(
    tables: Tables, guard: Guard, start: float, work: Work, patience: float
) -> StepVerdict:
    """Try the workpieces from the soonest on, until the arms stay apart with some.

    Those that delay the step by more than `patience` seconds are not tried. The end is infinite if
    the step breaks one of rules 1 to 5.
    """
    arrays, unsafe = tables.arrays, StepVerdict(math.inf, False, math.inf, work.pieces, False)
    if not legal_step(arrays, work.parts):
        return unsafe
    count = list_choices(tables, start, work, math.inf, False)
    for attempt in range(count):
        chosen, times = take_soonest(tables, work, count, True)
        if not attempt:
            unsafe = StepVerdict(times.end, True, times.end, chosen.pieces, False)
        elif times.end > unsafe.end + patience or (
            attempt == 1 and clashes_anyway(arrays, work, arrays.apart + MARGIN)
        ):
            break
        spare = _cached_clearance(tables, guard, start, chosen, times)
        if spare >= 0:
            is_roomy = times.end == unsafe.end and spare > _ROOM
            return StepVerdict(times.end, False, unsafe.end, chosen.pieces, is_roomy)
    return unsafe


@inline
def surcharge(verdict: StepVerdict, penalty: float) -> float:
    """The seconds that rule 6 adds to a step's cost."""
    if verdict.end == math.inf:
        return math.inf
    return penalty if verdict.touches else verdict.end - verdict.earliest


@inline
def likely_surcharge(
    tables: Tables, guard: Guard, start: float, work: Work, penalty: float
) -> float:
    """Like `surcharge`, but it caches the verdict by the areas of the step's four stops.

    After n checks that agree with it, up to n more are skipped.
    """
    areas, next_areas = _looked_up(guard.area, work.parts), _looked_up(guard.area, work.following)
    key = _hashed(areas, work.pieces, next_areas)
    cached = guard.verdicts[key & np.uint64(_CACHE_ENTRIES - 1)]
    if cached["key"] == key and cached["skips"]:
        cached["skips"] -= 1
        return penalty if cached["touches"] else 0.0
    verdict = safest_choice(tables, guard, start, work, penalty)
    is_clear_cut = verdict.touches or verdict.roomy
    agrees = cached["key"] == key and cached["touches"] == verdict.touches and is_clear_cut
    cached["skips"] = min(cached["agreed"], _MOST_SKIPS) if agrees else 0
    cached["key"], cached["touches"] = key, verdict.touches
    cached["agreed"] = cached["skips"] + is_clear_cut
    return surcharge(verdict, penalty)
