"""The paper's simulated annealing and simple descent."""

from functools import partial
from typing import Annotated

import numpy as np
from pydantic import Field

from duoplan.planners.solvers.protocol import Budget, Search
from duoplan.planners.solvers.settings import Geometric, Mix, Schedule, Workpieces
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

        walker = Walker(station, seed, budget, searched=self.workpieces == "searched")
        kernel = partial(
            advance, walker.timing, walker.rng, walker.walk, self._weights(), self.mix.block_length
        )
        return walker.run(kernel, schedule, patience=self.patience)

    def _weights(self) -> np.ndarray:
        share = self.workpiece_share if self.workpieces == "searched" else 0.0
        exchanges = np.array([self.mix.two_element, self.mix.four_element, self.mix.block], float)
        return np.append(exchanges / exchanges.sum() * (1 - share), share)


@settings
class Annealing(Descent):
    """Accepts a worse plan with probability exp(−ΔE/T), as T falls."""

    schedule: Schedule = Field(default_factory=Geometric)

    def search(self, station: Station, *, seed: int, budget: Budget) -> Search:
        return self._walk(station, seed, budget, self.schedule)
