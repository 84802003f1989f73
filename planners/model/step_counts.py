"""How many steps a solver's plans may have."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import Field

from duoplan.planners.errors import InputError, NotApplicableError
from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.station import Station

ExtraSteps = Annotated[int, Field(ge=0)] | None
"""Steps beyond the fewest. With None, steps are added only if no legal plan is found without."""


def step_counts(station: Station, extra_steps: int | None) -> range:
    """The numbers of steps to try, in order."""
    fewest, (most, reason) = station.zones.steps, most_steps(station)
    if extra_steps is None:
        return range(fewest, most + 1)
    if not isinstance(extra_steps, int) or extra_steps < 0:
        raise InputError(f"extra_steps: should be a whole number from 0, got {extra_steps!r}")
    if fewest + extra_steps > most:
        raise NotApplicableError(
            f"extra_steps: {extra_steps} is too many. This station's plans have at least "
            f"{in_steps(fewest)} and at most {most}, as {reason}"
        )
    return range(fewest + extra_steps, fewest + extra_steps + 1)


def chooses_steps(station: Station, extra_steps: int | None) -> bool:
    """Whether `tandem`, `exact` and `auto` take whichever number gives the shortest plan."""
    return station.is_constrained and len(step_counts(station, extra_steps)) > 1


def most_steps(station: Station) -> tuple[int, str]:
    """The length of the longest plan, and what limits it."""
    parts = len(station.parts)
    busy = [arm for arm in ARMS if station.arms[arm].park is None]
    most = min([parts // max(len(busy), 1), *(sum(station.zones.can_take[arm]) for arm in busy)])
    if most == parts:
        return most, "each step places a part"
    return (
        most,
        f"an arm idles only with a park: give {' and '.join(f'arms.{a}.park' for a in busy)}",
    )


def in_any_of(counts: Sequence[int]) -> str:
    """Like `in_steps`, for rising numbers that may have gaps, as in `3, 4 or 7 steps`."""
    if counts[-1] - counts[0] < len(counts):
        return in_steps(counts[0], counts[-1])
    return f"{', '.join(map(str, counts[:-1]))} or {counts[-1]} steps"


def in_steps(first: int, last: int | None = None) -> str:
    """As in `1 step` or `3 to 5 steps`."""
    if last and last != first:
        return f"{first} to {last} steps"
    return f"{first} step{'s' * (first != 1)}"
