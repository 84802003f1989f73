"""What can be set, and so tuned, in `tandem`."""

from typing import Annotated

from pydantic import Field

from duoplan.planners.model.step_counts import ExtraSteps
from duoplan.planners.model.validation import settings
from duoplan.planners.search.mixes import Weight
from duoplan.planners.search.schedules import Temperature


@settings
class Temperatures:
    """At five points of a cooling, in multiples of the station's scale.

    Between them the temperature changes geometrically.
    """

    start: Temperature = 0.7
    warm: Temperature = 0.24
    plateau: Temperature = 0.06
    cool: Temperature = 0.009
    end: Temperature = 0.001

    @property
    def in_order(self) -> tuple[float, ...]:
        return self.start, self.warm, self.plateau, self.cool, self.end


@settings
class Shares:
    """A weight for each way of changing a plan, and how often a swap takes a run of steps."""

    any_part: Weight = 0.15
    close_part: Weight = 0.08
    nearby_part: Weight = 0.2
    other_arm: Weight = 0.2
    steps: Weight = 0.1
    arm_blocks: Weight = 0.09
    blocks: Weight = 0.17
    far_blocks: Weight = 0.08
    run_share: Annotated[float, Field(ge=0, le=1)] = 0.2
    segments: Weight = 0.2

    def __post_init__(self) -> None:
        if not sum(self.weights):
            raise ValueError("the weights of the moves are all 0")

    @property
    def weights(self) -> tuple[float, ...]:
        """In the kernels' order."""
        swaps = self.any_part, self.close_part, self.nearby_part, self.other_arm, self.steps
        return *swaps, self.arm_blocks, self.blocks, self.far_blocks, self.segments


@settings
class Scouts:
    """Short coolings that come first, if at least two fit."""

    share: Annotated[float, Field(ge=0, le=0.9)] = 0.3
    """Of the budget."""
    length: Annotated[float, Field(gt=0, le=1e12)] = 30
    """For N parts, each takes at least so many times N² moves."""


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
    """So many searches, which share a budget of moves, and pass on their better plans."""
    extra_steps: ExtraSteps = None
    misses: Annotated[float, Field(ge=0, lt=1)] = 0.04
    """The share of good moves that it may give up on, so as to give up on bad ones sooner."""
    temperatures: Temperatures = Field(default_factory=Temperatures)
    shares: Shares = Field(default_factory=Shares)
    scouts: Scouts = Field(default_factory=Scouts)
    ladder: Ladder = Field(default_factory=Ladder)
