"""Copying the runs of one source, with their histories and files."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import AbstractContextManager
from dataclasses import replace
from enum import Enum
from typing import TypeVar

from duoplan.experiments.merging.holdings import Holdings, experiments_of, origin
from duoplan.experiments.merging.renaming import Renaming
from duoplan.experiments.merging.sources import SourceOfRuns
from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Location, Tag, store_errors
from duoplan.experiments.store.opening import writable_experiment
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run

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
    """Copies those that the target lacks, and brings the others up to date."""

    def __init__(
        self, source: SourceOfRuns, target: Backend, location: Location, renaming: Renaming
    ) -> None:
        self._source, self._target, self._location = source, target, location
        self._renaming = renaming
        with self._reading():
            runs = source.backend.runs([found.id for found in source.experiments], Query())
        self.runs = sorted(runs, key=lambda run: Tag.PARENT in run.tags)
        """Those to copy, parents before their children."""
        self.lost_plans = 0
        """How many of those that were copied had lost their files."""
        self._originals = {run.id: run for run in runs}
        self._copies: dict[str, Run] = {}
        """By the id of the original."""
        self._destinations: dict[str, Experiment] = {}
        self._holdings = Holdings(target, {found.name for found in source.experiments})
        self.homes = {
            found.id: self._holdings.home_of(
                (run for run in runs if run.experiment_id == found.id), found.name
            )
            for found in source.experiments
        }
        """By the id of each experiment, the name of the one to which its runs go."""

    def copy(self, original: Run) -> Fate:
        run, home = self._as_in_the_target(original), self.homes[original.experiment_id]
        if run.end_time is None or (Tag.OWNER in run.tags and run.is_unended):
            return Fate.UNENDED
        twin = self._holdings.twin_of(run, home)
        if twin and twin.id in self._holdings.deleted:
            return Fate.DELETED
        with self._reading():
            files = self._source.backend.artifacts.names(run)
        if twin:
            self._copies[run.id] = twin
            update = self._replace if self._supersedes(run, twin) else self._add_to
            return update(twin, run, files)
        # On a server, the tags that make it one of our runs come last, once it is whole.
        first_tags = {
            key: value for key, value in run.tags.items() if key in (Tag.ORIGIN, Tag.USER)
        }
        bare, ending = run._replace(params={}, tags=first_tags), self._ending(run, files)
        self._copies[run.id] = self._target.create_run(self._destination(home), bare, ending)
        self.lost_plans += run.has_plan and "plan.json" not in files
        return Fate.COPIED

    def copy_experiments_tags(self) -> None:
        """Notes that the target lacks, and any later time at which a version was reused."""
        by_name = {found.name: found for found in experiments_of(self._target) if found.active}
        for found in self._source.experiments:
            home = self.homes[found.id]
            if there := self._destinations.get(home) or by_name.get(home):
                later = {
                    key: max(time, there.tags.get(key, time), key=int)
                    for key, time in found.tags.items()
                    if key.startswith(Tag.REUSED)
                }
                self._target.set_experiment_tags(there, _without(found.tags, there.tags) | later)

    def _as_in_the_target(self, original: Run) -> Run:
        parent_id = original.tags.get(Tag.PARENT, "")
        run = self._renaming.applied(original, self._originals.get(parent_id))
        tags = _without(run.tags, [Tag.NAME]) | {Tag.ORIGIN: origin(run)}
        if parent_id in self._copies:
            tags[Tag.PARENT] = self._copies[parent_id].id
        if Tag.STUDY in tags and run.is_unended:  # It cannot wait, as its trials need a parent.
            tags[Tag.OUTCOME] = "killed"
            run = run._replace(status="KILLED", end_time=run.start_time)
        return run._replace(tags=tags)

    def _supersedes(self, run: Run, twin: Run) -> bool:
        """Whether the target has only an earlier state of the run."""
        if Tag.STUDY in run.tags and run.outcome == "complete":
            placement = self._renaming.placement_of(self._originals[run.id])
            if run.metrics["trials"] > twin.metrics.get("trials", 0):
                return not (placement and placement.has_diverged)
        # It was copied while it went on or seemed dead, or a merge was killed over it.
        has_ended_since = twin.outcome == "killed" and run.outcome != "killed"
        return origin(run) == origin(twin) and (twin.end_time is None or has_ended_since)

    def _replace(self, twin: Run, run: Run, files: list[str]) -> Fate:
        params, tags = _without(run.params, twin.params), run.tags | {Tag.ORIGIN: origin(twin)}
        self._target.end_run(twin, self._ending(run._replace(params=params, tags=tags), files))
        return Fate.UPDATED

    def _add_to(self, twin: Run, run: Run, files: list[str]) -> Fate:
        """Give it what a user has added in the source. Nothing that it has is changed."""
        is_a_copy = origin(run) == origin(twin)
        if not is_a_copy and (mark := f"{Tag.SAME_AS}{origin(run)}") not in twin.tags:
            self._target.set_tags(twin, {mark: "true"})  # Its experiment may yet be renamed.
        users = {key: value for key, value in run.tags.items() if not key.startswith(_NOT_A_USERS)}
        added = run._replace(
            # Two runs with one result may have reached their station by different names and edits.
            params=_without(run.params, twin.params) if is_a_copy else {},
            tags=_without(users, twin.tags),
            metrics=_without(run.metrics, twin.metrics),
        )
        files = sorted(set(files) - set(self._target.artifacts.names(twin)))
        ending = self._ending(added, files)
        if is_a_copy and Tag.STUDY not in run.tags:
            ending = replace(ending, metrics=[*ending.metrics, *self._grown_histories(twin, run)])
        if not twin.end_time or not (ending.params or ending.tags or ending.metrics or files):
            return Fate.PRESENT
        self._target.end_run(twin, replace(ending, status=twin.status, time=twin.end_time))
        return Fate.UPDATED

    def _grown_histories(self, twin: Run, run: Run) -> Collection[Metric]:
        """Of the metrics that stand at other values, the points of both, if the source adds any."""
        keys = [key for key, value in run.metrics.items() if twin.metrics.get(key, value) != value]
        with self._reading():
            theirs = self._source.backend.history(run, keys)
        # By their text, as NaN does not equal itself.
        ours = {repr(point): point for point in self._target.history(twin, keys)}
        both = ours | {repr(point): point for point in theirs}
        return both.values() if len(both) > len(ours) else ()

    def _ending(self, run: Run, names: Iterable[str]) -> Ending:
        """All that the run has, with the files of these names."""
        assert run.end_time is not None
        with self._reading():
            history = self._source.backend.history(run, list(run.metrics))
            files = {name: self._source.backend.artifacts.read(run, name) for name in names}
        return Ending(run.status, run.tags, history, files, run.end_time, run.params)

    def _destination(self, name: str) -> Experiment:
        """It is made only when a run needs it."""
        if name not in self._destinations:
            self._destinations[name] = writable_experiment(self._target, self._location, name)
        return self._destinations[name]

    def _reading(self) -> AbstractContextManager[None]:
        return store_errors(self._source.name, "read")


def _without(pairs: Mapping[str, Value], keys: Collection[str]) -> dict[str, Value]:
    return {key: value for key, value in pairs.items() if key not in keys}
