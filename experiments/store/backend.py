"""What duoplan asks of an MLflow backend, whether a database or a tracking server."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Protocol

from duoplan.experiments.store.artifacts import Artifacts
from duoplan.experiments.store.runs import Ending, Experiment, Metric, Query, Run


class Backend(Protocol):
    """It sees one workspace. Making or changing a run raises DeletedError after a deletion."""

    artifacts: Artifacts

    def experiments(self) -> list[Experiment]:
        """All of them, the deleted too."""

    def create_experiment(self, name: str, tags: Mapping[str, str]) -> str:
        """Returns its id, or that of one that has the name already, as the backend compares."""

    def set_experiment_tags(self, experiment: Experiment, tags: Mapping[str, str]) -> None: ...

    def runs(self, experiment_ids: Sequence[str], query: Query) -> list[Run]:
        """Oldest first."""

    def history(self, run: Run, keys: Sequence[str]) -> list[Metric]:
        """Every value that these metrics have had."""

    def revision(self, experiment_ids: Sequence[str]) -> Hashable:
        """It changes when a run starts, ends, or is deleted or restored, and is quick to get."""

    def create_run(self, experiment: Experiment, run: Run, ending: Ending | None = None) -> Run:
        """One with the name, start, params and tags of `run`, and its id if the backend allows.

        It is going on or, with `ending`, over.
        """

    def delete_run(self, run: Run) -> None: ...

    def set_tags(self, run: Run, tags: Mapping[str, str]) -> None: ...

    def end_run(self, run: Run, ending: Ending) -> None:
        """It may be repeated. A run that has the ending's tags has its files and metrics too."""
