"""A lower bound for a station of any size, from a linear programme over the arms' legs.

Each arm makes S legs, and leaves each feeder as often as it returns to it. A step lasts as long as
its slower leg. Cut time into bands: within each band, the steps spend at least as long as either
arm's legs do. The makespan is at least the sum, over the bands, of the larger of the two.

A small station's steps are also cut into periods, whose legs meet the belt only where it is then.
"""

from itertools import pairwise
from typing import Any

import numpy as np
import scipy  # It loads its parts on first use, which most searches never reach.

from duoplan.planners.kernels.arrays import Arrays, Floats, Ints, build_arrays
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.intervals import joint_rates
from duoplan.planners.proofs.least_legs import least_legs

_MOST_GROUPS = 64
_MOST_COLUMNS = 30_000
_MOST_PERIODS = 20
_BANDS = 16


def flow_bound(station: Station, horizon: float, steps: int | None = None) -> float:
    """Holds for any `horizon`, and is tightest when that is the makespan of a good plan."""
    arrays = build_arrays(station, steps)
    group = _group_stops(station, arrays)
    rates = joint_rates(station)
    legs = least_legs(arrays, rates, group, (0.0, horizon))
    kind = _merge_parts(arrays, group, legs)
    periods = min(
        _MOST_COLUMNS // 2 // max(int(np.isfinite(legs).sum()), 1), arrays.steps, _MOST_PERIODS
    )
    cuts = np.linspace(0, arrays.steps, max(periods if arrays.speed else 1, 1) + 1).astype(int)
    least = _least_time_of_steps(arrays, legs)
    merged = np.full((len(cuts) - 1, 2, kind.max() + 1, legs.shape[2]), np.inf)
    for period, (first, stop) in enumerate(pairwise(cuts)):
        if len(merged) > 1:
            span = float(least[first]), float(horizon - least[arrays.steps - stop])
            legs = least_legs(arrays, rates, group, span)
        for arm in range(2):
            np.minimum.at(merged[period, arm], kind, legs[arm])
    group_of_kind = np.zeros(kind.max() + 1, np.int32)
    group_of_kind[kind] = group
    counts = np.bincount(kind).astype(float)
    counts[kind[arrays.idle]] = 2 * arrays.steps - arrays.idle
    return min(_solve(merged, group_of_kind, counts, np.diff(cuts)), horizon)


def _least_time_of_steps(arrays: Arrays, legs: Floats) -> Floats:
    """[count]: the least that any so many steps take, if an arm made its quickest legs in them."""
    least = np.zeros(arrays.steps + 1)
    for arm in range(2):
        most_idle = min(
            arrays.steps - int((~arrays.can_take[1 - arm, :-1]).sum()),
            2 * arrays.steps - arrays.idle,
        )
        quickest = np.sort(np.concatenate([np.zeros(1 + most_idle), legs[arm, :-1].min(axis=1)]))
        least = np.maximum(least, np.nan_to_num(quickest[: arrays.steps + 1], posinf=0).cumsum())
    return least


def _group_stops(station: Station, arrays: Arrays) -> Ints:
    """[part]: its feeder's group. Neighbours share one if there are many; the park has its own."""
    xs = np.array([feeder.at[0] for feeder in station.feeders])
    used = np.unique(arrays.feeder[:-1])
    groups = min(len(used), _MOST_GROUPS)
    of_feeder = np.full(len(xs) + 1, groups, np.int32)
    of_feeder[used[np.argsort(xs[used], kind="stable")]] = (
        np.arange(len(used)) * groups // len(used)
    )
    group: Ints = of_feeder[arrays.feeder]
    return group


def _merge_parts(arrays: Arrays, group: Ints, legs: Floats) -> Ints:
    """[part]: its kind. To keep the programme small, like parts count as the quickest of them."""
    size = int(np.ceil(np.isfinite(legs).sum() / _MOST_COLUMNS)) or 1
    rank = np.empty(len(group), np.int64)
    rank[np.lexsort((legs.min(axis=(0, 2)), group))] = np.arange(len(group))
    keys = np.column_stack([group, rank // size, *arrays.can_take])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel().astype(np.int32)


def _solve(legs: Floats, group: Ints, counts: Floats, steps: np.ndarray) -> float:
    """`legs` is [period, arm, kind, next group], and `steps` is [period]."""
    period, arm, kind, following = np.nonzero(np.isfinite(legs))
    if not len(arm):
        return 0.0
    times, groups = legs[period, arm, kind, following], legs.shape[3]
    lane, lanes = 2 * period + arm, 2 * len(steps)
    edges = _band_edges(legs, float(times.max()))
    widths, bands = np.diff(edges), len(edges) - 1

    sparse = scipy.sparse

    def rows(index: np.ndarray, count: int, weights: Floats | float = 1.0) -> Any:
        entries = np.broadcast_to(weights, len(arm))
        return sparse.csr_array((entries, (index, np.arange(len(arm)))), shape=(count, len(arm)))

    # Beside the legs, the variables are how many legs of a lane fill each band, and the larger of
    # a period's two. A leg fills the bands below its own, so chained rows keep the matrix sparse.
    band = np.searchsorted(edges, times, side="right") - 1
    share = (times - edges[band]) / widths[band]
    fills = rows(lane * bands + band, lanes * bands, share)
    fills = fills + rows(
        lane * bands + np.maximum(band - 1, 0), lanes * bands, (1 - share) * (band > 0)
    )
    chain = sparse.block_diag([sparse.eye_array(bands, k=1) - sparse.eye_array(bands)] * lanes)
    balance = rows(arm * groups + group[kind], 2 * groups) - rows(
        arm * groups + following, 2 * groups
    )
    larger = sparse.block_diag([sparse.vstack([sparse.eye_array(bands)] * 2)] * len(steps))
    blocks: Any = [
        [rows(kind, len(counts)), None, None],
        [rows(lane, lanes), None, None],
        [balance, None, None],
        [fills, chain, None],
        [None, sparse.eye_array(lanes * bands), -larger],
    ]
    limits = np.concatenate([counts, np.repeat(steps, 2), np.zeros(2 * groups + 2 * lanes * bands)])
    costs = np.concatenate([np.zeros(len(arm) + lanes * bands), np.tile(widths, len(steps))])
    most = np.concatenate([counts[kind], np.full(len(costs) - len(arm), steps.max())])
    return _dual_bound(
        costs, sparse.block_array(blocks, format="csr"), limits, len(limits) - lanes * bands, most
    )


def _band_edges(legs: Floats, longest: float) -> Floats:
    """Narrow bands over the durations that a good plan's legs have."""
    quickest = legs.min(axis=(0, 1, 3))
    quickest = quickest[np.isfinite(quickest)]
    usual = np.linspace(quickest.min(), min(quickest.max() * 1.2, longest), _BANDS)
    return np.unique(np.concatenate([[0.0], usual, [longest + 1e-6]]))


def _dual_bound(costs: Floats, matrix: Any, limits: Floats, equal: int, most: Floats) -> float:
    """A bound on min costs·x, with the first `equal` rows at their limits and the rest below."""
    answer = scipy.optimize.linprog(
        costs, matrix[equal:], limits[equal:], matrix[:equal], limits[:equal], method="highs-ipm"
    )
    if not answer.success:
        return 0.0
    # Any prices give a bound, by weak duality, so the solver's tolerances cannot make it unsound.
    prices = np.concatenate([answer.eqlin.marginals, np.minimum(answer.ineqlin.marginals, 0)])
    bound = limits @ prices + np.minimum(costs - matrix.T @ prices, 0) @ most
    return max(float(bound) * (1 - 1e-9), 0.0)
