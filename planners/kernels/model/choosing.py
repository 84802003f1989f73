"""The choice of a step's workpieces.

An arm's **option** is one workpiece, with the times that the arm would have on it alone. Options
are noted against the flow of the belt, and only as far upstream as one could still be of use. So
the cost follows the workpieces in reach, and not their number.
"""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Pair, takt_of, target_x
from duoplan.planners.kernels.model.rules import FREE, least_gap, workpieces_of_a, workpieces_of_b
from duoplan.planners.kernels.model.step import (
    Timer,
    Times,
    Work,
    arrival,
    done_times,
    later_return,
    return_end,
)
from duoplan.planners.model.kinematics import TOLERANCE

_LONG_AFTER = 1e300  # It stands for never, which on a stopped belt would give no place at all.
Span = tuple[int, int]
"""The first of an arm's workpieces, and one past the last."""


@inline
def _allowed(timer: Timer, work: Work) -> tuple[Span, Span]:
    """The workpieces that rule 3 leaves to each arm, if the other takes the one that suits it."""
    of_a = workpieces_of_a(timer.arrays, work.parts, work.pieces[0])
    of_b = workpieces_of_b(timer.arrays, work.parts, work.pieces[1], of_a.start)
    return (of_a.start, of_a.stop), (of_b.start, of_b.stop)


@inline
def _note_options(
    timer: Timer, start: float, work: Work, arm: int, span: Span, needed: int, before: float
) -> int:
    """Note the arm's options in the span, from the last on, and return the first that is noted.

    Once it has come to `needed`, it stops at a workpiece for which the arm waits until `before`.
    Those further upstream enter the window later still, and at the same place.
    """
    arrays, part, m = timer.arrays, work.parts[arm], span[1]
    while m > span[0]:
        m -= 1
        option = timer.scratch.options[arm, np.uint64(m)]
        arrived = option["arrival"] = arrival(timer, arm, part, m, start)
        done = arrived + arrays.place_time[part]
        option["end"] = return_end(timer, arm, part, m, done, work.following[arm])
        met_at = target_x(arrays, part, m, min(arrived, _LONG_AFTER))
        waits = met_at <= arrays.window_start[arm, part] + TOLERANCE
        if waits & (m <= needed) & (arrived >= before):
            break
    return m


@inline
def _note_both(timer: Timer, start: float, work: Work, before: float) -> tuple[Span, Span]:
    """The options of both arms, of which A's go on until each of B's has a partner."""
    of_a, of_b = _allowed(timer, work)
    gap, anywhere = least_gap(timer.arrays, work.parts), timer.arrays.workpieces
    first_b = _note_options(timer, start, work, 1, of_b, anywhere, before)
    needed = first_b - gap if gap else anywhere
    first_a = _note_options(timer, start, work, 0, of_a, needed, before)
    return (first_a, of_a[1]), (first_b, of_b[1])


@inline
def _soonest_apart(timer: Timer, parts: Pair, of_a: Span, of_b: Span) -> float:
    """The earliest end if neither arm waits for the other. Each of B's gets A's best partner."""
    options, gap = timer.scratch.options, least_gap(timer.arrays, parts)
    best, best_a, m_a = math.inf, math.inf, of_a[0]
    for m_b in range(of_b[0], of_b[1]):
        while m_a < of_a[1] and (m_a + gap <= m_b or not gap):
            best_a, m_a = min(best_a, options[0, np.uint64(m_a)]["end"]), m_a + 1
        best = min(best, max(best_a, options[1, np.uint64(m_b)]["end"]))
    return best


@inline
def _widest(timer: Timer, of_a: Span, of_b: Span, end: float) -> Pair:
    """Of the options that are over by this `end`, the two that lie furthest apart."""
    options, m_a, m_b = timer.scratch.options, of_a[0], of_b[1] - 1
    while options[0, np.uint64(m_a)]["end"] > end:
        m_a += 1
    while options[1, np.uint64(m_b)]["end"] > end:
        m_b -= 1
    return m_a, m_b


@inline
def _first_partner(m_a: int, gap: int, of_b: Span) -> int:
    """The first of B's options that rule 3 allows beside this one of A's."""
    return max(of_b[0], m_a + gap) if gap else of_b[0]


@inline
def _end_with(timer: Timer, work: Work, pieces: Pair, before: float) -> float:
    """The step's end with two noted options. If that is not `before`, it may be any later time."""
    a, b = timer.scratch.options[0, pieces[0]], timer.scratch.options[1, pieces[1]]
    end: float = max(a["end"], b["end"])
    # Waiting for the other arm never ends an arm's step sooner, or the station would be refused.
    if timer.arrays.place_together and end < before:
        done = done_times(timer.arrays, work.parts, (a["arrival"], b["arrival"]))
        end = later_return(timer, Work(work.parts, pieces, work.following), done)
    return end


@inline
def soonest_choice(timer: Timer, start: float, work: Work) -> tuple[float, Pair]:
    """The step's earliest end, and its workpieces then. If it has no end, they are as given."""
    of_a, of_b = _note_both(timer, start, work, -math.inf)
    end = _soonest_apart(timer, work.parts, of_a, of_b)
    if end == math.inf:
        return end, work.pieces
    pieces = _widest(timer, of_a, of_b, end)
    if not timer.arrays.place_together:
        return end, pieces
    return _soonest_together(timer, start, work, pieces, (of_a, of_b))


@inline
def _soonest_together(
    timer: Timer, start: float, work: Work, pieces: Pair, noted: tuple[Span, Span]
) -> tuple[float, Pair]:
    """Under `sync: place`, by branch and bound from the `pieces` that are best for arms apart."""
    options, gap = timer.scratch.options, least_gap(timer.arrays, work.parts)
    (of_a, of_b), end = noted, _end_with(timer, work, pieces, math.inf)
    # An arm that has to wait for the other may as well wait for a later workpiece.
    if min(options[0, of_a[0]]["end"], options[1, of_b[0]]["end"]) + takt_of(timer.arrays) < end:
        of_a, of_b = _note_both(timer, start, work, end)
    for m_a in range(of_a[0], of_a[1]):
        if options[0, np.uint64(m_a)]["end"] < end:
            for m_b in range(_first_partner(m_a, gap, of_b), of_b[1]):
                other = _end_with(timer, work, (m_a, m_b), end)
                if other < end:
                    end, pieces = other, (m_a, m_b)
    return end, pieces if end < math.inf else work.pieces


@inline
def soonest_end(timer: Timer, start: float, parts: Pair, following: Pair) -> float:
    """The earliest end with any workpieces. Annealing spends its time here."""
    return soonest_choice(timer, start, Work(parts, (FREE, FREE), following))[0]


@inline
def chosen_times(timer: Timer, work: Work, end: float) -> Times:
    """Those of the step whose options were last noted, with the workpieces that it has taken."""
    options = timer.scratch.options
    arrivals = options[0, work.pieces[0]]["arrival"], options[1, work.pieces[1]]["arrival"]
    return Times(arrivals, done_times(timer.arrays, work.parts, arrivals), end)


@inline
def list_choices(timer: Timer, start: float, work: Work, before: float, stride: int) -> int:
    """Write to the scratch the workpieces that obey rules 3 and 5 and end the step before `before`.

    Each arm tries only every `stride`-th. They are sorted by A's workpiece and then by B's. Returns
    how many they are.
    """
    (of_a, of_b), count = _note_both(timer, start, work, before), 0
    gap = least_gap(timer.arrays, work.parts)
    for m_a in range(of_a[0], of_a[1], stride):
        if timer.scratch.options[0, np.uint64(m_a)]["end"] < before:
            for m_b in range(_first_partner(m_a, gap, of_b), of_b[1], stride):
                end = _end_with(timer, work, (m_a, m_b), before)
                if end < before:
                    choice, count = timer.scratch.choices[count], count + 1
                    choice["end"], choice["a"], choice["b"] = end, m_a, m_b
    return count


@inline
def take_soonest(timer: Timer, work: Work, count: int, prefers_wide: bool) -> tuple[Work, Times]:
    """Strike the soonest from the `count` listed choices, and return the step that it makes.

    Of equal ends the first wins, or if it `prefers_wide`, the one with B furthest ahead of that A.
    """
    choices = timer.scratch.choices
    best = choices[0]
    for index in range(1, count):
        choice = choices[index]
        is_wider = prefers_wide and choice["end"] == best["end"] and choice["a"] == best["a"]
        if choice["end"] < best["end"] or is_wider:
            best = choice
    end, pieces, best["end"] = best["end"], (best["a"], best["b"]), math.inf
    chosen = Work(work.parts, pieces, work.following)
    return chosen, chosen_times(timer, chosen, end)
