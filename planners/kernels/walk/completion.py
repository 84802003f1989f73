"""Workpieces for a whole order, under all the rules.

Under rule 7, one step's workpieces limit another's, and the best are a problem of their own. Rules
3 and 7 are difference constraints, so one solution has the highest workpiece for every part at
once. This begins with that one, and improves it step by step, which is coordinate descent. So it
may miss the best workpieces, and where windows close during the cycle, even the only legal ones.
"""

import math

from duoplan.planners.kernels.compiler.decorators import called, inline
from duoplan.planners.kernels.guard import HIGHEST_PENALTY, Guard, best_choice
from duoplan.planners.kernels.model.arrays import Arrays, Ints, pair_in
from duoplan.planners.kernels.model.choosing import list_choices
from duoplan.planners.kernels.model.rules import least_gap
from duoplan.planners.kernels.model.tables import Tables
from duoplan.planners.kernels.ordering.ledger import (
    Ledger,
    disorder,
    load_plan,
    move_gates,
    move_upstream,
    note_task,
    workpiece_of,
)
from duoplan.planners.kernels.walk.drafts import Draft, fast_makespan, safe_step_end, work_of

_MOST_SWEEPS = 6
_SETTLED = 1e-6  # Seconds. A sweep that gains less is the last.


@inline
def safe_makespan(tables: Tables, guard: Guard | None, draft: Draft) -> float:
    """Like `fast_makespan`, under all the rules. The draft notes the workpieces that it took."""
    if guard is None:
        return fast_makespan(tables, draft)
    if tables.arrays.ordered:
        return _ordered_makespan(tables, guard, draft)
    time = 0.0
    for step in range(len(draft.order)):
        time = safe_step_end(tables, guard, draft, step, time)
        if time == math.inf:
            break
    return time


@called
def _ordered_makespan(tables: Tables, guard: Guard, draft: Draft) -> float:
    """If it is infinite, the draft gets workpieces that are nearly legal, to be mended."""
    ledger, makespan = guard.ledger, math.inf
    load_plan(ledger, draft.order, draft.workpieces)
    if not _take_highest(tables, ledger, draft):
        return math.inf
    for _ in range(_MOST_SWEEPS):
        is_possible = _make_consistent(tables.arrays, ledger, draft.order)
        before, makespan = makespan, _sweep(tables, guard, draft)
        if not is_possible or before - makespan < _SETTLED:
            break
    for step in range(len(draft.order)):
        for arm in range(2):
            part = draft.order[step, arm]
            draft.workpieces[step, arm] = max(workpiece_of(ledger, part), 0)
    return makespan


@inline
def _take_highest(tables: Tables, ledger: Ledger, draft: Draft) -> bool:
    """Give each part the highest workpiece in reach, at the soonest that its step can start.

    False if a step has none.
    """
    time = 0.0
    for step in range(len(draft.order)):
        work, soonest, highest = work_of(draft, step), math.inf, (0, 0)
        for index in range(list_choices(tables, time, work, math.inf, 1)):
            choice = tables.scratch.choices[index]
            soonest = min(soonest, choice["end"])
            highest = max(highest[0], choice["a"]), max(highest[1], choice["b"])
        if soonest == math.inf:
            return False
        for arm in range(2):
            note_task(ledger, work.parts[arm], highest[arm], step)
        time = soonest
    return True


@inline
def _make_consistent(arrays: Arrays, ledger: Ledger, order: Ints) -> bool:
    """Lower workpieces as little as rules 3 and 7 ask. False if that passes the first."""
    is_possible = has_changed = True
    while is_possible and has_changed:
        has_changed = move_upstream(ledger)
        for step in range(len(order)):
            a, b = parts = pair_in(order, step)
            highest = workpiece_of(ledger, b) - least_gap(arrays, parts)
            if least_gap(arrays, parts) and workpiece_of(ledger, a) > highest:
                note_task(ledger, a, highest, step)
                has_changed = True
            for part in parts:
                is_possible &= part == arrays.idle or ledger.rank[part] >= 0
    move_gates(ledger, 0.0)  # This leaves the later stage all the room to follow.
    return is_possible


@inline
def _sweep(tables: Tables, guard: Guard, draft: Draft) -> float:
    """Give each step the best workpieces that the others allow. Infinite if a rule stays broken."""
    time, touches = 0.0, False
    for step in range(len(draft.order)):
        verdict = best_choice(tables, guard, step, time, work_of(draft, step), HIGHEST_PENALTY)
        time, touches = verdict.end, touches or verdict.touches
        if time == math.inf:
            break
    move_gates(guard.ledger, 0.0)
    return math.inf if touches or disorder(guard.ledger) else time
