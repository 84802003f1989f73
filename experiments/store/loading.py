"""Reading experiments back. Nothing here creates or changes a store."""

import re
import shlex
from collections.abc import Hashable, Sequence
from contextlib import AbstractContextManager, suppress
from functools import cache
from itertools import chain
from pathlib import Path
from typing import Any

import pandas as pd

from duoplan.experiments.store.addresses import masked, masked_address
from duoplan.experiments.store.best_runs import BestRuns
from duoplan.experiments.store.format import FORMAT, Location, Tag, check_format, store_errors
from duoplan.experiments.store.opening import open_to_read
from duoplan.experiments.store.progress import progress_of
from duoplan.experiments.store.run_files import FileCache, RunFiles
from duoplan.experiments.store.runs import Experiment, Query, Run
from duoplan.experiments.store.studies import read_study, tuned_in
from duoplan.experiments.store.versions import Version, versions_of
from duoplan.planners.errors import InputError, suggest, warn
from duoplan.reports.analysis.processors import processor_note
from duoplan.reports.data import Progress, ReportData, StudySummary

_TAG_COLUMNS = {
    "job": Tag.JOB,
    "station_hash": Tag.STATION,
    "code_version": Tag.CODE,
    "reason": Tag.REASON,
    "flags": Tag.FLAGS,
    "command": Tag.COMMAND,
    "sweep": Tag.SWEEP,
    "packages": Tag.PACKAGES,
    "cpu": Tag.CPU,
    "solver_hash": Tag.SOLVER,
}
_ALWAYS = (
    "run_id",
    "station",
    "solver",
    "seed",
    "makespan",
    "lower_bound",
    "best_known",
    "moves",
    "search_seconds",
    "cpu_seconds",
    "steps",
    "least_distance",
    "crossing_steps",
    "settings",
    "outcome",
)
# The params that a job has, as opposed to those that a user may add to its runs.
_SETTING = re.compile(r"(station|solver|mix|schedule|budget)(\.|$)")
_OF_VERSIONS = ("version", "is_latest")
_DATES = ("started", "version_date", "version_last_used")


class StoreReader:
    """Asked again, it reads only the runs that are new. Experiments go by their names."""

    def __init__(self, location: Location) -> None:
        self._location = location
        self._runs: dict[str, list[Run]] = {}
        """By experiment id, as last read."""
        self._ids: dict[str, str] = {}
        """Of the experiments, by every name under which they have been seen."""
        self._files = FileCache()
        with self._errors():
            self._backend = open_to_read(location)
        self._best_runs = BestRuns(self._backend)

    def names(self) -> list[str]:
        """Of all the experiments that duoplan made in this store."""
        return sorted(
            name for name, found in self._experiments().items() if Tag.FORMAT in found.tags
        )

    def present_name(self, name: str) -> str:
        """That of the experiment which has this name, or had it when this reader last saw it.

        Failing those, one of ours that differs in the case of its letters will do, as in MySQL.
        """
        known = self._experiments()
        renamed = (found.name for found in known.values() if found.id == self._ids.get(name))
        alike = (
            found.name
            for found in known.values()
            if Tag.FORMAT in found.tags and found.name.casefold() == name.casefold()
        )
        return name if name in known else next(chain(renamed, alike), name)

    def choose(self, wanted: str | None) -> list[str]:
        """One name, or several with commas between them; by default, the latest."""
        if wanted is not None:
            is_one = self.present_name(wanted) in self._experiments()
            names = [wanted] if is_one else [name.strip() for name in wanted.split(",")]
            return [found.name for found in self._found(list(dict.fromkeys(names)))]
        if latest := self.latest():
            return [latest]
        raise InputError(f"{self._location} holds no runs yet; `duoplan run` records some")

    def latest(self, *, or_study: bool = False) -> str | None:
        """The experiment of the latest run. With `or_study`, a study that is more recent wins."""
        by_id = {found.id: name for name, found in self._experiments().items()}
        with self._errors():
            runs, studies, trials = (
                self._backend.runs(list(by_id), Query(dict.fromkeys(tags), only="latest"))
                for tags in ([Tag.JOB], [Tag.STUDY], [Tag.PARENT, Tag.OWNER])
            )
        tuning = studies + trials
        if candidates := runs + tuning if or_study else runs or tuning:
            return by_id[max(candidates, key=lambda run: run.start_time).experiment_id]
        return None

    def experiment(self, name: str) -> Experiment:
        return self._found([name])[0]

    def revision(self) -> Hashable:
        """It changes when `report_data` might. Any experiment may hold a best known plan."""
        every = self._readable()
        with self._errors():
            of_runs = self._backend.revision([found.id for found in every]) if every else None
        return repr(every), of_runs

    def progress(self, names: Sequence[str]) -> list[Progress]:
        """By the runs as last read, and the processes as they are now."""
        each = progress_of(self._as_last_read(self._found(names)))
        return [made._replace(command=_masked_command(made.command)) for made in each]

    def table(self, names: Sequence[str]) -> pd.DataFrame:
        return self._read(self._found(names))[0]

    def report_data(self, names: Sequence[str]) -> ReportData:
        table, files = self._read(experiments := self._found(names))
        studies, every = self._studies(experiments, files), self._readable()
        with self._errors():
            best_runs = self._best_runs.of(self._as_last_read(experiments), experiments, every)
        readers = files.trace, files.plan, files.station
        losses = files.losses.values()
        return ReportData(", ".join(names), table, *readers, studies, losses, best_runs)

    def _read(self, experiments: list[Experiment]) -> tuple[pd.DataFrame, RunFiles]:
        for found in experiments:
            known = {run.id: run for run in self._runs.get(found.id, [])}
            with self._errors():
                query = Query(tags={Tag.JOB: None}, known=known)
                self._runs[found.id] = self._backend.runs([found.id], query)
        # A run with no seed was killed in the instant of its creation.
        every = [run for run in self._as_last_read(experiments) if "seed" in run.params]
        runs, names = _counted(every), {found.id: found.name for found in experiments}
        table = _table(runs, versions_of(every, experiments))
        table = table.assign(experiment=[names[run.experiment_id] for run in runs])
        return table, RunFiles(self._backend, self._location, runs, self._files)

    def _as_last_read(self, experiments: list[Experiment]) -> list[Run]:
        """Oldest first."""
        runs = (run for found in experiments for run in self._runs.get(found.id, []))
        return sorted(runs, key=lambda run: run.start_time)

    def _studies(self, read: list[Experiment], files: RunFiles) -> list[StudySummary]:
        """Those of these experiments, and those whose tuned solvers ran in them. Latest first."""
        tuned = {tuned_in(run) for found in read for run in self._runs[found.id]}
        ids, everywhere = {found.id for found in read}, [e.id for e in self._experiments().values()]
        with self._errors():
            studies = [
                read_study(self._backend, files, parent)
                for parent in reversed(self._backend.runs(everywhere, Query({Tag.STUDY: None})))
                if parent.experiment_id in ids or parent.tags[Tag.STUDY] in tuned
            ]
        return [study for study in studies if study]

    def _experiments(self) -> dict[str, Experiment]:
        with self._errors():
            active = {found.name: found for found in self._backend.experiments() if found.active}
        self._ids |= {name: found.id for name, found in active.items()}
        return active

    def _readable(self) -> list[Experiment]:
        """All but those of a later format."""
        every = self._experiments().values()
        return [found for found in every if int(found.tags.get(Tag.FORMAT, FORMAT)) <= FORMAT]

    def _found(self, names: Sequence[str]) -> list[Experiment]:
        known = self._experiments()
        names = [name if name in known else self.present_name(name) for name in names]
        for name in names:
            if name not in known:
                advice = suggest(name, self.names())
                raise InputError(f"{self._location} has no experiment {name!r}. {advice}")
            check_format(known[name].tags.get(Tag.FORMAT, FORMAT), self._location)
        return [known[name] for name in names]

    def _errors(self) -> AbstractContextManager[None]:
        return store_errors(self._location, "read")


def load_runs(
    store: str | Path = "results", *, experiment: str | None = None, tracking_uri: str | None = None
) -> pd.DataFrame:
    """An experiment's runs: a row each, and a column for each param and metric.

    A run that was made more than once appears once: its latest result or, without one, its latest
    attempt. Tuning trials are left out. Times are in seconds. The store is never changed.

    Metrics and params that you add to a run in MLflow are columns too. If the name is taken, they
    are `metrics.NAME` and `params.NAME`.

    Every version of a solver's code is there. `version` numbers them from 1, `version_date` is when
    each first ran, and `is_latest` marks the one that a sweep last used.

    Args:
        store: The store's folder.
        experiment: Its name, or several with commas between them; by default,
            the one with the latest run.
        tracking_uri: Another MLflow backend; by default MLFLOW_TRACKING_URI, or the store's own.
    """
    reader = StoreReader(Location.resolve(store, tracking_uri))
    table = reader.table(reader.choose(experiment))
    if note := processor_note(table):
        warn(note)
    return table


def _counted(runs: list[Run]) -> list[Run]:
    chosen: dict[tuple[str, str], Run] = {}
    for run in sorted(runs, key=lambda run: run.has_plan):
        chosen[run.tags[Tag.JOB], run.params["seed"]] = run
    return list(chosen.values())


def _table(runs: list[Run], versions: dict[str, Version]) -> pd.DataFrame:
    safe_command = cache(_masked_command)  # Earlier releases let some passwords into the tags.
    rows = [_row(run, versions[run.id]) for run in runs]
    for row in rows:
        row["command"] = safe_command(row["command"])
        row["reason"] = row["reason"] and masked(row["reason"])
    columns = [*_ALWAYS, *_TAG_COLUMNS, *(key for row in rows for key in row)]
    table = pd.DataFrame(rows, columns=list(dict.fromkeys([*columns, *_OF_VERSIONS, *_DATES])))
    return table.assign(**{key: pd.to_datetime(table[key], unit="ms", utc=True) for key in _DATES})


def _row(run: Run, version: Version) -> dict[str, Any]:
    """What a user has added to the run is there too, with a prefix if its name is taken."""
    settings = {key: value for key, value in run.params.items() if _SETTING.match(key)}
    row: dict[str, Any] = settings | {key: run.tags.get(t, "") for key, t in _TAG_COLUMNS.items()}
    row |= {
        "outcome": run.outcome,
        "run_id": run.id,
        "seed": int(run.params["seed"]),
        "settings": settings,
        "started": run.start_time,
        "version": version.number,
        "version_date": version.first_run,
        "version_last_used": version.last_use,
        "is_latest": version.is_latest,
    }
    is_half_written = "makespan" in run.metrics and not run.has_plan
    metrics = {} if is_half_written else run.metrics
    for key, value in metrics.items():
        is_taken = key in row or key == "experiment" or bool(_SETTING.match(key))
        row[f"metrics.{key}" if is_taken else key] = value
    for key in sorted(run.params.keys() - settings.keys() - {"seed"}):
        is_taken = key in row or key in (*_ALWAYS, "experiment")
        row[f"params.{key}" if is_taken else key] = run.params[key]
    return row


def _masked_command(command: str) -> str:
    with suppress(ValueError):  # A long command was cut, perhaps inside a quote.
        return shlex.join(map(masked_address, shlex.split(command)))
    return masked_address(command)
