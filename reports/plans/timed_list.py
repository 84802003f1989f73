"""A timed plan as a list of activities."""

import pandas as pd

from duoplan.planners.model.evaluator import Evaluation
from duoplan.reports.formats.tables import to_spreadsheet_csv


def timed_csv(evaluation: Evaluation) -> str:
    """Each arm's activities."""
    rows = [
        (arm, a.step + 1, a.kind, a.part, a.workpiece or "", a.start, a.end, *a.destination)
        for arm, timeline in evaluation.timelines.items()
        for a in timeline
    ]
    columns = ["arm", "step", "activity", "part", "workpiece", "start_s", "end_s", "x_m", "y_m"]
    return to_spreadsheet_csv(pd.DataFrame(rows, columns=columns).round(6))
