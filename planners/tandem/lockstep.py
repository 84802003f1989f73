"""A start in which the arms move alike, step for step.

The quicker arm waits in every step, so a plan is good if each pairs two legs of like duration.
Where the arms have much the same work, as on a panel of two boards, annealing seldom finds that
pairing: it pays only once most steps have it. So the parts are paired by the time that they take,
and a cooling then moves whole steps only.
"""

import math

import numpy as np

from duoplan.planners.kernels.compiler.decorators import inline
from duoplan.planners.kernels.model.arrays import Floats, Ints, following_in, pair_in
from duoplan.planners.kernels.model.step import arrival, return_end
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.search.driver import Driver
from duoplan.planners.tandem.settings import Shares

WHOLE_STEPS = Shares(
    any_part=0, close_part=0, nearby_part=0, other_arm=0, arm_blocks=0, steps=0.7, blocks=0.1
)
"""The moves that keep each part with its partner."""
# The arms are alike if pairing leaves so small a share of the waiting that a random plan has.
# Unrelated arms keep most of it, as the pairing does nothing for their ways back.
_ALIKE = 0.2


def in_lockstep(driver: Driver) -> Draft | None:
    """The walk's plan with its parts paired anew; None if the arms are unlike, or it is illegal."""
    tables, draft = driver.tables, snapshot(driver.walk.confirmed)
    done, ends = _times_alone(tables, draft.order)
    if not np.isfinite(ends).all():
        return None
    by_time = done.argsort(axis=0)
    draft.order[by_time[:, 0], 1] = draft.order[by_time[:, 1], 1]
    paired_ends = _times_alone(tables, draft.order)[1]
    waiting, waiting_if_paired = np.ptp([ends, paired_ends], axis=2).sum(axis=1)
    is_alike = waiting_if_paired < _ALIKE * waiting and not tables.arrays.ordered
    return draft if is_alike and safe_makespan(tables, driver.guard, draft) < math.inf else None


def _times_alone(tables: Tables, order: Ints) -> tuple[Floats, Floats]:
    """[step, arm]: when it could be done and be at its next stop, if each step began the cycle."""
    done, ends = np.full((2, *order.shape), math.inf)
    _fill_times(tables, order, done, ends)
    return done, ends


@inline
def _fill_times(tables: Tables, order: Ints, done: Floats, ends: Floats) -> None:
    """The compiled loop of `_times_alone`."""
    for step in range(len(order)):
        for arm in range(2):
            part, following = pair_in(order, step)[arm], following_in(order, step)[arm]
            for m in range(tables.arrays.workpieces):
                placed = arrival(tables, arm, part, m, 0.0) + tables.arrays.place_time[part]
                end = return_end(tables, arm, part, m, placed, following)
                done[step, arm] = min(done[step, arm], placed)
                ends[step, arm] = min(ends[step, arm], end)
