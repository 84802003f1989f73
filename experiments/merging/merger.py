"""A whole merge: the studies of each source, its tuned solvers and its runs, with what is said."""

from collections import Counter
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path

import platformdirs

from duoplan.experiments.merging.holdings import our_experiments
from duoplan.experiments.merging.renaming import Placement, Renaming
from duoplan.experiments.merging.runs import Fate, RunCopier
from duoplan.experiments.merging.solvers import copy_solver, read_solvers
from duoplan.experiments.merging.sources import Source, SourceOfRuns
from duoplan.experiments.merging.studies import Study, copy_study, read_studies
from duoplan.experiments.store.addresses import is_database
from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Location, store_errors
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.opening import open_to_write
from duoplan.experiments.store.processors import TIMED_RUNS, warn_of_processors
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.storage import open_storage, study_lock
from duoplan.planners.errors import InputError, warn

_MOST_NAMED = 5


def merge(sources: Sequence[Source], target: Location, storage: str) -> None:
    """`storage` is the address of the target's database of studies."""
    # One store may send its runs to a server, and stay the folder that goes with that server.
    first, *others = sources
    is_upload = not (is_database(target.uri) or others) and storage in first.addresses
    for source in sources:
        _check_apart(source, target, storage, is_upload=is_upload)
    with _lock(target), store_errors(target, "write to"):
        backend = open_to_write(target)
        # What became of the studies and solvers whose runs come from an address.
        without_runs = Renaming()
        for source in sources:
            print(f"From {source.name}:", flush=True)
            renaming = Renaming() if is_upload else _merge_tuning(source, target, storage)
            if not source.runs:
                without_runs |= renaming
                continue
            _merge_runs(source.runs, backend, target, renaming if source.folder else without_runs)
        for found in our_experiments(backend):
            warn_of_processors(found.name, backend.runs([found.id], TIMED_RUNS))


def _lock(target: Location) -> AbstractContextManager[None]:
    """For a server it is not in the store's folder, which may be the source."""
    users_folder = Location(platformdirs.user_state_path("duoplan"))
    return store_lock(target if is_database(target.uri) else users_folder, "merge")


def _check_apart(source: Source, target: Location, storage: str, *, is_upload: bool) -> None:
    if target.uri in source.addresses:
        raise InputError(f"{source.name} is the store that is merged into; leave it out")
    if not is_upload and (source.folder == target.folder or storage in source.addresses):
        raise InputError(
            f"{source.name} is a source, so it cannot also take the target's files and studies. "
            "Name another place for those, with --store or --storage"
        )


def _merge_tuning(source: Source, target: Location, storage: str) -> Renaming:
    solvers = read_solvers(source.folder / "tuned") if source.folder else {}
    with store_errors(source.name, "read"):
        studies = read_studies(source.studies) if source.studies else []
    tuned = target.folder / "tuned"
    renaming = _merge_studies(studies, solvers, target, storage) if studies else Renaming()
    for file, content in solvers.items():
        path, is_new = copy_solver(content, tuned / file)
        if path.parent == tuned:
            renaming.solvers[file.stem] = path.stem
        if is_new:
            print(f"  tuned solver {file}: copied to {path}")
    return renaming


def _merge_studies(
    studies: list[Study], solvers: dict[Path, bytes], target: Location, storage: str
) -> Renaming:
    """Each study takes its own solver out of `solvers`."""
    tuned, renaming = target.folder / "tuned", Renaming()
    with store_errors(storage, "write to"):
        database = open_storage(storage)
        for study in studies:
            solver = solvers.pop(Path(f"{study.name}.yaml"), None)
            with study_lock(database, storage, target):
                placed = copy_study(study, database, tuned, solver)
            renaming |= Renaming({(study.name, study.id): placed}, {study.name: placed.name})
            print(f"  study {study.name}: {_described(placed, study.name)}", flush=True)
    return renaming


def _described(placed: Placement, name: str) -> str:
    said = f"{placed.new_trials:,} trials copied, of {len(placed.numbers):,}"
    if placed.name != name:
        said += f". Here it is called {placed.name}, as another has its name"
    if placed.new_trials and placed.has_diverged:
        said += ". It has gone on in both stores; `duoplan tune` chooses among all the trials"
    if placed.set_aside:
        said += f". Its two solvers differ, and the one not in use is {placed.set_aside}"
    return said


def _merge_runs(
    source: SourceOfRuns, backend: Backend, target: Location, renaming: Renaming
) -> None:
    copier = RunCopier(source, backend, target, renaming)
    for found in source.experiments:
        if (home := copier.homes[found.id]) != found.name:
            print(f"  experiment {found.name}: its runs go to {home}, where its earlier ones are")
    with progress_bar() as bar:
        fates = Counter(map(copier.copy, bar.track(copier.runs, description="runs")))
    copier.copy_experiments_tags()
    said = (fate for fate in Fate if fates[fate] or fate is Fate.COPIED)
    print(f"  runs: {', '.join(f'{fates[fate]:,} {fate.value}' for fate in said)}", flush=True)
    if others := source.left_out:
        named = ", ".join(others[:_MOST_NAMED]) + ", …" * (len(others) > _MOST_NAMED)
        print(f"  experiments left out, which --experiment can name: {named}")
    if copier.lost_plans:
        warn(
            f"the files of {copier.lost_plans:,} runs were not found. If their store's folder is "
            "elsewhere, name it too, and merge again"
        )
