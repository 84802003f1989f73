"""The best plan within the budget: a proof where one fits, and otherwise `tandem`."""

from typing import ClassVar

from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.protocol import Budget, Search
from duoplan.planners.solvers.tandem import Tandem, Threads, nominal_seconds
from duoplan.planners.solvers.validated import settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station

_HEADROOM = 2  # The estimate covers only the proof's tables.
_MOVES_A_SECOND = 2_500_000  # A proof's tables count no moves, so it is given this rate.


@settings
class Auto:
    default_budget: ClassVar[Budget] = Budget(seconds=10)
    states_bound: ClassVar[bool] = True

    threads: Threads = 1

    def prepare(self, station: Station) -> None:
        warm_up(Exact)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        exact = Exact()
        fits = _HEADROOM * exact.proof_seconds(station) < nominal_seconds(budget, _MOVES_A_SECOND)
        return (exact if fits else Tandem(threads=self.threads)).search(
            station, seed=seed, budget=budget
        )
