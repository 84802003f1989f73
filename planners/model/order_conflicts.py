"""Where the order between parts runs against the belt, in the terms of those who lay out a cell."""

import math
from typing import NamedTuple

from duoplan.planners.model.kinematics import TOLERANCE, window
from duoplan.planners.model.layout import ARMS, ArmName
from duoplan.planners.model.station import Station

_MOST_NAMED = 3


class Stretch(NamedTuple):
    """Where a workpiece can get a part, in pitches from the place of workpiece 1 at time 0."""

    first: float
    last: float


def stretches(station: Station) -> list[Stretch]:
    """[part]. On a stopped belt, the ends are those of the workpieces in reach."""
    belt, found = station.conveyor, []
    for index, part in enumerate(station.parts):
        x, y = station.target(part)
        windows = (window(station.arms[arm], y) for arm in _arms_of(station, index))
        ends = [end for span in windows if span for end in span]
        first = max((min(ends) - TOLERANCE - x) / belt.pitch, 0)
        last = (max(ends) + TOLERANCE - x) / belt.pitch
        if not belt.speed:
            first, last = math.ceil(first), min(math.floor(last), belt.workpieces - 1)
        found.append(Stretch(first, last))
    return found


def order_conflicts(station: Station) -> list[str]:
    """Pairs of parts of which the later can be placed only upstream of the earlier.

    On a stopped belt, one of them proves that there is no plan. On a moving belt it proves that
    none keeps up: the arm downstream could still wait for a workpiece for longer than a takt.
    """
    if not station.precedence:
        return []
    reach = stretches(station)
    # A part that no workpiece brings into reach is rule 5's fault, whatever the order.
    firsts = [(first if first <= last else 0.0, part) for part, (first, last) in enumerate(reach)]
    pairs = {
        station.parts[later].feeder: (earlier, later)
        for later, (first, earlier) in reversed(
            [*enumerate(station.precedence.running_max(firsts))]
        )
        if reach[later].first <= reach[later].last < first
    }
    reasons = [_explained(station, *pair) for pair in sorted(pairs.values())[:_MOST_NAMED]]
    if len(pairs) > _MOST_NAMED:
        reasons.append(f"the same holds for parts of {len(pairs) - _MOST_NAMED} more feeders")
    return reasons


def turning_back(station: Station) -> list[str]:
    """A pair of parts for which the arm downstream must work before the one upstream, if any."""
    upstream, downstream = sorted(ARMS, key=lambda arm: station.arms[arm].base[0])
    takes = station.zones.can_take
    marks = [(float(not taken), part) for part, taken in enumerate(takes[upstream])]
    for later, (is_downstream, earlier) in enumerate(station.precedence.running_max(marks)):
        if is_downstream and not takes[downstream][later]:
            cause = "so the arms must take turns at a workpiece that both reach"
            return [_explained(station, earlier, later, cause)]
    return []


def _explained(
    station: Station, earlier: int, later: int, cause: str = "but no workpiece is in reach of both"
) -> str:
    def whose(part: int) -> str:
        arms = _arms_of(station, part)
        return f"{arms[0]}'s alone" if len(arms) == 1 else "either arm's"

    one, other = station.parts[earlier], station.parts[later]
    remedy = f"move the feeder of {other.name!r}, {other.feeder!r}, downstream"
    if set(_arms_of(station, earlier)) & set(_arms_of(station, later)):
        remedy = "move the belt or the workpieces so that one has both places in reach"
    return (
        f"part {one.name!r} is {whose(earlier)} and must precede {other.name!r}, which is "
        f"{whose(later)}, {cause}; {remedy}"
    )


def _arms_of(station: Station, part: int) -> list[ArmName]:
    return [arm for arm in ARMS if station.zones.can_take[arm][part]]
