"""The best plan within the budget: a proof where one fits, and otherwise `tandem`."""

from typing import ClassVar

from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import settings
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Abilities, Budget, Search
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.tandem import Tandem, Threads

_HEADROOM = 2  # The estimate covers only the proof's tables.
_MOVES_A_SECOND = 2_500_000  # A proof's tables count no moves, so it is given this rate.


@settings
class Auto:
    abilities: ClassVar[Abilities] = Abilities(default_budget=Budget(seconds=10), states_bound=True)

    threads: Threads = 1

    def prepare(self, station: Station) -> None:
        warm_up(Exact)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        exact = Exact()
        if _HEADROOM * exact.proof_seconds(station) < nominal_seconds(budget, _MOVES_A_SECOND):
            return exact.attempt(station, seed, budget, proof_fits=True)
        return Tandem(threads=self.threads).search(station, seed=seed, budget=budget)
