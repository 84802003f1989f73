"""A lower bound on the makespan of a station of any size."""

from functools import lru_cache

from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.evaluator import evaluate
from duoplan.planners.model.station import Station
from duoplan.planners.proofs.flow import flow_bound
from duoplan.planners.search.protocol import Budget
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.tandem import Tandem

_MOST_PROOF_SECONDS = 2.5
_MOVES = 1_000_000


@lru_cache(maxsize=32)
def lower_bound(station: Station) -> float:
    """A makespan, in seconds, that no plan of the fewest steps can beat.

    It takes a few seconds, and is always the same for the same station.
    """

    exact, budget = Exact(), Budget(moves=_MOVES)
    try:
        if exact.proof_seconds(station) < _MOST_PROOF_SECONDS:
            search = exact.attempt(station, 0, budget, proof_fits=True)
        else:
            search = Tandem().search(station, seed=0, budget=budget)
    except NoFeasiblePlanError:
        return flow_bound(station, 1e9)
    known = search.lower_bound or 0.0
    return (
        known
        if search.proved
        else max(known, flow_bound(station, evaluate(station, search.plan).makespan))
    )
