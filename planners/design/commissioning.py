"""What a new station needs before it is used: a belt speed, and a short arrangement."""

import logging
from collections.abc import Callable, Collection
from contextlib import suppress

from duoplan.planners.design.arranging.arrangement import Arrangement, arrange
from duoplan.planners.design.line_speed import at_a_workable_speed
from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.station import Station

_ARRANGING_MOVES = 5_000_000
_MOVES_BY_PARTS_SQUARED = 4000  # A small board needs fewer, and its moves are slower.
_MOST_ARRANGED = 3000  # Parts. With more, so few moves gain nothing.


def commission(
    station: Station,
    cell: Station | None,
    on_stage: Callable[[str], None],
    *,
    pinned: Collection[str] = (),
) -> tuple[Station, float | None]:
    """The station, and the gain of arranging it in the cell; None if it was not arranged."""
    on_stage("finding a speed for the belt")
    station = _with_a_speed(station)
    if cell is None or len(pinned) == len(station.feeders):
        return station, None
    found = arrange_briefly(station, cell, on_stage, pinned=pinned)
    if found and found.station is not station and (gain := found.gain_at_equal_effort):
        on_stage("finding a speed for the arranged feeders")
        return _with_a_speed(found.station), gain
    return station, None


def arrange_briefly(
    station: Station,
    cell: Station,
    on_stage: Callable[[str], None],
    *,
    pinned: Collection[str] = (),
) -> Arrangement | None:
    """None if a few seconds are too few for this station."""
    if len(station.parts) > _MOST_ARRANGED:
        logging.getLogger("duoplan").warning(
            "Over %d parts, a short search cannot arrange the feeders, so a rule of thumb places "
            "them. Give `duoplan arrange` some minutes.",
            _MOST_ARRANGED,
        )
        return None
    moves = min(_MOVES_BY_PARTS_SQUARED * len(station.parts) ** 2, _ARRANGING_MOVES)
    # So short a search may miss the few legal plans of a crowded cell.
    with suppress(NoFeasiblePlanError):
        # A rule of thumb is not worth being cautious for.
        return arrange(
            station, cell=cell, pinned=pinned, moves=moves, cautious=False, on_stage=on_stage
        )
    return None


def _with_a_speed(station: Station) -> Station:
    """A belt that has an `index_time` is meant to stand while the arms work."""
    return station if station.conveyor.index_time else at_a_workable_speed(station)
