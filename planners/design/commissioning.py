"""What a new station needs before it is used: a belt speed, and a short arrangement."""

import logging
from collections.abc import Callable
from contextlib import suppress

from duoplan.planners.design.arranging.arrangement import arrange
from duoplan.planners.design.line_speed import at_a_workable_speed
from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.station import Station

_ARRANGING_MOVES = 5_000_000
_MOVES_BY_PARTS_SQUARED = 4000  # A small board needs fewer, and its moves are slower.
_MOST_ARRANGED = 3000  # Parts. With more, so few moves gain nothing.


def commission(
    station: Station, cell: Station | None, on_stage: Callable[[str], None]
) -> tuple[Station, float | None]:
    """The station, and the gain of arranging it in the cell; None if it was not arranged."""
    on_stage("finding a speed for the belt")
    station = at_a_workable_speed(station)
    if cell is None:
        return station, None
    if len(station.parts) > _MOST_ARRANGED:
        logging.getLogger(__name__).warning(
            "Over %d parts, a short search cannot arrange the feeders, so a rule of thumb has "
            "placed them. Give `duoplan arrange` some minutes.",
            _MOST_ARRANGED,
        )
        return station, None
    moves = min(_MOVES_BY_PARTS_SQUARED * len(station.parts) ** 2, _ARRANGING_MOVES)
    # So short a search may miss the few legal plans of a crowded cell.
    with suppress(NoFeasiblePlanError):
        # A rule of thumb is not worth being cautious for.
        found = arrange(station, cell=cell, moves=moves, cautious=False, on_stage=on_stage)
        if found.station is not station and (gain := found.gain_at_equal_effort):
            on_stage("finding a speed for the arranged feeders")
            return at_a_workable_speed(found.station), gain
    return station, None
