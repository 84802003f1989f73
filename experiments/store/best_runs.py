"""The store's best plan for each station, whichever experiment found it."""

import math
from collections.abc import Sequence

from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.runs import Experiment, Query, Run
from duoplan.reports.data import BestRun


class BestRuns:
    """It asks about other experiments again only when they have changed."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._revision: object = None
        self._elsewhere: dict[str, list[Run]] = {}

    def of(
        self, runs: Sequence[Run], read: Sequence[Experiment], every: Sequence[Experiment]
    ) -> dict[str, BestRun]:
        """By the hash of each station of `runs`, which are all those of the experiments `read`."""
        others = sorted({found.id for found in every} - {found.id for found in read})
        stations = {run.tags[Tag.STATION] for run in runs}
        best: dict[str, Run] = {}
        for run in (*runs, *self._best_in(others, stations)):
            if run.has_plan:
                station = run.tags[Tag.STATION]
                best[station] = min(best.get(station, run), run, key=_makespan)
        names = {found.id: found.name for found in (*read, *every)}
        return {
            station: BestRun(
                makespan=_makespan(run),
                steps=run.metrics.get("steps", math.nan),
                experiment=names[run.experiment_id],
                solver=run.params["solver"],
                seed=run.params["seed"],
            )
            for station, run in best.items()
        }

    def _best_in(self, experiment_ids: list[str], stations: set[str]) -> list[Run]:
        if not (experiment_ids and stations):
            return []
        if self._revision != (revision := (experiment_ids, self._backend.revision(experiment_ids))):
            self._revision, self._elsewhere = revision, {}
        for station in stations - self._elsewhere.keys():
            query = Query({Tag.STATION: station, Tag.OUTCOME: None}, only="shortest")
            self._elsewhere[station] = self._backend.runs(experiment_ids, query)
        return [run for station in stations for run in self._elsewhere[station]]


def _makespan(run: Run) -> float:
    return run.metrics["makespan"]
