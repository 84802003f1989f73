"""The timing of a step, with rule 5, and the choice of its workpieces.

Each arm picks, arrives at its target, is done placing, and returns to its next stop. Only the
chase of the target is left to a `Timer`, which either works it out or looks it up.
"""

import math
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import (
    Arrays,
    Ints,
    Pair,
    following_in,
    move_time,
    pair_in,
    stop_angles,
    target_x,
)
from duoplan.planners.kernels.model.rules import FREE, least_gap, workpieces_of_a, workpieces_of_b
from duoplan.planners.model.kinematics import Angles

# One arm's times with one workpiece. Its `end` is known only under `sync: step`.
_OPTION = np.dtype([("arrival", float), ("end", float)])
# The workpieces of A and B, and the end that they give the step.
_CHOICE = np.dtype([("end", float), ("a", np.int64), ("b", np.int64)])


class Work(NamedTuple):
    """All that a step depends on, but for its start. Each field is a pair for A and B."""

    parts: Pair
    pieces: Pair
    """The workpieces, which may be FREE until the step is timed."""
    following: Pair
    """The parts of the next step, at whose stops this one ends."""


class Times(NamedTuple):
    """Of one step, by arm."""

    arrival: tuple[float, float]
    done: tuple[float, float]
    end: float


class Scratch(NamedTuple):
    """Room for the step that is being timed. It makes a timer fit for only one thread at a time."""

    options: NDArray[np.void]
    """[arm, workpiece]"""
    choices: NDArray[np.void]


def new_scratch(arrays: Arrays) -> Scratch:
    count = arrays.workpieces
    return Scratch(np.zeros((2, count), _OPTION), np.zeros(count**2, _CHOICE))


class Timer(Protocol):
    """A way to time moves to and from a part's track. `x` is a place on that track."""

    @property
    def arrays(self) -> Arrays: ...

    @property
    def scratch(self) -> Scratch: ...

    def time_to_meet(self, arm: int, part: int, x: float) -> float:
        """From the feeder to a target that is at `x` as the arm sets off; infinite if missed."""

    def angles_at(self, arm: int, part: int, x: float) -> Angles:
        """The arm's angles when its gripper is there."""

    def last_x(self, arm: int, part: int) -> float:
        """The end of the window."""


@inline
def work_in(order: Ints, workpieces: Ints, step: int) -> Work:
    """What a plan asks of this step."""
    pieces = int(np.int64(workpieces[step, 0])), int(np.int64(workpieces[step, 1]))
    return Work(pair_in(order, step), pieces, following_in(order, step))


@inline
def arrival(timer: Timer, arm: int, part: int, workpiece: int, start: float) -> float:
    """When the arm arrives in a step that starts at `start`. An idle arm is there at once."""
    arrays = timer.arrays
    if part == arrays.idle:
        return start
    picked: float = start + arrays.pick_time[part]
    return picked + timer.time_to_meet(arm, part, target_x(arrays, part, workpiece, picked))


@inline
def done_times(arrays: Arrays, parts: Pair, arrivals: tuple[float, float]) -> tuple[float, float]:
    """When each arm has placed its part, and may leave."""
    of_a, of_b = arrays.place_time[parts[0]], arrays.place_time[parts[1]]
    if arrays.place_together:
        done = max(arrivals[0], arrivals[1]) + max(of_a, of_b)
        return done, done
    return arrivals[0] + of_a, arrivals[1] + of_b


@inline
def return_end(
    timer: Timer, arm: int, part: int, workpiece: int, done: float, following: int
) -> float:
    """When an arm that is done at `done` reaches the stop of `following`, if rule 5 holds."""
    arrays = timer.arrays
    if part == arrays.idle:
        angles = stop_angles(arrays, arm, part)
    else:
        x = target_x(arrays, part, workpiece, done)
        if not x <= timer.last_x(arm, part):
            return math.inf
        angles = timer.angles_at(arm, part, x)
    return done + move_time(arrays, arm, angles, following)


@inline
def _later_return(timer: Timer, work: Work, done: tuple[float, float]) -> float:
    """The step ends when both arms have returned (eq. 3)."""
    parts, pieces, following = work
    return max(
        return_end(timer, 0, parts[0], pieces[0], done[0], following[0]),
        return_end(timer, 1, parts[1], pieces[1], done[1], following[1]),
    )


@inline
def time_step(timer: Timer, start: float, work: Work) -> Times:
    """The times of a step whose workpieces are all chosen."""
    arrivals = (
        arrival(timer, 0, work.parts[0], work.pieces[0], start),
        arrival(timer, 1, work.parts[1], work.pieces[1], start),
    )
    done = done_times(timer.arrays, work.parts, arrivals)
    return Times(arrivals, done, _later_return(timer, work, done))


@inline
def _end_alone(timer: Timer, arm: int, work: Work, workpiece: int, arrived: float) -> float:
    """One arm's end under `sync: step`, where it does not wait for the other."""
    part = work.parts[arm]
    done = arrived + timer.arrays.place_time[part]
    return return_end(timer, arm, part, workpiece, done, work.following[arm])


@inline
def list_choices(timer: Timer, start: float, work: Work, before: float, only_soonest: bool) -> int:
    """Write to the scratch the workpieces that obey rules 3 and 5 and end the step before `before`.

    They are sorted by A's workpiece and then by B's. Returns how many they are. With
    `only_soonest`, each replaces the last, so that at most one is left.
    """
    arrays, parts, count = timer.arrays, work.parts, 0
    options, choices = timer.scratch
    of_a = workpieces_of_a(arrays, parts, work.pieces[0])
    for arm in range(2):
        for m in workpieces_of_b(arrays, parts, work.pieces[1], of_a.start) if arm else of_a:
            option = options[arm, m]
            option["arrival"] = arrival(timer, arm, parts[arm], m, start)
            if not arrays.place_together:
                option["end"] = _end_alone(timer, arm, work, m, option["arrival"])
    for m_a in of_a:
        for m_b in workpieces_of_b(arrays, parts, work.pieces[1], m_a):
            a, b = options[0, m_a], options[1, m_b]
            end = max(a["end"], b["end"])
            if arrays.place_together:
                done = done_times(arrays, parts, (a["arrival"], b["arrival"]))
                if not done[0] < before:
                    continue
                end = _later_return(timer, Work(parts, (m_a, m_b), work.following), done)
            if end < before:
                count, before = (1, end) if only_soonest else (count + 1, before)
                choice = choices[count - 1]
                choice["end"], choice["a"], choice["b"] = end, m_a, m_b
    return count


@inline
def soonest_choice(timer: Timer, start: float, work: Work) -> tuple[float, Pair]:
    """The step's earliest end, and its workpieces then. If it has no end, they are as given."""
    if not list_choices(timer, start, work, math.inf, True):
        return math.inf, work.pieces
    choice = timer.scratch.choices[0]
    return choice["end"], (choice["a"], choice["b"])


@inline
def take_soonest(timer: Timer, work: Work, count: int, prefers_wide: bool) -> tuple[Work, Times]:
    """Strike the soonest from the `count` listed choices, and return the step that it makes.

    Of equal ends the first wins, or if it `prefers_wide`, the one with B furthest ahead of that A.
    """
    options, choices = timer.scratch
    best = choices[0]
    for index in range(1, count):
        choice = choices[index]
        is_wider = prefers_wide and choice["end"] == best["end"] and choice["a"] == best["a"]
        if choice["end"] < best["end"] or is_wider:
            best = choice
    end, pieces, best["end"] = best["end"], (best["a"], best["b"]), math.inf
    arrivals = options[0, pieces[0]]["arrival"], options[1, pieces[1]]["arrival"]
    times = Times(arrivals, done_times(timer.arrays, work.parts, arrivals), end)
    return Work(work.parts, pieces, work.following), times


@inline
def soonest_end(timer: Timer, start: float, parts: Pair, following: Pair) -> float:
    """The end that `soonest_choice` gives with FREE workpieces. Annealing spends its time here.

    Under `sync: step` the arms do not affect each other. So each workpiece of B's is paired only
    with the best that rule 3 leaves to A. B's are tried against the flow of the belt, which
    leaves A ever fewer, until A's best alone ends too late.
    """
    arrays, work = timer.arrays, Work(parts, (FREE, FREE), following)
    if arrays.place_together:
        return soonest_choice(timer, start, work)[0]
    gap, options, best_a, best = least_gap(arrays, parts), timer.scratch.options, math.inf, math.inf
    count = arrays.workpieces - gap
    for m in range(count):
        of_a = _end_alone(timer, 0, work, m, arrival(timer, 0, parts[0], m, start))
        best_a = options[0, m]["end"] = min(best_a, of_a)
    for passed in range(count):
        m = count - 1 - passed
        best_a = options[0, np.uint64(m)]["end"]
        if best_a >= best:
            break
        of_b = _end_alone(timer, 1, work, m + gap, arrival(timer, 1, parts[1], m + gap, start))
        best = min(best, max(best_a, of_b))
    return best
