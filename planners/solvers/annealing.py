"""The paper's simulated annealing: its descent, at a temperature."""

from pydantic import Field

from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import settings
from duoplan.planners.search.driver import Driver, TemperatureAt
from duoplan.planners.search.schedules import Geometric, Schedule
from duoplan.planners.search.warm_up import warm_up
from duoplan.planners.solvers.descent import Descent

__all__ = ["Annealing", "Descent"]  # Users' files name Descent by this path too.


@settings
class Annealing(Descent):
    """Accepts a worse plan with probability exp(−ΔE/T), as T falls."""

    schedule: Schedule = Field(default_factory=Geometric)

    def prepare(self, station: Station) -> None:
        warm_up(Annealing, station)

    def _cooling(self, driver: Driver) -> TemperatureAt:
        return driver.cooling(self.schedule.temperature, relative=self.schedule.unit == "relative")
