"""Why the arms touch, in the terms of the people who lay out the cell."""

import math
from bisect import bisect
from collections import Counter

from duoplan.planners.model.distances import GRAZE, link_distance
from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.layout import ARMS, ArmName, Point
from duoplan.planners.model.motion import Activity, standing
from duoplan.planners.model.station import Station

_MOST_NAMED = 3
_MOST_COMPARED = 200  # Feeders, each with every stop of the other arm.


def unavoidable_clashes(station: Station) -> list[str]:
    """Reasons for which the arms touch in every plan, of any length."""
    arms, needed = station.arms, station.arms.apart + GRAZE
    if (between := math.dist(arms.A.base, arms.B.base)) < needed:
        return [f"the bases are only {between:.3f} m apart"]
    feeders = {arm: _feeders_of(station, arm) for arm in ARMS}
    widest: dict[str, list[tuple[float, ArmName]]] = {}
    for arm, other in (ARMS, ARMS[::-1]):
        stops = [*filter(None, [arms[other].park]), *feeders[other].values()]
        if not feeders[arm]:
            continue
        at_feeders = standing(arms[arm], list(feeders[arm].values()))
        others = standing(arms[other], stops)
        # Most feeders are clear of the first stop, which spares comparing them with the rest.
        suspects = (link_distance(at_feeders, others[:, :1]) < needed).nonzero()[0][:_MOST_COMPARED]
        names = list(feeders[arm])
        for index in suspects:
            if (most := float(link_distance(at_feeders[:, index, None], others).max())) < needed:
                widest.setdefault(names[index], []).append((most, arm))
    stranded = [
        (name, *max(found))
        for name, found in widest.items()
        if len(found) == sum(name in feeders[arm] for arm in ARMS)
    ]
    reasons = [
        f"at feeder {name!r}, arm {arm} is within {distance:.3f} m of the other arm, whether "
        "that one parks or stands at any of its feeders"
        for name, distance, arm in stranded[:_MOST_NAMED]
    ]
    if len(stranded) > _MOST_NAMED:
        reasons.append(f"the same holds for {len(stranded) - _MOST_NAMED} more feeders")
    return reasons


def clashes_in(station: Station, evaluation: Evaluation) -> list[str]:
    """What the arms are doing when they touch in this plan, the most frequent first."""
    counts: Counter[str] = Counter()
    nearest: dict[str, float] = {}
    for approach in evaluation.touching:
        clash = " while ".join(
            f"arm {arm} {_doing(station, evaluation.timelines[arm], approach.time)}" for arm in ARMS
        )
        counts[clash] += 1
        nearest[clash] = min(nearest.get(clash, math.inf), approach.distance)
    return [
        f"{nearest[clash]:.3f} m apart when {clash}" for clash, _ in counts.most_common(_MOST_NAMED)
    ]


def inward_elbows(station: Station) -> list[str]:
    """A right elbow lies to the right of the line from the base to the gripper, and so on."""
    reasons = []
    for name, other in (ARMS, ARMS[::-1]):
        arm = station.arms[name]
        facing_up = station.conveyor.first[1] > arm.base[1]
        across = station.arms[other].base[0] - arm.base[0]
        if across and (arm.elbow == "right") == ((across > 0) == facing_up):
            outward = "left" if arm.elbow == "right" else "right"
            reasons.append(
                f"arm {name}'s elbow points inward, towards arm {other}; "
                f"arms.{name}.elbow: {outward} turns it away"
            )
    return reasons


def _feeders_of(station: Station, arm: ArmName) -> dict[str, Point]:
    parts = zip(station.parts, station.zones.can_take[arm], strict=True)
    return {part.feeder: station.feeder_by_name[part.feeder].at for part, takes in parts if takes}


def _doing(station: Station, timeline: tuple[Activity, ...], time: float) -> str:
    def stop_of(activity: Activity) -> str:
        if activity.part is None:
            return "its park"
        return f"feeder {station.parts[station.part_index[activity.part]].feeder!r}"

    index = bisect(timeline, time, key=lambda activity: activity.start) - 1
    now = timeline[index]
    following = next((a for a in timeline[index:] if a.step > now.step), timeline[0])
    if now.kind == "return" and time < now.end:
        return f"moves to {stop_of(following)}"
    if now.kind == "return" or (timeline[index - 1].kind, timeline[index - 1].step) == (
        "return",
        now.step,
    ):
        return f"is at {stop_of(following)}"
    if now.kind == "pick" or now.part is None:
        return f"is at {stop_of(now)}"
    if now.kind == "travel":
        return f"comes from {stop_of(now)}"
    return f"is over workpiece {now.workpiece} with a part from {stop_of(now)}"
