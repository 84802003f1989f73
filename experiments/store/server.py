"""The backend for a tracking server or an untested database, through MLflow's client."""

import time
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from typing import Any

from duoplan.experiments.store.addresses import is_database
from duoplan.experiments.store.artifacts import Artifacts
from duoplan.experiments.store.client import load_mlflow, mlflow_client
from duoplan.experiments.store.format import DeletedError, Location
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run

PAGE_SIZE = 250  # A busy server answers so many runs well within the timeout.
_LATEST_RUNS = 16  # Several workers' runs are not recorded in the order in which they ended.
_WATCHED_DELETIONS, _REREAD_SECONDS = 50, 60
_ORDERS = {
    "latest": ["attributes.start_time DESC"],
    "shortest": ["metrics.makespan ASC", "attributes.start_time ASC"],
}


class Server:
    def __init__(self, location: Location) -> None:
        self._client, self._entities = mlflow_client(location.uri), load_mlflow("mlflow.entities")
        self.artifacts = Artifacts(location)
        # A server chooses where files go. A database's would go to the working folder.
        self._root = self.artifacts.root if is_database(location.uri) else None

    def experiments(self) -> list[Experiment]:
        return [
            Experiment(
                found.experiment_id,
                found.name,
                found.tags,
                found.lifecycle_stage == "active",
                found.artifact_location,
            )
            for found in _every(
                partial(self._client.search_experiments, self._entities.ViewType.ALL)
            )
        ]

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> str:
        try:
            return str(self._client.create_experiment(name, self._root, dict(tags)))
        except load_mlflow().MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":
                raise
        return str(self._client.get_experiment_by_name(name).experiment_id)

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None:
        for key, value in tags.items():
            self._client.set_experiment_tag(experiment.id, key, value)

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        if not experiment_ids:
            return []
        search = self._searcher(experiment_ids, query)
        if query.only:
            return [_run(found) for found in search(max_results=1, order_by=_ORDERS[query.only])]
        # New runs come last, so they do not shift the pages that were read.
        found = map(_run, _every(partial(search, order_by=["attributes.start_time ASC"])))
        return list({run.id: run for run in found if run.is_unended or not query.unended}.values())

    def history(self, run: Run, keys: Sequence[str]) -> list[Metric]:
        points = (point for key in keys for point in self._client.get_metric_history(run.id, key))
        return [Metric(point.key, point.value, point.step, point.timestamp) for point in points]

    def revision(self, experiment_ids: Sequence[str]) -> Hashable:
        search = partial(self._searcher(experiment_ids, Query()), max_results=_LATEST_RUNS)
        latest = [search(order_by=[f"attributes.{key} DESC"]) for key in ("start_time", "end_time")]
        deleted = self._searcher(experiment_ids, Query(deleted=True))(
            max_results=_WATCHED_DELETIONS
        )
        ends = [(run.info.run_id, run.info.end_time) for page in (*latest, deleted) for run in page]
        # A server cannot count its runs. With more deleted ones than are watched, a change among
        # them might be missed, so the revision then changes by the clock as well.
        return *ends, deleted.token and time.time() // _REREAD_SECONDS

    def create_run(self, experiment: Experiment, run: Run, ending: Ending | None = None) -> Run:
        with _noticing_deletion(lambda: self._client.get_experiment(experiment.id)):
            made = _run(self._client.create_run(experiment.id, run.start_time, run.tags, run.name))
        with self._writing_to(made):
            self._log(made, params=run.params)
        if ending:
            self.end_run(made, ending)
        return made._replace(params=run.params)

    def delete_run(self, run: Run) -> None:
        self._client.delete_run(run.id)

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None:
        with self._writing_to(run):
            self._client.log_batch(run.id, tags=[self._entities.RunTag(*t) for t in tags.items()])

    def end_run(self, run: Run, ending: Ending) -> None:
        self.artifacts.write(run, ending.files)
        metrics = [point._replace(time=point.time or ending.time) for point in ending.metrics]
        with self._writing_to(run):
            self._log(run, ending.params, metrics)
            self.set_tags(run, ending.tags)
            self._client.set_terminated(run.id, ending.status, ending.time)

    def _writing_to(self, run: Run) -> AbstractContextManager[None]:
        return _noticing_deletion(lambda: self._client.get_run(run.id).info)

    def _log(self, run: Run, params: Mapping[str, str], metrics: Sequence[Metric] = ()) -> None:
        """The client splits a batch that is too large."""
        points = [self._entities.Metric(key, value, at, step) for key, value, step, at in metrics]
        self._client.log_batch(run.id, points, [self._entities.Param(*p) for p in params.items()])

    def _searcher(self, experiment_ids: Sequence[str], query: Query) -> Callable[..., Any]:
        views = self._entities.ViewType
        view = views.DELETED_ONLY if query.deleted else views.ACTIVE_ONLY
        return partial(self._client.search_runs, list(experiment_ids), _condition(query), view)


@contextmanager
def _noticing_deletion(look_up: Callable[[], Any]) -> Iterator[None]:
    """`look_up` gets what is written to, as MLflow has no code for its being deleted."""
    try:
        yield
    except load_mlflow().MlflowException as error:
        is_refused = error.error_code in ("INVALID_PARAMETER_VALUE", "INVALID_STATE")
        is_deleted = is_refused and look_up().lifecycle_stage != "active"
        if is_deleted or error.error_code == "RESOURCE_DOES_NOT_EXIST":
            raise DeletedError(str(error)) from None
        raise


def _every(search: Callable[..., Any]) -> Iterator[Any]:
    token = None
    while True:
        page = search(max_results=PAGE_SIZE, page_token=token)
        yield from page
        if not (token := page.token):
            return


def _condition(query: Query) -> str:
    """The values are hashes, numbers and names of studies, none of which holds a quote."""
    terms = [
        f"{kind}.`{key}` LIKE '%'" if value is None else f"{kind}.`{key}` = '{value}'"
        for kind, pairs in (("tags", query.tags), ("params", query.params))
        for key, value in pairs.items()
    ]
    if query.unended:  # Not every server can search for the lack of a tag.
        terms.append("attributes.status = 'RUNNING'")
    if query.ended_after:
        terms.append(f"attributes.end_time > {query.ended_after}")
    return " AND ".join(terms)


def _run(found: Any) -> Run:
    info, data = found.info, found.data
    return Run(
        id=info.run_id,
        experiment_id=info.experiment_id,
        name=info.run_name,
        status=info.status,
        start_time=info.start_time,
        end_time=info.end_time,
        artifact_uri=info.artifact_uri,
        params=data.params,
        tags=data.tags,
        metrics=data.metrics,
    )
