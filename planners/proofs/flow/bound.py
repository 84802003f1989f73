"""A lower bound from a linear programme over the arms' legs, where column generation is too slow.

Each arm makes S legs, and leaves each feeder as often as it returns to it. A step lasts as long as
its slower leg. Cut time into bands: within each band, the steps spend at least as long as either
arm's legs do. The makespan is at least the sum, over the bands, of the larger of the two.
"""

from typing import Any

import numpy as np
import scipy  # It loads its parts on first use, which most searches never reach.

from duoplan.planners.kernels.model.arrays import Arrays, Floats, Ints, build_arrays
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.flow.least_legs import least_legs
from duoplan.planners.proofs.stops import group_stops

_MOST_GROUPS = 64
_MOST_COLUMNS = 20_000  # Half as many again gain 0.3% on 20,000 parts, for over a second more.
_BANDS = 16


def flow_bound(station: Station, horizon: float, steps: int | None = None) -> float:
    """Holds for any `horizon`, and is tightest when that is the makespan of a good plan."""
    arrays = build_arrays(station, steps)
    stops = group_stops(arrays, _MOST_GROUPS)
    group, legs = stops.group, least_legs(arrays, stops, horizon)
    kind = _merge_parts(arrays, group, legs)
    merged = np.full((2, kind.max() + 1, legs.shape[2]), np.inf)
    for arm in range(2):
        np.minimum.at(merged[arm], kind, legs[arm])
    group_of_kind = np.zeros(kind.max() + 1, np.int32)
    group_of_kind[kind] = group
    counts = np.bincount(kind).astype(float)
    counts[kind[arrays.idle]] = 2 * arrays.steps - arrays.parts
    return min(_solve(merged, group_of_kind, counts, arrays.steps), horizon)


def _merge_parts(arrays: Arrays, group: Ints, legs: Floats) -> Ints:
    """[part]: its kind. To keep the programme small, like parts count as the quickest of them."""
    size = int(np.ceil(np.isfinite(legs).sum() / _MOST_COLUMNS)) or 1
    rank = np.empty(len(group), np.int64)
    rank[np.lexsort((legs.min(axis=(0, 2)), group))] = np.arange(len(group))
    keys = np.column_stack([group, rank // size, *arrays.can_take])
    return np.unique(keys, axis=0, return_inverse=True)[1].ravel().astype(np.int32)


def _solve(legs: Floats, group: Ints, counts: Floats, steps: int) -> float:
    """`legs` is [arm, kind, next group]."""
    arm, kind, following = np.nonzero(np.isfinite(legs))
    if not len(arm):
        return 0.0
    times, groups = legs[arm, kind, following], legs.shape[2]
    edges = _band_edges(legs, float(times.max()))
    widths, bands = np.diff(edges), len(edges) - 1

    sparse = scipy.sparse

    def rows(index: np.ndarray, count: int, weights: Floats | float = 1.0) -> Any:
        entries = np.broadcast_to(weights, len(arm))
        return sparse.csr_array((entries, (index, np.arange(len(arm)))), shape=(count, len(arm)))

    # Beside the legs, the variables are how many legs of an arm fill each band, and the larger of
    # the two. A leg fills the bands below its own, so chained rows keep the matrix sparse.
    band = np.searchsorted(edges, times, side="right") - 1
    share = (times - edges[band]) / widths[band]
    fills = rows(arm * bands + band, 2 * bands, share)
    fills = fills + rows(arm * bands + np.maximum(band - 1, 0), 2 * bands, (1 - share) * (band > 0))
    chain = sparse.block_diag([sparse.eye_array(bands, k=1) - sparse.eye_array(bands)] * 2)
    balance = rows(arm * groups + group[kind], 2 * groups) - rows(
        arm * groups + following, 2 * groups
    )
    larger = sparse.vstack([sparse.eye_array(bands)] * 2)
    blocks: Any = [
        [rows(kind, len(counts)), None, None],
        [rows(arm, 2), None, None],
        [balance, None, None],
        [fills, chain, None],
        [None, sparse.eye_array(2 * bands), -larger],
    ]
    limits = np.concatenate([counts, [steps] * 2, np.zeros(2 * groups + 4 * bands)])
    costs = np.concatenate([np.zeros(len(arm) + 2 * bands), widths])
    most = np.concatenate([counts[kind], np.full(len(costs) - len(arm), steps)])
    return _dual_bound(
        costs, sparse.block_array(blocks, format="csr"), limits, len(limits) - 2 * bands, most
    )


def _band_edges(legs: Floats, longest: float) -> Floats:
    """Narrow bands over the durations that a good plan's legs have."""
    quickest = legs.min(axis=(0, 2))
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
