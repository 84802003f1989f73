"""The backend for a tracking server, through MLflow's client."""

import logging
import os
import tempfile
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from duoplan.experiments.store.addresses import reveal
from duoplan.experiments.store.backend import Ending, Experiment, Query, Run

PAGE_SIZE = 250  # A busy server answers so many runs well within the timeout.
_LATEST_RUNS = 16  # Several workers' runs are not recorded in the order in which they ended.
_ORDERS = {
    "latest": ["attributes.start_time DESC"],
    "shortest": ["metrics.makespan ASC", "attributes.start_time ASC"],
}
_DEFAULTS = {
    "MLFLOW_DISABLE_TELEMETRY": "true",
    "MLFLOW_DISABLE_AGENT_HINT": "true",
    "MLFLOW_HTTP_REQUEST_MAX_RETRIES": "1",
    "MLFLOW_HTTP_REQUEST_BACKOFF_FACTOR": "1",
    "MLFLOW_HTTP_REQUEST_TIMEOUT": "20",
    "MLFLOW_ENABLE_ARTIFACTS_PROGRESS_BAR": "false",
    "MLFLOW_SUPPRESS_PRINTING_URL_TO_STDOUT": "true",
    "MLFLOW_LOGGING_LEVEL": "ERROR",
}


def load_mlflow(module: str = "mlflow") -> Any:
    """The one door to MLflow, which takes seconds to import. It is made quiet and impatient."""
    for name, value in _DEFAULTS.items():
        os.environ.setdefault(name, value)
    loaded = import_module(module)
    logging.getLogger("alembic").setLevel(logging.WARNING)
    return loaded


def mlflow_client(uri: str) -> Any:
    return load_mlflow().MlflowClient(reveal(uri))


@contextmanager
def folder_of(files: Mapping[str, str]) -> Iterator[str]:
    """MLflow uploads and downloads only through files."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        yield folder


class Server:
    def __init__(self, uri: str) -> None:
        self._client, self._entities = mlflow_client(uri), load_mlflow("mlflow.entities")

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

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> None:
        try:
            self._client.create_experiment(name, tags=dict(tags))
        except load_mlflow().MlflowException as error:
            if error.error_code != "RESOURCE_ALREADY_EXISTS":
                raise

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None:
        for key, value in tags.items():
            self._client.set_experiment_tag(experiment.id, key, value)

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        search = partial(self._client.search_runs, list(experiment_ids), _condition(query))
        if query.only:
            return [_run(found) for found in search(max_results=1, order_by=_ORDERS[query.only])]
        # New runs come last, so they do not shift the pages that were read.
        found = _every(partial(search, order_by=["attributes.start_time ASC"]))
        return list({run.id: run for run in map(_run, found)}.values())

    def revision(self, experiment_ids: Sequence[str]) -> Hashable:
        search = partial(self._client.search_runs, list(experiment_ids), max_results=_LATEST_RUNS)
        latest = (search(order_by=[f"attributes.{key} DESC"]) for key in ("start_time", "end_time"))
        return tuple((run.info.run_id, run.info.end_time) for page in latest for run in page)

    def create_run(
        self,
        experiment: Experiment,
        name: str,
        params: Mapping[str, str],
        tags: Mapping[str, str],
        ending: Ending | None = None,
        start_time: int | None = None,
    ) -> Run:
        run = _run(self._client.create_run(experiment.id, start_time, dict(tags), name))
        self._client.log_batch(
            run.id, params=[self._entities.Param(*pair) for pair in params.items()]
        )
        if ending:
            self.end_run(run, ending)
        return run

    def delete_run(self, run: Run) -> None:
        self._client.delete_run(run.id)

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None:
        for key, value in tags.items():
            self._client.set_tag(run.id, key, value)

    def end_run(self, run: Run, ending: Ending) -> None:
        if ending.files:
            with folder_of(ending.files) as folder:
                self._client.log_artifacts(run.id, folder)
        metrics = [
            self._entities.Metric(key, value, ending.time, step)
            for key, value, step in ending.metrics
        ]
        # The client splits a batch that is too large.
        self._client.log_batch(
            run.id, metrics, tags=[self._entities.RunTag(*tag) for tag in ending.tags.items()]
        )
        self._client.set_terminated(run.id, ending.status, ending.time)

    def read_file(self, run: Run, name: str) -> bytes:
        with folder_of({}) as folder:
            return Path(self._client.download_artifacts(run.id, name, folder)).read_bytes()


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
        f"tags.`{key}` LIKE '%'" if value is None else f"tags.`{key}` = '{value}'"
        for key, value in query.tags.items()
    ]
    terms += [f"params.`{key}` = '{value}'" for key, value in query.params.items()]
    if query.status:
        terms.append(f"attributes.status = '{query.status}'")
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
