"""What a report is made from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from duoplan.planners.plan import Plan
from duoplan.planners.station import Station


@dataclass(frozen=True)
class StudySummary:
    name: str
    trials: list[dict[str, Any]]
    """`number`, `value`, `pruned`, and the trial's parameters."""
    importances: dict[str, float]
    verdict: str


@dataclass(frozen=True)
class ReportData:
    """`runs` is as `load_runs` gives it. The functions take a run's id."""

    name: str
    runs: pd.DataFrame
    trace: Callable[[str], np.ndarray]
    plan: Callable[[str], Plan]
    station: Callable[[str], Station]
    studies: list[StudySummary] = field(default_factory=list)
