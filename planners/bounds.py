"""A lower bound on the makespan of a station of any size."""

from functools import lru_cache

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps, most_steps
from duoplan.planners.proofs.flow import flow_bound
from duoplan.planners.search.protocol import Budget
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.tandem import Tandem

_MOST_PROOF_SECONDS = 2.5
_MOVES = 1_000_000


def lower_bound(station: Station, steps: int | None = None) -> float:
    """A makespan, in seconds, that no plan of so many steps can beat; by default, of the fewest.

    It takes a few seconds, and is always the same for the same station. It leaves rule 6 aside,
    and so holds with or without it.
    """
    fewest, most = station.zones.steps, most_steps(station)[0]
    if steps is not None and not fewest <= steps <= most:
        raise InputError(f"steps: this station's plans have {in_steps(fewest, most)}, not {steps}")
    return _bound(station.without_radii(), (steps or fewest) - fewest)


@lru_cache(maxsize=32)
def _bound(station: Station, extra_steps: int) -> float:
    exact, budget = Exact(extra_steps=extra_steps), Budget(moves=_MOVES)
    steps = station.zones.steps + extra_steps
    try:
        if exact.proof_seconds(station) < _MOST_PROOF_SECONDS:
            search = exact.attempt(station, 0, budget, affordable=_MOST_PROOF_SECONDS)
        else:
            search = Tandem(extra_steps=extra_steps).search(station, seed=0, budget=budget)
    except NoFeasiblePlanError:
        return flow_bound(station, 1e9, steps)
    known = search.lower_bound or 0.0
    if search.proved:
        return known
    return max(known, flow_bound(station, evaluate(station, search.plan).makespan, steps))
