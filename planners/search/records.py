"""The best drafts that a search has passed. Its tables chose them, so one may yet be illegal."""

import math

import numpy as np

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.kernels.collisions.certificate import legal_workpieces
from duoplan.planners.kernels.model.arrays import Arrays, Ints, with_steps
from duoplan.planners.kernels.model.plans import to_plan
from duoplan.planners.kernels.walk.drafts import Draft, snapshot
from duoplan.planners.model.evaluator import time_plan
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps
from duoplan.planners.search.pacing import Pacer

_MOST_KEPT, _TABLES_ERROR = 64, 2e-5


class Records:
    def __init__(self, station: Station, arrays: Arrays, pacer: Pacer) -> None:
        self._station, self._arrays, self._pacer = station, arrays, pacer
        self._drafts: list[Draft] = []

    @property
    def latest(self) -> Draft:
        return self._drafts[-1]

    def add(self, best: Draft, estimate: float = math.inf) -> None:
        """If its `estimate` is about the target, the evaluator says whether that is reached."""
        if len(self._drafts) == _MOST_KEPT:
            del self._drafts[1:-1:2]
        self._drafts.append(snapshot(best))
        near = estimate <= self._pacer.target * (1 + _TABLES_ERROR)
        if near and (plan := legal_plan(self._station, self._arrays, best)):
            self._pacer.confirm(time_plan(self._station, plan).makespan)

    def best_plan(self) -> Plan:
        """Of the latest draft that is legal when timed without tables."""
        for draft in reversed(self._drafts):
            if plan := legal_plan(self._station, self._arrays, draft):
                return plan
        raise NoFeasiblePlanError(
            f"no feasible plan was found with {in_steps(self._arrays.steps)}: those that came "
            "nearest overstep a window's edge by a hair. Slow the belt, or try solver=exact"
        )


def legal_plan(station: Station, arrays: Arrays, draft: Draft) -> Plan | None:
    """The draft as a plan, if it obeys every rule when timed without tables."""
    workpieces = legal_pieces(station, arrays, draft)
    return None if workpieces is None else to_plan(station, draft.order, workpieces)


def legal_pieces(station: Station, arrays: Arrays, draft: Draft) -> Ints | None:
    """The workpieces of `legal_plan`. The arrays may be for any number of steps."""
    if station.precedence:
        slots = np.argsort(draft.workpieces.ravel(), kind="stable")
        received = draft.order.ravel()[slots]
        if station.precedence.first_breach(received[received != arrays.idle].tolist()):
            return None
    given = draft.workpieces if draft.searched or station.is_constrained else None
    return legal_workpieces(with_steps(station, arrays, len(draft.order)), draft.order, given)
