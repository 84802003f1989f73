"""A search's result, with a trace that is short, and true to the evaluator at its end."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.plan import Plan
from duoplan.planners.search.protocol import MoveCounts, TracePoint

MAX_POINTS = 240


@dataclass(frozen=True)
class Result:
    """What `solve` found.

    Attributes:
        plan: The best plan.
        evaluation: Its timing, by the evaluator.
        status: `optimal` only with a proof that no plan of as many steps is shorter; otherwise
            `feasible`.
        lower_bound: In seconds, for plans of as many steps; None if the solver computed none.
        moves: The candidate plans that were costed.
        search_seconds: The solver's wall time, without imports and compilation.
        trace: At most 240 points of the search's progress.
        move_counts: By kind of move.
        cpu_seconds: The processor time in those seconds, of all threads and ended child processes.
        flags: Why the run may not compare with others of its budget: it `overran`, its moves
            were `uncounted`, or it was `starved` of processor time.
        optimal_for: The numbers of steps of which no plan is shorter, by a proof. It is empty
            unless the status is `optimal`.
    """

    plan: Plan
    evaluation: Evaluation
    status: Literal["optimal", "feasible"]
    lower_bound: float | None
    moves: int
    search_seconds: float
    trace: tuple[TracePoint, ...]
    move_counts: Mapping[str, MoveCounts]
    cpu_seconds: float = 0.0
    flags: tuple[str, ...] = ()
    optimal_for: tuple[int, ...] = ()

    @property
    def makespan(self) -> float:
        """The plan's cycle time, in seconds."""
        return self.evaluation.makespan


def finish_trace(trace: Sequence[TracePoint], end: TracePoint) -> tuple[TracePoint, ...]:
    """Thin a solver's trace, and put the evaluated makespan in place of its own last best."""
    points = [point for point in trace if math.isfinite(point.best + point.current)]
    # A store keeps one value for each count of moves.
    points = list({point.moves: point for point in points}.values())
    if not points:
        return (end,)
    estimate = points[-1].best
    last_improvement = next(i for i, point in enumerate(points) if point.best == estimate)
    keep = {*_spread(points), last_improvement, len(points) - 1}
    thinned = [
        point._replace(
            best=end.best if point.best == estimate else max(point.best, end.best),
            current=end.best if point.current == estimate else max(point.current, end.best),
        )
        for point in (points[index] for index in sorted(keep))
    ]
    if thinned[-1].moves < end.moves:
        thinned.append(thinned[-1]._replace(moves=end.moves, seconds=end.seconds))
    return tuple(thinned)


def _spread(points: Sequence[TracePoint]) -> list[int]:
    """Indices even on a scale that is half logarithmic and half linear in moves: dense early."""
    if len(points) <= MAX_POINTS - 3:
        return list(range(len(points)))
    last = points[-1].moves
    firsts: dict[int, int] = {}
    for index, point in enumerate(points):
        position = (math.log1p(point.moves) / math.log1p(last) + point.moves / last) / 2
        firsts.setdefault(int(position * (MAX_POINTS - 4)), index)
    return list(firsts.values())
