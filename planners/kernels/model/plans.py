"""Between a `Plan` and the two arrays that stand for it in kernels: an order and its workpieces."""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Arrays, Ints, build_arrays
from duoplan.planners.kernels.model.choosing import soonest_choice
from duoplan.planners.kernels.model.precise import Precise, precise_timer
from duoplan.planners.kernels.model.rules import FREE, legal_step
from duoplan.planners.kernels.model.step import work_in
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import Plan, parse_plan
from duoplan.planners.model.station import Station


def plan_rows(station: Station, plan: Plan) -> tuple[Ints, Ints]:
    """The order and the workpieces from which `to_plan` would make this plan."""
    index, idle = station.part_index, len(station.parts)
    tasks = [step[arm] for step in plan.steps for arm in ARMS]
    rows = [(index[task.part], task.workpiece - 1) if task else (idle, 0) for task in tasks]
    order, workpieces = np.array(rows, np.int32).T.reshape(2, -1, 2).copy()
    return order, workpieces


def to_plan(station: Station, order: Ints, workpieces: Ints) -> Plan:
    """It checks no rule."""
    steps = [
        {
            arm: {"part": station.parts[part].name, "workpiece": workpiece + 1}
            for arm, part, workpiece in zip(ARMS, parts, pieces, strict=True)
            if part != len(station.parts)
        }
        for parts, pieces in zip(order.tolist(), workpieces.tolist(), strict=True)
    ]
    return parse_plan({"steps": steps})


def complete(arrays: Arrays, order: Ints, given: Ints | None = None) -> tuple[float, Ints]:
    """The precise makespan, and the workpieces, with the soonest in place of any that are FREE.

    By default all are. The arrays must be for the order's number of steps.

    If a step breaks one of rules 1 to 5, the makespan is infinite. From there on, the arms get the
    first and the last workpiece, so that the evaluator can name the fault.
    """
    workpieces = np.full_like(order, FREE) if given is None else given.copy()
    makespan = _choose_free(precise_timer(arrays), order, workpieces)
    np.copyto(workpieces, (0, arrays.workpieces - 1), "unsafe", workpieces == FREE)
    return makespan, workpieces


def soonest_plan(station: Station, order: Ints) -> Plan:
    """The order with the workpieces that end each step soonest. It may break any rule."""
    return to_plan(station, order, complete(build_arrays(station, len(order)), order)[1])


@inline
def _choose_free(timer: Precise, order: Ints, workpieces: Ints) -> float:
    """The compiled loop of `complete`."""
    time = 0.0
    for step in range(len(order)):
        work = work_in(order, workpieces, step)
        time, (workpieces[step, 0], workpieces[step, 1]) = soonest_choice(timer, time, work)
        if time == math.inf or not legal_step(timer.arrays, work.parts):
            return math.inf
    return time
