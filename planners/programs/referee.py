"""Timing the plans that a program prints, and keeping the best."""

import json
import math
from typing import Any

import numpy as np

from duoplan.planners.errors import InputError
from duoplan.planners.files import MAX_FILE_BYTES
from duoplan.planners.kernels.guard import build_guard
from duoplan.planners.kernels.model.arrays import Ints, build_arrays, with_steps
from duoplan.planners.kernels.model.plans import complete, plan_rows, to_plan
from duoplan.planners.kernels.model.rules import FREE
from duoplan.planners.kernels.model.tables import Tables, build_tables
from duoplan.planners.kernels.walk.completion import safe_makespan
from duoplan.planners.kernels.walk.drafts import Draft
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.plan import parse_plan
from duoplan.planners.model.plan_rules import check_rules
from duoplan.planners.model.station import Station
from duoplan.planners.programs.execution import Line
from duoplan.planners.search.protocol import Budget, Search, TracePoint
from duoplan.planners.search.warm_up import EveryTool, warm_up


def load_kernels(station: Station) -> None:
    """A program's clock does not stand still for us, so this comes before it starts."""
    complete(build_arrays(station), np.zeros((0, 2), np.int32))
    if station.is_constrained:
        warm_up(EveryTool, station)


class Referee:
    def __init__(self, station: Station) -> None:
        self._station, self._arrays = station, build_arrays(station)
        self._tables: Tables | None = None
        self._guard = build_guard(self._arrays, station.precedence)
        self._best: tuple[Ints, Ints] | None = None
        self._trace: list[TracePoint] = []
        self._plans = self._stated_moves = self._passed_over = 0
        self._first_fault = ""
        self.makespan = math.inf
        """The shortest so far."""

    def judge(self, line: Line) -> None:
        try:
            answer = _parsed(line)
            self._stated_moves = max(self._stated_moves, _stated_moves(answer))
            if "steps" in answer:
                self._plans += 1
                self._judge_plan(answer["steps"], line.seconds)
        except InputError as fault:
            self._passed_over += 1
            self._first_fault = self._first_fault or f"at {line.seconds:.3f} s: {fault}"

    @property
    def faults(self) -> str:
        """Empty if there were none."""
        count = f"{self._passed_over:,} of its lines were passed over"
        return f"{count}, the first {self._first_fault}" if self._passed_over else ""

    def search(self, budget: Budget) -> Search | None:
        """None if no plan was legal."""
        if not self._best:
            return None
        # Under a budget of moves, only the program's own count can show that it kept to it.
        moves = self._stated_moves or (0 if budget.moves else self._plans)
        return Search(to_plan(self._station, *self._best), moves, tuple(self._trace))

    def _judge_plan(self, steps: Any, seconds: float) -> None:
        order, given = self._rows(steps)
        makespan, workpieces = self._complete(order, given)
        # The kernel agrees with the evaluator, but knows no rule 6 or 7, and names no fault.
        is_unexplained = makespan == math.inf and not self._first_fault
        if is_unexplained or (self._guard and makespan < self.makespan):
            plan = to_plan(self._station, order, workpieces)
            makespan = evaluate(self._station, plan).makespan
        if makespan == math.inf:
            raise InputError("it breaks rule 5")
        if makespan < self.makespan:
            self.makespan, self._best = makespan, (order, workpieces)
            moves = self._stated_moves or self._plans
            self._trace.append(TracePoint(moves, seconds, makespan, makespan))

    def _rows(self, steps: Any) -> tuple[Ints, Ints]:
        """The order and the workpieces, if they obey rules 1 to 4. Those left to us are FREE."""
        # Meanwhile they stand as far apart as can be, which rule 3 allows if it allows any.
        stand_ins, left_to_us = (1, self._station.conveyor.workpieces), []
        for index, step in enumerate(steps if isinstance(steps, list) else ()):
            for arm, name in enumerate(ARMS if isinstance(step, dict) else ()):
                if isinstance(task := step.get(name), dict) and task.get("workpiece") is None:
                    task["workpiece"] = stand_ins[arm]
                    left_to_us.append((index, arm))
        check_rules(self._station, plan := parse_plan({"steps": steps}))
        order, workpieces = plan_rows(self._station, plan)
        for place in left_to_us:
            workpieces[place] = FREE
        return order, workpieces

    def _complete(self, order: Ints, given: Ints) -> tuple[float, Ints]:
        """Choose the FREE workpieces. Where it can, it keeps rules 6 and 7 too."""
        arrays = with_steps(self._station, self._arrays, len(order))
        if self._guard and (given == FREE).any():
            self._tables = (self._tables or build_tables(arrays))._replace(arrays=arrays)
            draft = Draft(order, given.copy(), searched=True)
            if safe_makespan(self._tables, self._guard, draft) < math.inf:
                given = draft.workpieces
        return complete(arrays, order, given)


def _parsed(line: Line) -> dict[str, Any]:
    if line.text is None:
        raise InputError(f"it is longer than the limit of {MAX_FILE_BYTES >> 20} MB")
    try:
        answer: dict[str, Any] = json.loads(line.text.strip())
    except (ValueError, RecursionError) as error:
        raise InputError(f"it is not JSON: {error}") from None
    return answer


def _stated_moves(answer: dict[str, Any]) -> int:
    moves = answer.get("moves", 0)
    if type(moves) not in (int, float) or not 0 <= moves < 2**63:
        raise InputError(f"moves should be a count, got {json.dumps(moves)[:40]}")
    return int(moves)
