"""What a new station needs before it is used: a belt speed, and a short arrangement."""

import logging
from collections.abc import Callable
from contextlib import suppress

from duoplan.planners.design.arranging.arrangement import arrange
from duoplan.planners.design.arranging.rule_of_thumb import trips
from duoplan.planners.errors import NoFeasiblePlanError
from duoplan.planners.model.slopes import speed_limit
from duoplan.planners.model.station import Station
from duoplan.planners.solving import solve

# The share of the takt that a brief search's plan should take, so that an ordinary one keeps up.
_AIM, _LEAST, _MOST = 0.9, 0.87, 0.93
_SOLVING_MOVES, _ARRANGING_MOVES = 300_000, 5_000_000
_MOVES_BY_PARTS_SQUARED = 4000  # A small board needs fewer, and its moves are slower.
_MOST_TRIES, _SLOWER = 12, 0.7
_MOST_ARRANGED = 3000  # Parts. With more, so few moves gain nothing.


def commission(
    station: Station, cell: Station | None, on_stage: Callable[[str], None]
) -> tuple[Station, float | None]:
    """The station, and the gain of arranging it in the cell; None if it was not arranged."""
    on_stage("finding a speed for the belt")
    station = _at_a_workable_speed(station)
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
            return _at_a_workable_speed(found.station), gain
    return station, None


def _at_a_workable_speed(station: Station) -> Station:
    """Only a speed at which the evaluator has seen a plan keep up is ever returned."""
    belt, limit = station.conveyor, 0.99 * speed_limit(station)

    def speed_for(makespan: float) -> float:
        return _AIM * min(belt.pitch / max(makespan, 1e-9), limit)

    speed = belt.speed or speed_for(_rough_makespan(station))
    workable, failure = None, NoFeasiblePlanError("no plan was found that keeps up with the belt")
    for attempt in range(_MOST_TRIES):
        moving = station.at_speed(float(f"{speed:.3g}"))
        try:
            makespan = solve(moving, "tandem", seed=attempt, moves=_SOLVING_MOVES).makespan
        except NoFeasiblePlanError as error:
            failure, speed = error, _SLOWER * speed
        else:
            share, speed = makespan * moving.conveyor.speed / belt.pitch, speed_for(makespan)
            if share <= _MOST:
                if workable or share >= _LEAST:
                    return moving
                workable = moving
        if workable and speed <= workable.conveyor.speed:
            break
    if workable is None:
        raise failure
    return workable


def _rough_makespan(station: Station) -> float:
    trip = float(trips(station, station.feeders).min(axis=0).mean())
    return station.zones.steps * (station.pick_time + station.place_time + 2 * trip)
