"""How close the arms come, with a certificate for all the moments that were not looked at.

The distance changes no faster than the arms move. So between two moments at distances D0 and D1,
over which the arms travel L together, it is at least (D0 + D1 − L) / 2. A stretch of time is cut
up until that settles it.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.model.motion import Floats, Motion, Points

ACCURACY = 4e-4
"""Metres by which a least distance may be too large."""
GRAZE = 1e-5
"""Metres. Arms that are seen this near to touching count as touching, so that the cutting ends."""

_CUTS = np.linspace(0, 1, 9)
_MOST_AT_ONCE = 1024


@dataclass(frozen=True)
class Approach:
    """A moment at which the arms come close.

    Attributes:
        distance: Between the centre lines of their links, in metres; 0 if two cross.
        step: Counts from 0.
        time: In seconds from the start of the cycle.
    """

    distance: float
    step: int
    time: float


class Survey(NamedTuple):
    closest: Approach
    touching: tuple[Approach, ...]
    """The closest moment of each step in which the arms touch."""


class _Stretches(NamedTuple):
    """In each, neither arm changes its activity."""

    early: Floats
    late: Floats
    of_a: NDArray[np.intp]
    of_b: NDArray[np.intp]


def survey(a: Motion, b: Motion, end: float, apart: float) -> Survey:
    """Of a cycle that lasts until `end`, for arms that touch when nearer than `apart`."""
    edges = np.unique(np.concatenate([a.starts, b.starts, [end]]))
    early, late = (edges[:-1], edges[1:]) if end else (edges, edges)
    least, when = np.full((2, max(a.steps[-1], b.steps[-1]) + 1), np.inf)
    pending = _batches(_Stretches(early, late, a.activity_at(early), b.activity_at(early)))
    while pending:
        early, late, of_a, of_b = pending.pop()
        times = early[:, None] + (late - early)[:, None] * _CUTS
        poses = a.poses(of_a, times), b.poses(of_b, times)
        seen, steps = link_distance(poses[0].links, poses[1].links), a.steps[of_a]
        _note_closest(seen, times, steps, least, when)
        floor = (seen[:, 1:] + seen[:, :-1] - np.diff(poses[0].travel + poses[1].travel)) / 2
        own = least[steps, None]
        unsettled = np.where(
            own < apart + GRAZE,
            np.maximum(floor, 0) < own - ACCURACY,
            floor < max(least.min() - ACCURACY, apart),
        )
        # A stretch too short for the clock to cut has no moment inside it.
        row, cut = np.nonzero(unsettled & (np.diff(times) > 4 * np.spacing(end)))
        pending += _batches(_Stretches(times[row, cut], times[row, cut + 1], of_a[row], of_b[row]))

    def approach(step: int) -> Approach:
        return Approach(float(least[step]), step, float(when[step]))

    touching = np.flatnonzero(least < apart + GRAZE).tolist()
    return Survey(approach(int(least.round(9).argmin())), tuple(map(approach, touching)))


def _batches(stretches: _Stretches) -> list[_Stretches]:
    """The earliest last, as they are taken from the end."""
    firsts = reversed(range(0, len(stretches.early), _MOST_AT_ONCE))
    return [_Stretches._make(row[at : at + _MOST_AT_ONCE] for row in stretches) for at in firsts]


def _note_closest(
    seen: Floats, times: Floats, steps: NDArray[np.intp], least: Floats, when: Floats
) -> None:
    rows, columns = np.arange(len(seen)), seen.argmin(axis=1)
    nearest = seen[rows, columns]
    ranked = np.lexsort((nearest, steps))
    best = ranked[np.unique(steps[ranked], return_index=True)[1]]
    best = best[nearest[best] < least[steps[best]]]
    least[steps[best]], when[steps[best]] = nearest[best], times[best, columns[best]]


def link_distance(one: Points, other: Points) -> Floats:
    """Between two arms, each given as [base or elbow or gripper, ...]; 0 where links cross."""
    squares, straddles = _seen_from_links(one, other)
    other_squares, other_straddles = _seen_from_links(other, one)
    cross = (straddles & other_straddles.swapaxes(0, 1)).any(axis=(0, 1))
    return np.where(cross, 0.0, np.sqrt(np.minimum(squares, other_squares)))


def _seen_from_links(one: Points, other: Points) -> tuple[Floats, NDArray[np.bool_]]:
    """The squared distance to the other arm's nearest joint, and [link, other link]: whether that
    one has its ends on both sides of this one's line."""
    links = np.diff(one, axis=0)[:, None]
    lengths = abs(links)
    local = (other[None] - one[:2, None]) * (links.conj() / lengths)
    along, across = local.real, local.imag
    beyond = along - np.minimum(np.maximum(along, 0), lengths)
    return (beyond**2 + across**2).min(axis=(0, 1)), across[:, 1:] * across[:, :-1] < 0
