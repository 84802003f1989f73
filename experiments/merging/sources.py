"""Opening the stores that are merged from. Nothing here changes them."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from optuna.storages import RDBStorage

from duoplan.experiments.merging.holdings import experiments_of, our_experiments
from duoplan.experiments.store.addresses import (
    folder_named,
    has_scheme,
    hide,
    sqlite_path,
)
from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import FORMAT, Location, Tag, check_format, store_errors
from duoplan.experiments.store.opening import MLFLOWS_DEFAULT, open_to_read
from duoplan.experiments.store.runs import Experiment, Query
from duoplan.experiments.tuning.storage import holds_studies, read_storage, storage_address
from duoplan.planners.errors import InputError, suggest, warn


class SourceOfRuns(NamedTuple):
    name: str
    backend: Backend
    experiments: list[Experiment]
    """Those to copy."""
    left_out: list[str]
    """The names of the others."""


class Source(NamedTuple):
    """A folder may have runs, studies and tuned solvers. An address has runs or studies."""

    name: str
    """As the user gave it, without a password."""
    addresses: tuple[str, ...]
    """Of its databases or its server."""
    runs: SourceOfRuns | None = None
    studies: RDBStorage | None = None
    folder: Path | None = None


def open_sources(typed: Sequence[str], experiments: Collection[str]) -> list[Source]:
    """Those with no runs come first, as a study's runs must know what became of the study.

    If no `experiments` are named, all of duoplan's are copied.
    """
    folders = [_open_folder(text, experiments) for text in typed if not has_scheme(text)]
    # A store whose runs are in a database elsewhere still has their files.
    without_runs = [source for source in folders if not source.runs]
    with_files = [s.folder for s in without_runs if s.folder and (s.folder / "artifacts").is_dir()]
    if len(with_files) > 1:
        raise InputError(
            f"{' and '.join(map(str, with_files))} each hold the files of runs that are elsewhere. "
            "Merge one at a time, with the address of its runs"
        )
    files = with_files[0] if with_files else None
    others = [_open_address(hide(text), files, experiments) for text in typed if has_scheme(text)]
    if not any(other.runs for other in others):
        for source in without_runs:
            warn(
                f"{source.name} has no mlflow.db. If its runs are elsewhere, name that address too"
            )
    sources = sorted([*folders, *others], key=lambda source: source.runs is not None)
    _check_found(experiments, [source.runs for source in sources if source.runs])
    return sources


def _open_folder(name: str, experiments: Collection[str]) -> Source:
    location = Location(folder_named(name))
    present = {path.name for path in location.folder.glob("*")}
    if not present & {"mlflow.db", "optuna.db", "tuned", "artifacts"}:
        advice = "Name a store's folder, or an address such as http://HOST:5000 or sqlite:///FILE"
        raise InputError(f"{name}: there is no store here. {advice}")
    of_studies = storage_address(location, None)
    with store_errors(name, "read"):
        location.check_manifest()
        runs = _open_runs(name, location, experiments) if "mlflow.db" in present else None
        studies = read_storage(of_studies) if "optuna.db" in present else None
    return Source(name, (location.uri, of_studies), runs, studies, location.folder)


def _open_address(address: str, files: Path | None, experiments: Collection[str]) -> Source:
    """`files` is a folder in which its runs' files may be, if they are not where MLflow says."""
    database = sqlite_path(address)
    nowhere = os.devnull  # A location needs a folder, and this one never holds a run's files.
    location = Location.resolve(files or (database.parent if database else nowhere), address)
    with store_errors(address, "read"):
        if holds_studies(location.uri):
            return Source(address, (location.uri,), studies=read_storage(location.uri))
        return Source(address, (location.uri,), _open_runs(address, location, experiments))


def _open_runs(name: str, location: Location, wanted: Collection[str]) -> SourceOfRuns:
    backend = open_to_read(location)
    wanted = wanted or {found.name for found in our_experiments(backend)}
    chosen, left_out = [], []
    for found in (found for found in experiments_of(backend) if found.active):
        if found.name in wanted:
            check_format(found.tags.get(Tag.FORMAT, FORMAT), name)
            chosen.append(found)
        elif found.id != MLFLOWS_DEFAULT or backend.runs([found.id], Query(only="latest")):
            left_out.append(found.name)
    return SourceOfRuns(name, backend, chosen, left_out)


def _check_found(experiments: Collection[str], sources: list[SourceOfRuns]) -> None:
    found = {experiment.name for source in sources for experiment in source.experiments}
    if missing := [name for name in experiments if name not in found]:
        advice = suggest(missing[0], found.union(*(source.left_out for source in sources)))
        raise InputError(f"--experiment: no source has the experiment {missing[0]!r}. {advice}")
