"""The paper's simulated annealing and simple descent."""

from functools import partial
from typing import Annotated

from pydantic import Field

from duoplan.planners.solvers.protocol import Budget, Search
from duoplan.planners.solvers.settings import Geometric, Mix, Schedule, Workpieces, move_weights
from duoplan.planners.solvers.validated import Count, settings
from duoplan.planners.solvers.warm_up import warm_up
from duoplan.planners.station import Station


@settings
class Descent:
    """Accepts only the moves that improve the plan."""

    workpieces: Workpieces = "optimal"
    workpiece_share: Annotated[float, Field(ge=0, lt=1)] = 0.3
    """With searched workpieces, the share of moves that change one."""
    patience: Count | None = None
    """Stop after so many moves without a new best plan."""
    mix: Mix = Field(default_factory=Mix)

    def prepare(self, station: Station) -> None:
        warm_up(Annealing)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self._walk(station, seed, budget, schedule=None)

    def _walk(
        self, station: Station, seed: int, budget: Budget, schedule: Schedule | None
    ) -> Search:
        from duoplan.planners.kernels.walk import advance
        from duoplan.planners.solvers.walking import Walker

        searched = self.workpieces == "searched"
        walker = Walker(station, seed, budget, searched=searched)
        weights = move_weights(self.mix, self.workpiece_share if searched else 0.0)
        kernel = partial(
            advance, walker.timing, walker.rng, walker.walk, weights, self.mix.block_length
        )
        return walker.run(kernel, schedule, patience=self.patience)


@settings
class Annealing(Descent):
    """Accepts a worse plan with probability exp(−ΔE/T), as T falls."""

    schedule: Schedule = Field(default_factory=Geometric)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self._walk(station, seed, budget, self.schedule)
