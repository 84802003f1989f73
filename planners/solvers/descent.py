"""The paper's simple descent."""

from typing import Annotated

from pydantic import Field

from duoplan.planners.kernels.walk.annealing import advance
from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station
from duoplan.planners.model.step_counts import ExtraSteps
from duoplan.planners.model.validation import Count, settings
from duoplan.planners.search.driver import Driver, TemperatureAt
from duoplan.planners.search.mixes import Mix, Workpieces, move_weights
from duoplan.planners.search.protocol import Budget, Search
from duoplan.planners.search.warm_up import warm_up


@settings
class Descent:
    """Accepts only the moves that improve the plan."""

    workpieces: Workpieces = "optimal"
    workpiece_share: Annotated[float, Field(ge=0, lt=1)] = 0.3
    """With searched workpieces, the share of moves that change one."""
    patience: Count | None = None
    """Stop after so many moves without a new best plan."""
    extra_steps: ExtraSteps = None
    mix: Mix = Field(default_factory=Mix)

    def prepare(self, station: Station) -> None:
        warm_up(Descent, station)

    def search(
        self, station: Station, *, seed: int, budget: Budget, start: Plan | None = None
    ) -> Search:
        searched = self.workpieces == "searched"
        driver = Driver(
            station, seed, budget, searched=searched, extra_steps=self.extra_steps, start=start
        )
        weights = move_weights(self.mix, self.workpiece_share if searched else 0.0)
        cooling = self._cooling(driver)

        def try_moves(moves: int) -> bool:
            temperatures = cooling(driver.progress()), cooling(driver.progress(moves))
            walking = driver.tables, driver.guard, driver.rng, driver.walk
            return advance(*walking, weights, self.mix.block_length, moves, temperatures)

        return driver.run(try_moves, cooling, patience=self.patience)

    def _cooling(self, driver: Driver) -> TemperatureAt:
        return lambda progress: 0.0
