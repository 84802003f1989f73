"""How close the arms come, with a certificate for all the moments that were not looked at.

The distance changes no faster than the arms move. So between two moments at distances D0 and D1,
over which the arms travel L together, it is at least (D0 + D1 − L) / 2. A stretch of time is cut
up until that settles it.

That bound is weak while the nearest points stand still, as two bases do. So a second bound looks
for a line that separates each pair of links throughout.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.model.motion import Floats, Motion, Points, Poses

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
        enough = _enough(least, steps, apart)
        travel = np.diff(poses[0].travel[-1] + poses[1].travel[-1])
        in_doubt = (seen[:, 1:] + seen[:, :-1] - travel) / 2 < enough[:, None]
        # A stretch too short for the clock to cut has no moment inside it.
        row, cut = np.nonzero(in_doubt & (np.diff(times) > 4 * np.spacing(end)))
        ends = np.s_[:, row, [cut, cut + 1]]
        in_doubt = _separation(*(Poses(p.links[ends], p.travel[ends]) for p in poses)) < enough[row]
        row, cut = row[in_doubt], cut[in_doubt]
        pending += _batches(_Stretches(times[row, cut], times[row, cut + 1], of_a[row], of_b[row]))

    def approach(step: int) -> Approach:
        return Approach(float(least[step]), step, float(when[step]))

    touching = np.flatnonzero(least < apart + GRAZE).tolist()
    return Survey(approach(int(least.round(9).argmin())), tuple(map(approach, touching)))


def _enough(least: Floats, steps: NDArray[np.intp], apart: float) -> Floats:
    """A stretch of each of these steps is settled once it is sure to keep this distance."""
    # Of a step in which the arms touch, only the least distance is still wanted.
    nearer = np.where(least[steps] > ACCURACY, least[steps] - ACCURACY, -np.inf)
    return np.where(least[steps] < apart + GRAZE, nearer, max(least.min() - ACCURACY, apart))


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


def _separation(a: Poses, b: Poses) -> Floats:
    """A distance that the arms keep between two poses, given as [joint, first or last, stretch].

    Two links are at least as far apart as their shadows on any axis. For each pair, the axis is
    the line between their nearest points in the first pose.
    """
    of_a, of_b = np.array([[0, 0, 1, 1], [1, 1, 2, 2]]), np.array([[0, 1, 0, 1], [1, 2, 1, 2]])
    ends_a, ends_b = a.links[of_a], b.links[of_b]  # [end of the link, pair, pose, stretch]
    first_a, first_b = ends_a[:, :, 0], ends_b[:, :, 0]
    gaps = np.concatenate([_to_link(first_a, first_b), -_to_link(first_b, first_a)])
    shortest = np.take_along_axis(gaps, abs(gaps).argmin(axis=0)[None], axis=0)
    onto_axis = np.exp(-1j * np.angle(shortest))
    travel_a, travel_b = (np.diff(poses.travel, axis=1)[:, 0] for poses in (a, b))
    highest_a = ((ends_a.sum(axis=2) * onto_axis).real + travel_a[of_a]).max(axis=0) / 2
    lowest_b = ((ends_b.sum(axis=2) * onto_axis).real - travel_b[of_b]).min(axis=0) / 2
    separation: Floats = (lowest_b - highest_a).min(axis=0)
    return separation


def _to_link(points: Points, link: Points) -> Points:
    """The shortest way from each point to the link with these two ends."""
    along = ((points - link[0]) / (link[1] - link[0])).real.clip(0, 1)
    way: Points = link[0] + along * (link[1] - link[0]) - points
    return way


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
