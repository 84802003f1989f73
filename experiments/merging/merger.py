"""A whole merge: the studies of each source, its tuned solvers and its runs, with what is said."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

import platformdirs
from optuna.storages import RDBStorage

from duoplan.experiments.merging.holdings import our_experiments
from duoplan.experiments.merging.placements import Placement, Placements
from duoplan.experiments.merging.runs import Fate, RunCopier
from duoplan.experiments.merging.sources import Source, SourceOfRuns
from duoplan.experiments.merging.studies import copy_solver, copy_study, read_studies
from duoplan.experiments.store.addresses import is_database
from duoplan.experiments.store.format import Location, store_errors
from duoplan.experiments.store.locks import store_lock
from duoplan.experiments.store.opening import open_to_write
from duoplan.experiments.store.provenance import PROCESSOR_KEYS, warn_of_mixed_processors
from duoplan.experiments.store.runs import Query
from duoplan.experiments.sweep.progress import progress_bar
from duoplan.experiments.tuning.storage import open_storage, study_lock
from duoplan.planners.errors import InputError, warn
from duoplan.planners.stations.files import read_bytes

_MOST_NAMED = 5


class Merger:
    def __init__(self, target: Location, storage: str) -> None:
        """`storage` is the address of the target's database of studies."""
        self._target, self._storage = target, storage
        self._placements = Placements()

    def merge(self, sources: Sequence[Source]) -> None:
        for source in sources:
            self._check_apart(source)
        # A server needs nothing in the store's folder, which may then even be a source.
        on_server = Location(platformdirs.user_state_path("duoplan"))
        with store_lock(self._target if is_database(self._target.uri) else on_server, "merge"):
            for source in sources:
                print(f"From {source.name}:", flush=True)
                self._merge_tuning(source)
                if source.runs:
                    with store_errors(self._target, "write to"):
                        self._merge_runs(source.runs)

    def _check_apart(self, source: Source) -> None:
        if self._target.uri in source.addresses:
            raise InputError(f"{source.name} is the store that is merged into; leave it out")
        if source.folder == self._target.folder and is_database(self._target.uri):
            raise InputError(
                f"{source.name} cannot also keep the files of {self._target}. "
                "Name another folder for those with --store"
            )

    def _merge_tuning(self, source: Source) -> None:
        tuned = self._target.folder / "tuned"
        solvers = _solvers_in(source.folder / "tuned") if source.folder else {}
        renamed = {}
        if source.studies and self._storage not in source.addresses:
            renamed = self._merge_studies(source.studies, source.name, solvers)
        for path, content in solvers.items():
            if written := copy_solver(content, tuned / renamed.get(path, path)):
                print(f"  tuned solver {path}: copied to {written}")

    def _merge_studies(
        self, source: RDBStorage, name: str, solvers: dict[Path, bytes]
    ) -> dict[Path, Path]:
        """Returns the files that their solvers are to have in the target."""
        with store_errors(name, "read"):
            studies = read_studies(source)
        files = {}
        with store_errors(self._storage, "write to"):
            target = open_storage(self._storage)
            for study in studies:
                file, tuned = Path(f"{study.name}.yaml"), self._target.folder / "tuned"
                with study_lock(target, self._storage, self._target):
                    placed = copy_study(study, target, tuned, solvers.get(file))
                self._placements[study.name, study.id] = placed
                files[file] = Path(f"{placed.name}.yaml")
                print(f"  study {study.name}: {_described(placed, study.name)}", flush=True)
        return files

    def _merge_runs(self, source: SourceOfRuns) -> None:
        target = open_to_write(self._target)
        copier = RunCopier(source, target, self._target, self._placements)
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
                f"the files of {copier.lost_plans:,} runs were not found. If their store's folder "
                "is elsewhere, name it too, and merge again"
            )
        timed = Query(params={"budget.seconds": None}, keys=PROCESSOR_KEYS)
        for experiment in our_experiments(target):
            warn_of_mixed_processors(target.runs([experiment.id], timed))


def _solvers_in(folder: Path) -> dict[Path, bytes]:
    return {path.relative_to(folder): read_bytes(path) for path in sorted(folder.rglob("*.yaml"))}


def _described(placed: Placement, name: str) -> str:
    said = f"{placed.new_trials:,} trials copied, of {len(placed.numbers):,}"
    if placed.name != name:
        said += f". Here it is called {placed.name}, as another has its name"
    if placed.new_trials and not placed.is_the_latest:
        said += ". It has gone on in both stores; `duoplan tune` chooses among all the trials"
    return said
