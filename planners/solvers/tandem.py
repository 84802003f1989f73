"""Our strongest search: annealing with a vectorised cost, more moves, and parallel tempering."""

from typing import Annotated

from pydantic import Field

from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps
from duoplan.planners.model.validation import settings
from duoplan.planners.search.protocol import Budget, Search
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.tandem.threads import search_in_threads

Threads = Annotated[int, Field(ge=1, le=256)]


@settings
class Tandem:
    threads: Threads = 1
    """So many independent searches, which share a budget of moves. The best plan wins."""
    extra_steps: ExtraSteps = None

    def prepare(self, station: Station) -> None:
        warm_up(Tandem, station)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return search_in_threads(
            station, seed, budget, threads=self.threads, extra_steps=self.extra_steps
        )
