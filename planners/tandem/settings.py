"""What can be set, and so tuned, in `tandem`."""

from typing import Annotated

from pydantic import Field

from duoplan.planners.model.step_counts import ExtraSteps
from duoplan.planners.model.validation import settings
from duoplan.planners.search.mixes import Weight
from duoplan.planners.search.schedules import Temperature


@settings
class Temperatures:
    """Relative, at five points of a cooling. Between them it changes geometrically."""

    start: Temperature = 0.3
    warm: Temperature = 0.085
    plateau: Temperature = 0.035
    cool: Temperature = 0.007
    end: Temperature = 0.002


@settings
class Shares:
    """A weight for each way of changing a plan, and how often a swap takes a run of steps."""

    any_part: Weight = 0.22
    nearby_part: Weight = 0.3
    other_arm: Weight = 0.2
    steps: Weight = 0.03
    arm_blocks: Weight = 0.13
    blocks: Weight = 0.05
    far_blocks: Weight = 0.07
    run_share: Annotated[float, Field(ge=0, le=1)] = 0.2

    def __post_init__(self) -> None:
        if not sum(self.weights):
            raise ValueError("the weights of the moves are all 0")

    @property
    def weights(self) -> tuple[float, ...]:
        """In the kernels' order."""
        swaps = self.any_part, self.nearby_part, self.other_arm, self.steps
        return *swaps, self.arm_blocks, self.blocks, self.far_blocks


@settings
class Ladder:
    """Parallel tempering, which takes the moves that one cooling does not need."""

    rungs: Annotated[int, Field(ge=1, le=64)] = 4
    spacing: Annotated[float, Field(ge=1e-3, le=100)] = 2.5
    """For N parts, each rung is hotter than the last by this over √N, as a share."""
    cooling: Annotated[float, Field(gt=0, le=1e12)] = 400
    """One cooling takes up to so many times N² moves."""


@settings
class TandemSettings:
    threads: Annotated[int, Field(ge=1, le=256)] = 1
    """So many independent searches, which share a budget of moves. The best plan wins."""
    extra_steps: ExtraSteps = None
    temperatures: Temperatures = Field(default_factory=Temperatures)
    shares: Shares = Field(default_factory=Shares)
    ladder: Ladder = Field(default_factory=Ladder)
