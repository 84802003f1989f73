"""Subtour cuts: sets of stops that an arm must leave, but that the master's steps do not."""

from collections.abc import Iterator

import numpy as np
import scipy  # It loads its parts on first use, which most searches never reach.

from duoplan.planners.kernels.model.arrays import Flags, Floats
from duoplan.planners.proofs.stops import Stops

_SLACK = 0.03  # A cut that is missed by less would hardly raise the bound.


def violated_cuts(stops: Stops, hops: Floats) -> Iterator[Flags]:
    """Sets, as [arm, group], that every plan leaves, but these hops do less than once.

    `hops` is [arm, group, next group]. An arm that has work both inside and outside a set must
    leave it. If the part inside may go to either arm, one of them must.
    """
    for arms in ([0], [1], [0, 1]):
        flow, found = hops[arms].sum(axis=0), []
        inside = stops.takers[arms if len(arms) == 1 else [0, 1, 2]].any(axis=0)
        for members in _well_joined(flow):
            outside = (stops.takers[arms] & ~members).any(axis=1).all()
            exits = flow[members][:, ~members].sum()
            if outside and (inside & members).any() and exits < 1 - _SLACK:
                found.append(members)
        for members in found:
            yield np.isin([0, 1], arms)[:, None] & members


def _well_joined(flow: Floats) -> list[Flags]:
    """Single groups, and the sets that arise as those with the most hops between them merge."""
    sets = list(np.eye(len(flow), dtype=bool))
    distances = 1 / (1 + flow + flow.T)[np.triu_indices(len(flow), 1)]
    for one, other, *_ in scipy.cluster.hierarchy.linkage(distances, "single").astype(int):
        sets.append(sets[one] | sets[other])
    return sets
