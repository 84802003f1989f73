"""Which arm can take which part, and what follows for the shape of a plan."""

import math
from dataclasses import dataclass

from duoplan.planners.model.kinematics import TOLERANCE, in_ring, turns_to, window
from duoplan.planners.model.layout import ARMS, ArmName, Feeder, Layout


@dataclass(frozen=True)
class Zones:
    """Tuples are indexed like `Station.parts`."""

    can_take: dict[ArmName, tuple[bool, ...]]
    shared: tuple[bool, ...]
    """Whether both arms serve the part's feeder."""
    gap: int | None
    """The least mB − mA that rule 3 allows; None if the arms can never work in one step."""

    def only(self, arm: ArmName) -> int:
        """How many parts no other arm can take."""
        return self.can_take["B" if arm == "A" else "A"].count(False)

    @property
    def steps(self) -> int:
        """The fewest steps that a plan can have."""
        parts = len(self.shared)
        if self.gap is None:
            return parts
        return max(math.ceil(parts / 2), self.only("A"), self.only("B"), sum(self.shared))

    def may_idle(self, arm: ArmName, steps: int) -> bool:
        """Whether some plan of so many steps leaves this arm idle."""
        return max(self.only(arm), len(self.shared) - steps) < steps


def serves(layout: Layout, arm: ArmName, feeder: Feeder) -> bool:
    robot = layout.arms[arm]
    return arm in feeder.arms and in_ring(robot, feeder.at) and turns_to(robot, feeder.at)


def find_zones(layout: Layout) -> Zones:
    served = {
        arm: {feeder.name for feeder in layout.feeders if serves(layout, arm, feeder)}
        for arm in ARMS
    }
    can_take = {
        arm: tuple(
            part.feeder in served[arm]
            and window(layout.arms[arm], layout.target(part)[1]) is not None
            for part in layout.parts
        )
        for arm in ARMS
    }
    served_by_both = served["A"] & served["B"]
    belt = layout.conveyor
    gaps = (k for k in range(1, belt.workpieces) if k * belt.pitch > belt.clearance + TOLERANCE)
    return Zones(
        can_take=can_take,
        shared=tuple(part.feeder in served_by_both for part in layout.parts),
        gap=next(gaps, None),
    )
