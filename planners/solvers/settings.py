"""Move mixes and temperature schedules."""

import math
from typing import Annotated, ClassVar, Literal

import numpy as np
from pydantic import Field

from duoplan.planners.solvers.validated import Count, settings

Workpieces = Literal["optimal", "searched"]
Weight = Annotated[float, Field(ge=0, le=1e12)]
Temperature = Annotated[float, Field(ge=1e-12, le=1e12)]


@settings
class Mix:
    """The weights of the paper's three moves. Only their ratios matter."""

    two_element: Weight = 0.805
    four_element: Weight = 0.005
    block: Weight = 0.19
    block_length: Count = 4
    """The most steps in each of a block exchange's two runs."""

    def __post_init__(self) -> None:
        if not self.two_element + self.four_element + self.block:
            raise ValueError("two_element, four_element and block are all 0")


def move_weights(mix: Mix, workpiece_share: float = 0.0) -> np.ndarray:
    """Each kind of move's share, in the kernels' order."""
    exchanges = np.array([mix.two_element, mix.four_element, mix.block], float)
    return np.append(exchanges / exchanges.sum() * (1 - workpiece_share), workpiece_share)


@settings
class Schedule:
    """A temperature that falls from `start` to `end` as the budget is spent."""

    name: ClassVar[str]

    start: Temperature = 0.65
    end: Temperature = 0.0075
    unit: Literal["relative", "seconds"] = "relative"
    """Relative temperatures are multiples of the spread of the station's step times."""

    def __post_init__(self) -> None:
        if self.end > self.start:
            raise ValueError(f"end = {self.end:g} is above start = {self.start:g}")

    def temperature(self, progress: float) -> float:
        """The temperature, in `unit`, when that share of the budget is spent."""
        raise NotImplementedError


@settings
class Geometric(Schedule):
    name: ClassVar[str] = "geometric"

    def temperature(self, progress: float) -> float:
        return self.start * math.pow(self.end / self.start, progress)


@settings
class Linear(Schedule):
    name: ClassVar[str] = "linear"

    def temperature(self, progress: float) -> float:
        return self.start * (1 - progress) + self.end * progress


@settings
class LundyMees(Schedule):
    """T ← T / (1 + βT), under which 1/T rises linearly."""

    name: ClassVar[str] = "lundy-mees"

    def temperature(self, progress: float) -> float:
        return 1 / ((1 - progress) / self.start + progress / self.end)


@settings
class Reheating(Schedule):
    """Geometric cooling to `end`, `reheats` + 1 times, each from `decay` times the last peak."""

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
