"""A lower bound on the makespan of a station of any size."""

import math
from functools import lru_cache
from numbers import Real

from duoplan.planners.errors import InputError, NoFeasiblePlanError
from duoplan.planners.kernels.model.arrays import build_arrays, in_reach
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import in_steps, most_steps
from duoplan.planners.proofs.column_generation.bound import lagrangian_bound
from duoplan.planners.proofs.flow.bound import flow_bound
from duoplan.planners.search.protocol import BOUND_SECONDS, Budget, Search
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.tandem import Tandem

# A twentieth of the effort finds a plan to beat.
_MOVES_BY_EFFORT, _FEWEST_MOVES = 200_000, 100_000
# With more workpieces than this in a window, a move and a proof take longer, by such a power of
# their number. Arms that place together try them in pairs.
_USUAL_REACH, _GROWTH = 12, {"step": 1.0, "place": 1.5}
_STEPS_A_MOVE = 5  # A move of the search costs about as much as timing so many steps.
_MOST_PROOF_SECONDS = 60
_DOUBTFUL_GAP = 0.05  # Beyond it, prices may have had too little time, and the flow may do better.


def lower_bound(
    station: Station, steps: int | None = None, *, seconds: float = BOUND_SECONDS
) -> float:
    """A makespan, in seconds, that no plan of so many steps can beat; by default, of the fewest.

    It leaves rules 6 and 7 aside, and so holds with or without them.

    Args:
        station: The station.
        steps: The plans' number of steps.
        seconds: The effort. It is counted in work, not by a clock, so that the same arguments
            give the same bound. With 0, the bound is 0.
    """
    fewest, most = station.zones.steps, most_steps(station)[0]
    if steps is not None and not fewest <= steps <= most:
        raise InputError(f"steps: this station's plans have {in_steps(fewest, most)}, not {steps}")
    check_effort(seconds)
    relaxed = station.without_radii().without_order()
    return _bound(relaxed, (steps or fewest) - fewest, seconds) if seconds else 0.0


def check_effort(seconds: object) -> None:
    if not (isinstance(seconds, Real) and 0 <= float(seconds) < math.inf):
        raise InputError(f"the bound's seconds should be a number from 0, got {seconds!r}")


@lru_cache(maxsize=32)
def _bound(station: Station, extra_steps: int, seconds: float) -> float:
    steps = station.zones.steps + extra_steps
    try:
        search = _plan_to_beat(station, extra_steps, seconds)
    except NoFeasiblePlanError:
        return flow_bound(station, 1e9, steps)
    # The search's own estimate only steers the effort: both bounds hold whatever it is.
    bound, makespan = search.lower_bound or 0.0, search.trace[-1].best
    if not search.proved:
        bound = max(bound, lagrangian_bound(station, search.plan, seconds))
    if makespan > (1 + _DOUBTFUL_GAP) * bound:
        bound = max(bound, flow_bound(station, makespan, steps))
    return float(bound)


def _plan_to_beat(station: Station, extra_steps: int, seconds: float) -> Search:
    """A good plan, with a proof if that fits the effort."""
    slowness = max(in_reach(build_arrays(station)) / _USUAL_REACH, 1) ** _GROWTH[station.sync]
    moves = max(_MOVES_BY_EFFORT * seconds, _FEWEST_MOVES) / slowness
    exact, tandem = Exact(extra_steps=extra_steps), Tandem(extra_steps=extra_steps)
    affordable = min(seconds, _MOST_PROOF_SECONDS) / slowness
    if exact.proof_seconds(station) < affordable:
        return exact.attempt(station, 0, Budget(moves=round(2 * moves)), affordable=affordable)
    # A move that repairs a start times every step, so the search for one has fewer of them.
    repairs = Budget(moves=math.ceil(_STEPS_A_MOVE * moves / (station.zones.steps + extra_steps)))
    first = tandem.search(station, seed=0, budget=repairs)
    start = first.plan if "repair" in first.move_counts else None
    return tandem.search(station, seed=0, budget=Budget(moves=round(moves)), start=start)
