"""The best plan within the budget: a proof where one fits, and otherwise `tandem`."""

from typing import ClassVar

from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import settings
from duoplan.planners.search import rates
from duoplan.planners.search.pacing import nominal_seconds
from duoplan.planners.search.protocol import Abilities, Budget, Search
from duoplan.planners.search.starts import extra_steps_of
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.solvers.exact import Exact
from duoplan.planners.solvers.tandem import Tandem

_HEADROOM = 2  # The estimate covers only the proof's tables.


@settings
class Auto(Tandem):
    abilities: ClassVar[Abilities] = Abilities(default_budget=Budget(seconds=10), states_bound=True)

    def prepare(self, station: Station) -> None:
        warm_up(Exact, station)

    def search(
        self, station: Station, *, seed: int, budget: Budget, start: Plan | None = None
    ) -> Search:
        exact = Exact(extra_steps=extra_steps_of(station, start, self.extra_steps))
        affordable = nominal_seconds(budget, rates.PROVING) / _HEADROOM
        if exact.proof_seconds(station) < affordable:
            return exact.attempt(station, seed, budget, start, affordable=affordable, tandem=self)
        return super().search(station, seed=seed, budget=budget, start=start)
