"""Temperature schedules."""

import math
from typing import Annotated, ClassVar, Literal

from pydantic import Field

from duoplan.planners.model.validation import settings

Temperature = Annotated[float, Field(ge=1e-12, le=1e12)]


@settings
class Schedule:
    """A temperature that falls from `start` to `end` as the budget is spent."""

    name: ClassVar[str]

    start: Temperature = 0.65
    end: Temperature = 0.0075
    unit: Literal["relative", "seconds"] = "relative"

    def __post_init__(self) -> None:
        if self.end > self.start:
            raise ValueError(f"end = {self.end:g} is above start = {self.start:g}")

    def temperature(self, progress: float) -> float:
        """The temperature, in `unit`, when that share of the budget is spent."""
        raise NotImplementedError


@settings
class Geometric(Schedule):
    """A temperature that falls by the same factor with every move.

    Args:
        start: The first temperature, in `unit`.
        end: The last.
        unit: `seconds`, or `relative` for multiples of the spread of the station's step times.
    """

    name: ClassVar[str] = "geometric"

    def temperature(self, progress: float) -> float:
        return self.start * math.pow(self.end / self.start, progress)


@settings
class Linear(Schedule):
    """A temperature that falls by the same amount with every move.

    It takes `start`, `end` and `unit`, as `Geometric` does.
    """

    name: ClassVar[str] = "linear"

    def temperature(self, progress: float) -> float:
        return self.start * (1 - progress) + self.end * progress


@settings
class LundyMees(Schedule):
    """A temperature that falls fast at first: T ← T / (1 + βT), so that 1/T rises linearly.

    It takes `start`, `end` and `unit`, as `Geometric` does.
    """

    name: ClassVar[str] = "lundy-mees"

    def temperature(self, progress: float) -> float:
        return 1 / ((1 - progress) / self.start + progress / self.end)


@settings
class Reheating(Schedule):
    """Geometric cooling, several times over. It takes `start`, `end` and `unit` too.

    Args:
        reheats: The coolings after the first.
        decay: Each cooling starts at this share of the last one's start.
    """

    name: ClassVar[str] = "reheating"

    reheats: Annotated[int, Field(ge=0, le=1000)] = 3
    decay: Annotated[float, Field(gt=0, le=1)] = 0.6

    def temperature(self, progress: float) -> float:
        cycles = progress * (self.reheats + 1)
        cycle = min(int(cycles), self.reheats)
        peak = max(self.start * self.decay**cycle, self.end)
        return peak * math.pow(self.end / peak, cycles - cycle)


SCHEDULES: dict[str, type[Schedule]] = {
    schedule.name: schedule for schedule in (Geometric, Linear, LundyMees, Reheating)
}
