"""What a report is made from."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from duoplan.planners.model.plan import Plan
from duoplan.planners.model.station import Station


@dataclass(frozen=True)
class StudySummary:
    name: str
    trials: list[dict[str, Any]]
    """`number`, `value`, `pruned`, and the trial's parameters."""
    importances: dict[str, float]
    verdict: str
    winner: int | None = None
    """The number of the trial; None while the study goes on."""


class Progress(NamedTuple):
    """Of one command's runs."""

    command: str
    ended: int
    planned: int | None
    """None if the runs do not say."""
    running: int
    alive: bool


class Loss(NamedTuple):
    """A run's file that is missing or damaged."""

    run: str
    run_id: str
    file: str
    cause: str

    def __str__(self) -> str:
        return f"{self.run} ({self.run_id}): {self.file}: {self.cause}"


class BestRun(NamedTuple):
    """The run with the least makespan on a station, in all of a store's experiments."""

    makespan: float
    steps: float
    experiment: str
    solver: str
    seed: str


@dataclass(frozen=True)
class ReportData:
    """`runs` is as `load_runs` gives it. The functions take a run's id."""

    name: str
    runs: pd.DataFrame
    trace: Callable[[str], np.ndarray | None]
    plan: Callable[[str], Plan | None]
    station: Callable[[str], Station | None]
    studies: list[StudySummary] = field(default_factory=list)
    losses: Collection[Loss] = ()
    """Why one of the functions has answered None. It grows as they are called."""
    best_runs: Mapping[str, BestRun] = field(default_factory=dict)
    """By the station's hash."""

    def traced(self, runs: pd.DataFrame) -> pd.DataFrame:
        """The runs with their traces in the column `trace`.

        A run with no result has None there. One whose trace is lost is left out.
        """
        finished = runs["makespan"].notna().tolist()
        traces = np.empty(len(runs), object)
        for row, run_id in enumerate(runs["run_id"]):
            traces[row] = self.trace(run_id) if finished[row] else None
        kept = [trace is not None or not done for trace, done in zip(traces, finished, strict=True)]
        return runs.assign(trace=traces).loc[np.array(kept, bool)]
