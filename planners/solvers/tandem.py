"""Our strongest search: annealing with a vectorised cost, more moves, and parallel tempering."""

from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import settings
from duoplan.planners.search.protocol import Budget, Search
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.tandem.settings import TandemSettings
from duoplan.planners.tandem.threads import search_in_threads


@settings
class Tandem(TandemSettings):
    def prepare(self, station: Station) -> None:
        warm_up(Tandem, station)

    def search(
        self, station: Station, *, seed: int, budget: Budget, start: Plan | None = None
    ) -> Search:
        return search_in_threads(station, seed, budget, self, start)
