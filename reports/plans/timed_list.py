"""A timed plan as a list of activities, which a controller can repeat."""

from typing import Any

import pandas as pd

from duoplan.planners.model.evaluator import Evaluation
from duoplan.planners.model.motion import Activity
from duoplan.planners.model.station import Station
from duoplan.reports.formats.tables import to_spreadsheet_csv


def timed_csv(station: Station, evaluation: Evaluation) -> str:
    """Each arm's activities through one whole cycle."""
    rows = [
        {"arm": arm} | _row(station, activity)
        for arm, timeline in evaluation.timelines.items()
        for activity in (*timeline, *_wait_for_the_next_cycle(timeline, evaluation))
    ]
    return to_spreadsheet_csv(pd.DataFrame(rows).round(6))


def _wait_for_the_next_cycle(timeline: tuple[Activity, ...], timed: Evaluation) -> list[Activity]:
    end = timed.cycle_time or timed.makespan
    if end <= timed.makespan or not timeline:
        return []
    last_step, at = timeline[-1].step, timeline[-1].destination
    return [Activity(last_step, "wait", timed.makespan, end, None, None, at, at)]


def _row(station: Station, activity: Activity) -> dict[str, Any]:
    part = station.parts[station.part_index[activity.part]] if activity.part else None
    return {
        "step": activity.step + 1,
        "activity": activity.kind,
        "part": activity.part,
        "workpiece": activity.workpiece or "",
        "start_s": activity.start,
        "end_s": activity.end,
        "x_m": activity.destination[0],
        "y_m": activity.destination[1],
        "feeder": part and part.feeder,
        "angle": part and part.angle,
    }
