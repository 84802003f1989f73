"""MLflow's experiments and runs as plain data, whichever backend holds them."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from duoplan.experiments.store.format import Tag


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
    """MLflow's, which changes whenever a user reopens the run to add to it. Go by `outcome`."""
    start_time: int
    """In milliseconds since 1970, like `end_time`."""
    end_time: int | None
    artifact_uri: str
    params: dict[str, str]
    tags: dict[str, str]
    metrics: dict[str, float]

    @property
    def is_unended(self) -> bool:
        """Whether duoplan has yet to end it. Its process may be dead."""
        return Tag.OUTCOME not in self.tags

    @property
    def outcome(self) -> str:
        """One of those of `Tag.OUTCOME`, or `running`."""
        return self.tags.get(Tag.OUTCOME, "running" if self.status == "RUNNING" else "killed")

    @property
    def has_plan(self) -> bool:
        return self.outcome in ("optimal", "feasible") and "makespan" in self.metrics


class Metric(NamedTuple):
    key: str
    value: float
    step: int = 0
    time: int | None = None
    """By default, when its run ends."""


@dataclass(frozen=True)
class Query:
    """Which runs to find."""

    tags: Mapping[str, str | None] = field(default_factory=dict)
    """Each with its value, or None for any, like `params`."""
    params: Mapping[str, str | None] = field(default_factory=dict)
    unended: bool = False
    ended_after: int | None = None
    deleted: bool = False
    """Those that were deleted and can be restored, in place of the others."""
    only: Literal["latest", "shortest"] | None = None
    """At most one run: the last to start, or the one with the least makespan."""
    keys: Sequence[str] | None = None
    """The params, tags and metrics that are needed, if not all."""
    known: Mapping[str, Run] = field(default_factory=dict)
    """By id. One that has ended, and has not ended again since, need not be read."""


@dataclass(frozen=True)
class Ending:
    """What a run gets at its end. The metrics are whole histories of their keys."""

    status: str
    tags: Mapping[str, str]
    metrics: Sequence[Metric] = ()
    files: Mapping[str, bytes] = field(default_factory=dict)
    time: int = field(default_factory=now)
    params: Mapping[str, str] = field(default_factory=dict)
