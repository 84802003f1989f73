"""What the store that is merged into has already, so that no run gets there twice."""

from collections.abc import Collection, Hashable, Iterable

from duoplan.experiments.store.backend import Backend
from duoplan.experiments.store.format import Tag
from duoplan.experiments.store.opening import MLFLOWS_DEFAULT
from duoplan.experiments.store.runs import Experiment, Query, Run


class Holdings:
    def __init__(self, backend: Backend, coming: Collection[str]) -> None:
        """`coming` are the names of the experiments whose runs are about to be copied."""
        namesakes = (found for found in experiments_of(backend) if found.name in coming)
        names = {found.id: found.name for found in (*our_experiments(backend), *namesakes)}
        active, deleted = (backend.runs(list(names), Query(deleted=d)) for d in (False, True))
        # A run that is there goes before a deleted one.
        every = [*deleted, *active]
        self._by_origin = {alias: run for run in every for alias in _origins(run)}
        self._by_content = {_content(run, names[run.experiment_id]): run for run in every}
        self._names = names
        self.deleted = {run.id for run in deleted}

    def home_of(self, runs: Iterable[Run], experiment: str) -> str:
        """Where an experiment's runs belong: under its name, unless it was renamed in a store."""
        copies = (copy for copy in map(self._copy_of, runs) if copy and copy.id not in self.deleted)
        homes = {self._names[copy.experiment_id] for copy in copies}
        return homes.pop() if len(homes) == 1 else experiment

    def twin_of(self, run: Run, experiment: str) -> Run | None:
        """A copy of this run, or one that was made apart from it and says the same."""
        return self._copy_of(run) or self._by_content.get(_content(run, experiment))

    def _copy_of(self, run: Run) -> Run | None:
        return next(filter(None, map(self._by_origin.get, _origins(run))), None)


def experiments_of(backend: Backend) -> list[Experiment]:
    """By the names that sweeps give them. In MySQL, our `default` is MLflow's own `Default`."""

    def named(found: Experiment) -> Experiment:
        is_adopted = found.id == MLFLOWS_DEFAULT and Tag.FORMAT in found.tags
        return found._replace(name="default") if is_adopted and found.name == "Default" else found

    return list(map(named, backend.experiments()))


def our_experiments(backend: Backend) -> list[Experiment]:
    """Those that duoplan made or has written to. A shared server holds other people's too."""
    every = experiments_of(backend)
    others = [found.id for found in every if Tag.FORMAT not in found.tags]
    hosts = {run.experiment_id for run in backend.runs(others, Query({Tag.OWNER: None}, keys=()))}
    return [found for found in every if Tag.FORMAT in found.tags or found.id in hosts]


def origin(run: Run) -> str:
    """Equal for all copies of a run. A server gives each copy an id of its own."""
    return run.tags.get(Tag.ORIGIN, run.id)


def _origins(run: Run) -> list[str]:
    """Its own, and those of the runs that it stands for."""
    others = (key.removeprefix(Tag.SAME_AS) for key in run.tags if key.startswith(Tag.SAME_AS))
    return [origin(run), *others]


def _content(run: Run, experiment: str) -> Hashable:
    """Equal for two runs of a job with the same result, and for two of one study or trial."""
    tags, params = run.tags, run.params
    if Tag.JOB in tags and (run.has_plan or run.outcome == "skipped"):
        return experiment, tags[Tag.JOB], params.get("seed"), run.metrics.get("makespan")
    if Tag.STUDY_ID in tags:
        return experiment, tags[Tag.STUDY], tags[Tag.STUDY_ID]
    if Tag.OWNER in tags and Tag.PARENT in tags and run.outcome != "killed":
        return tags[Tag.PARENT], params.get("trial")
    return origin(run)
