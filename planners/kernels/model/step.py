"""The timing of a step, with rule 5.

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
from duoplan.planners.model.kinematics import Angles

# One arm's times with one workpiece. Its `end` is that of an arm that waits for no other.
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
def later_return(timer: Timer, work: Work, done: tuple[float, float]) -> float:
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
    return Times(arrivals, done, later_return(timer, work, done))
