"""Small tasks that between them call every kernel, and so have it compiled and cached."""

from collections.abc import Callable
from functools import partial

from duoplan.planners.design.arranging.arrangement import warm_up_arranging
from duoplan.planners.proofs.column_generation.bound import lagrangian_bound
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.search.warm_up import EveryTool, small_station, warm_up
from duoplan.planners.solving import solve


def _prepare(solver: str, is_constrained: bool) -> None:
    solve(small_station(is_constrained), solver, moves=200, bound_seconds=0)


def _lend_kernels(is_constrained: bool) -> None:
    warm_up(EveryTool, small_station(is_constrained))


def _bound() -> None:
    station = small_station(is_constrained=False)
    result = solve(station, moves=200)
    lagrangian_bound(station, result.plan, 0.01)
    flow_bound(station, result.makespan)


def _twice(name: str, task: Callable[[bool], None]) -> dict[str, Callable[[], None]]:
    return {name: partial(task, False), f"{name} with radii or an order": partial(task, True)}


TASKS: dict[str, Callable[[], None]] = {
    **_twice("arrange", warm_up_arranging),
    **_twice("tandem and exact", partial(_prepare, "exact")),
    "the lower bound": _bound,
    **_twice("annealing and descent", partial(_prepare, "annealing")),
    **_twice("own solvers", _lend_kernels),
    **_twice("random", partial(_prepare, "random")),
    "exhaustive": partial(_prepare, "exhaustive", False),
}
"""The longest come first, so that processes which share them out end together."""
