"""A plan in the making: how it is copied, and how a search times it."""

import math
from typing import NamedTuple

import numpy as np

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import HIGHEST_PENALTY, Guard, StepVerdict, best_choice
from duoplan.planners.kernels.model.arrays import Arrays, Ints
from duoplan.planners.kernels.model.choosing import soonest_end
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.model.step import Work, time_step, work_in
from duoplan.planners.kernels.model.tables import Tables

NO_ARM = -1


class Draft(NamedTuple):
    """An order with its workpieces. Unless those are `searched`, each step takes the best."""

    order: Ints
    workpieces: Ints
    """Shaped like `order`. Unless `searched`, they only record what the guard had a step take."""
    searched: bool


def new_draft(arrays: Arrays, *, searched: bool = False) -> Draft:
    order = np.full((arrays.steps, 2), arrays.idle, np.int32)
    return Draft(order, np.zeros_like(order), searched)


def snapshot(draft: Draft) -> Draft:
    return Draft(draft.order.copy(), draft.workpieces.copy(), draft.searched)


def keeping_workpieces(arrays: Arrays, draft: Draft) -> Draft:
    """To be timed with those that it has, under rule 7: choosing anew might not find them again."""
    return draft._replace(searched=draft.searched or arrays.ordered)


@inline
def copy_row(source: Ints, source_step: int, target: Ints, target_step: int) -> None:
    """For an order or its workpieces. An unsigned index spares the test for a negative one."""
    for arm in range(2):
        target[np.uint64(target_step), arm] = source[np.uint64(source_step), arm]


@inline
def swap_steps(held: Ints, trial: Ints, one: int, other: int) -> None:
    """Make `trial`, a copy of `held`, have these two steps the other way round."""
    copy_row(held, one, trial, other)
    copy_row(held, other, trial, one)


@inline
def swap_blocks(held: Ints, trial: Ints, first: int, left: int, right: int, still: int) -> None:
    """Exchange the `left` steps from `first` on with the `right` steps after them.

    The arm `still` keeps its place; with NO_ARM, both move.
    """
    for offset in range(left + right):
        step = np.uint64(first + offset)
        source = np.uint64(first + (offset + left if offset < right else offset - right))
        for arm in range(2):
            trial[step, arm] = held[step if arm == still else source, arm]


@inline
def copy_step(source: Draft, target: Draft, step: int) -> None:
    """Its parts and its workpieces."""
    copy_row(source.order, step, target.order, step)
    copy_row(source.workpieces, step, target.workpieces, step)


@inline
def copy_draft(source: Draft, target: Draft) -> None:
    """Into a draft of the same length."""
    for step in range(len(source.order)):
        copy_step(source, target, step)


@inline
def work_of(draft: Draft, step: int) -> Work:
    """What the draft asks of this step."""
    work = work_in(draft.order, draft.workpieces, step)
    return work if draft.searched else Work(work.parts, (FREE, FREE), work.following)


@inline
def step_end(tables: Tables, draft: Draft, step: int, start: float) -> float:
    """The step's end. It is infinite if the step breaks one of rules 1 to 5."""
    work = work_of(draft, step)
    if not legal_step(tables.arrays, work.parts):
        return math.inf
    if draft.searched:
        return time_step(tables, start, work).end
    return soonest_end(tables, start, work.parts, work.following)


@called
def progress_made(tables: Tables, draft: Draft) -> tuple[int, float]:
    """How many steps come before the first that breaks a rule, and when the last of them ends."""
    time = 0.0
    for step in range(len(draft.order)):
        end = step_end(tables, draft, step, time)
        if end == math.inf:
            return step, time
        time = end
    return len(draft.order), time


@inline
def fast_makespan(tables: Tables, draft: Draft) -> float:
    """The makespan with rules 6 and 7 left aside. It is infinite if another rule is broken."""
    steps, time = progress_made(tables, draft)
    return time if steps == len(draft.order) else math.inf


@inline
def judge_step(
    tables: Tables, guard: Guard, draft: Draft, step: int, start: float, penalty: float
) -> StepVerdict:
    """The guard's verdict on a step. The draft notes the workpieces that it chose."""
    verdict = best_choice(tables, guard, step, start, work_of(draft, step), penalty)
    if verdict.end < math.inf:
        draft.workpieces[step, 0], draft.workpieces[step, 1] = verdict.pieces
    return verdict


@inline
def safe_step_end(
    tables: Tables, guard: Guard | None, draft: Draft, step: int, start: float
) -> float:
    """Like `step_end`, under rule 6 too."""
    if guard is None:
        return step_end(tables, draft, step, start)
    verdict = judge_step(tables, guard, draft, step, start, HIGHEST_PENALTY)
    return math.inf if verdict.touches else verdict.end
