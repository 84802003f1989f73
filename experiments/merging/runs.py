"""Copying the runs of one source, with their histories and files."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from enum import Enum
from typing import TypeVar

from duoplan.experiments.merging.holdings import Holdings, origin
from duoplan.experiments.merging.placements import Placements
from duoplan.experiments.merging.sources import SourceOfRuns
from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Location, Tag, store_errors
from duoplan.experiments.store.opening import writable_experiment
from duoplan.experiments.store.runs import Ending, Experiment, Query, Run

Value = TypeVar("Value")
_NOT_A_USERS = ("duoplan.", "mlflow.source.")


class Fate(Enum):
    """What a merge does with a run, in words that follow a number of runs."""

    COPIED = "copied"
    PRESENT = "there already"
    UPDATED = "brought up to date"
    DELETED = "left deleted"
    UNENDED = "left out, as they have not ended"


class RunCopier:
    """It names the source in the errors of reading. Those of writing are the caller's to name."""

    def __init__(
        self, source: SourceOfRuns, target: Backend, location: Location, studies: Placements
    ) -> None:
        self._source, self._target, self._location = source, target, location
        self._studies, self._experiments = studies, {e.id: e for e in source.experiments}
        with self._reading():
            runs = source.backend.runs(list(self._experiments), Query())
        self.runs = sorted(runs, key=lambda run: Tag.PARENT in run.tags)
        """Those to copy, parents before their children."""
        self.lost_plans = 0
        """How many of those that were copied had lost their files."""
        self._originals = {run.id: run for run in runs}
        self._copies: dict[str, Run] = {}
        """By the id of the original."""
        self._destinations: dict[str, Experiment] = {}
        self._holdings = Holdings(target, {found.name for found in source.experiments})

    def copy(self, original: Run) -> Fate:
        run, experiment = (
            self._as_in_the_target(original),
            self._experiments[original.experiment_id],
        )
        if run.end_time is None or (Tag.OWNER in run.tags and run.is_unended):
            return Fate.UNENDED
        if self._holdings.has_deleted(run):
            return Fate.DELETED
        with self._reading():
            files = self._source.backend.artifacts.names(run)
        if twin := self._holdings.twin_of(run, experiment.name):
            self._copies[run.id] = twin
            return self._complete(twin, run, files)
        # On a server, the tags that make it one of our runs come last, once it is whole.
        first_tags = {
            key: value for key, value in run.tags.items() if key in (Tag.ORIGIN, Tag.USER)
        }
        bare, ending = run._replace(params={}, tags=first_tags), self._ending(run, files)
        self._copies[run.id] = self._target.create_run(self._destination(experiment), bare, ending)
        self.lost_plans += run.has_plan and "plan.json" not in files
        return Fate.COPIED

    def copy_experiments_tags(self) -> None:
        """Notes that the target lacks, and any later time at which a version was reused."""
        by_name = {found.name: found for found in self._target.experiments() if found.active}
        for found in self._experiments.values():
            if there := self._destinations.get(found.id) or by_name.get(found.name):
                later = {
                    key: max(time, there.tags.get(key, time), key=int)
                    for key, time in found.tags.items()
                    if key.startswith(Tag.REUSED)
                }
                self._target.set_experiment_tags(there, _without(found.tags, there.tags) | later)

    def _as_in_the_target(self, original: Run) -> Run:
        parent_id = original.tags.get(Tag.PARENT, "")
        run = self._studies.renamed(original, self._originals.get(parent_id))
        tags = _without(run.tags, [Tag.NAME]) | {Tag.ORIGIN: origin(run)}
        if parent_id in self._copies:
            tags[Tag.PARENT] = self._copies[parent_id].id
        if Tag.STUDY in tags and run.is_unended:  # It cannot wait, as its trials need a parent.
            tags |= {Tag.OUTCOME: "killed", Tag.REASON: "it was merged before its end"}
            run = run._replace(status="KILLED", end_time=run.start_time)
        return run._replace(tags=tags)

    def _complete(self, twin: Run, run: Run, files: list[str]) -> Fate:
        """Give a run that is there already what it lacks."""
        # Two runs with one result may have reached their station by different names and edits.
        params = _without(run.params, twin.params) if origin(run) == origin(twin) else {}
        is_half_copied = twin.end_time is None and Tag.ORIGIN in twin.tags
        if is_half_copied or self._has_a_later_verdict(run, twin):
            whole = run._replace(params=params, tags=run.tags | {Tag.ORIGIN: origin(twin)})
            self._target.end_run(twin, self._ending(whole, files))
            return Fate.COPIED if is_half_copied else Fate.UPDATED
        tags = {key: value for key, value in run.tags.items() if not key.startswith(_NOT_A_USERS)}
        added = run._replace(
            status=twin.status,
            end_time=twin.end_time,
            params=params,
            tags=_without(tags, twin.tags),
            metrics=_without(run.metrics, twin.metrics),
        )
        files = sorted(set(files) - set(self._target.artifacts.names(twin)))
        if twin.end_time is None or not (files or added.params or added.tags or added.metrics):
            return Fate.PRESENT
        self._target.end_run(twin, self._ending(added, files))
        return Fate.UPDATED

    def _has_a_later_verdict(self, run: Run, twin: Run) -> bool:
        if Tag.STUDY not in run.tags or run.outcome != "complete":
            return False
        placement = self._studies.of(self._originals[run.id])
        is_later = run.metrics["trials"] > twin.metrics.get("trials", 0)
        return is_later and (placement is None or placement.is_the_latest)

    def _ending(self, run: Run, names: Iterable[str]) -> Ending:
        """All that the run has, with the files of these names."""
        assert run.end_time is not None
        with self._reading():
            history = self._source.backend.history(run, list(run.metrics))
            files = {name: self._source.backend.artifacts.read(run, name) for name in names}
        return Ending(run.status, run.tags, history, files, run.end_time, run.params)

    def _destination(self, experiment: Experiment) -> Experiment:
        """It is made only for a run, so that one which was renamed does not come back empty."""
        if experiment.id not in self._destinations:
            found = writable_experiment(self._target, self._location, experiment.name)
            self._destinations[experiment.id] = found
        return self._destinations[experiment.id]

    def _reading(self) -> AbstractContextManager[None]:
        return store_errors(self._source.name, "read")


def _without(pairs: Mapping[str, Value], keys: Collection[str]) -> dict[str, Value]:
    return {key: value for key, value in pairs.items() if key not in keys}
