"""What duoplan asks of an MLflow backend, whether a database or a tracking server."""

import time
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol


def now() -> int:
    """As MLflow has it, in milliseconds since 1970."""
    return int(time.time() * 1000)


class Experiment(NamedTuple):
    id: str
    name: str
    tags: dict[str, str]
    active: bool
    artifact_location: str


class Run(NamedTuple):
    id: str
    experiment_id: str
    name: str
    status: str
    start_time: int
    """In milliseconds since 1970, like `end_time`."""
    end_time: int | None
    artifact_uri: str
    params: dict[str, str]
    tags: dict[str, str]
    metrics: dict[str, float]


class Metric(NamedTuple):
    key: str
    value: float
    step: int = 0


@dataclass(frozen=True)
class Query:
    """Which runs to find. Deleted ones never are."""

    tags: Mapping[str, str | None] = field(default_factory=dict)
    """Each with its value, or None for any."""
    params: Mapping[str, str] = field(default_factory=dict)
    status: str | None = None
    ended_after: int | None = None
    only: Literal["latest", "shortest"] | None = None
    """At most one run: the last to start, or the one with the least makespan."""
    keys: Sequence[str] | None = None
    """The params, tags and metrics that are needed, if not all."""
    known: Mapping[str, Run] = field(default_factory=dict)
    """By id. One that has ended, and has not ended again since, need not be read."""


@dataclass(frozen=True)
class Ending:
    status: str
    tags: Mapping[str, str]
    metrics: Sequence[Metric] = ()
    files: Mapping[str, str] = field(default_factory=dict)
    time: int = field(default_factory=now)


class Backend(Protocol):
    def experiments(self) -> list[Experiment]:
        """All of them, the deleted too."""

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> None:
        """Nothing happens if another process was first."""

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None: ...

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        """Oldest first."""

    def revision(self, experiment_ids: Sequence[str]) -> Hashable:
        """It changes when a run starts or ends, and takes little time however many there are."""

    def create_run(
        self,
        experiment: Experiment,
        name: str,
        params: Mapping[str, str],
        tags: Mapping[str, str],
        ending: Ending | None = None,
        start_time: int | None = None,
    ) -> Run:
        """A run that is going on or, with `ending`, one that is over."""

    def delete_run(self, run: Run) -> None: ...

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None: ...

    def end_run(self, run: Run, ending: Ending) -> None:
        """The status changes last, so that a finished run is always whole. It may be repeated."""

    def read_file(self, run: Run, name: str) -> bytes: ...
