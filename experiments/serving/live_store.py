"""A store as the dashboard reads it: it may not exist yet, and its latest experiment changes."""

from collections.abc import Hashable, Sequence
from contextlib import suppress

from duoplan.experiments.store.format import Location, NoStoreError, Tag
from duoplan.experiments.store.loading import StoreReader
from duoplan.planners.errors import InputError
from duoplan.reports.dashboard.selection import NothingYetError
from duoplan.reports.data import Progress, ReportData

_CLASSIC = "workflowType=machine_learning"  # Or MLflow shows its empty pages for language models.


class LiveStore:
    def __init__(self, location: Location, experiment: str | None, mlflow: str) -> None:
        """`experiment` is the one to show, if not the latest. `mlflow` is the address of its UI."""
        self._location, self._wanted, self._mlflow = location, experiment, mlflow
        self._opened: StoreReader | None = None
        self._latest: str | None = None
        self._revision_of_latest: Hashable = None
        # In a store that has runs, a name that is not there is more likely mistyped than to come.
        if experiment and self.exists() and self._reader.latest(or_study=True):
            self._reader.choose(experiment)

    def exists(self) -> bool:
        with suppress(NoStoreError):
            self._opened = self._opened or StoreReader(self._location)
        return self._opened is not None

    def followed(self) -> list[str]:
        if self._wanted is None:
            self._follow_the_latest()
            if self._latest is None:
                raise self._nothing_yet("runs")
            return [self._latest]
        try:
            return self._reader.choose(self._wanted)
        except InputError:
            raise self._nothing_yet(f"experiment {self._wanted!r}") from None

    def names(self) -> list[str]:
        return self._reader.names()

    def present_name(self, name: str) -> str:
        return self._reader.present_name(name)

    def revision(self) -> Hashable:
        return self._reader.revision()

    def progress(self, names: Sequence[str]) -> list[Progress]:
        return self._reader.progress(names)

    def report_data(self, names: Sequence[str]) -> ReportData:
        return self._reader.report_data(names)

    def runs_address(self) -> str:
        """In MLflow's UI, of the experiment that is followed."""
        found = self._reader.experiment(self.followed()[0])
        view = f"&viewStateShareKey={Tag.VIEW.rpartition('.')[2]}" * (Tag.VIEW in found.tags)
        return f"{self._mlflow}/#/experiments/{found.id}/runs?{_CLASSIC}{view}"

    def run_address(self, experiment: str, run_id: str) -> str:
        run = f"{self._reader.experiment(experiment).id}/runs/{run_id}"
        return f"{self._mlflow}/#/experiments/{run}?{_CLASSIC}"

    @property
    def _reader(self) -> StoreReader:
        if not (self.exists() and self._opened):
            raise self._nothing_yet("store")
        return self._opened

    def _follow_the_latest(self) -> None:
        """It stays while its sweep goes on, or two sweeps would make the page jump to and fro."""
        if (revision := self.revision()) == self._revision_of_latest:
            return
        self._latest = self._latest and self.present_name(self._latest)
        current = [name for name in self.names() if name == self._latest]
        if not any(command.alive for command in self.progress(current)):
            self._latest, self._revision_of_latest = self._reader.latest(or_study=True), revision

    def _nothing_yet(self, what: str) -> NothingYetError:
        return NothingYetError(f"Waiting: no {what} yet at {self._location}.")
