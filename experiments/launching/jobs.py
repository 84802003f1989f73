"""A launcher's job: one call, packed so that it can be made in any process on any machine."""

import os
import pickle
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from duoplan.experiments.config.hydra_internals import set_up_hydra
from duoplan.experiments.config.solver_spec import make_importable
from duoplan.experiments.launching.lease import while_held
from duoplan.planners.errors import DuoplanError


class Lost(NamedTuple):
    """It stands for the answer of a job that died, or met an error."""

    reason: str


@dataclass(frozen=True)
class PackedJob:
    pickled_call: bytes
    """It may name the user's classes, so it is unpickled only once `folders` can be imported."""
    folders: tuple[Path, ...]
    lease: Path | None
    environment: dict[str, str]

    def run(self, job_id: str) -> Any:
        """One of our errors is returned, as a launcher would wrap it in its own."""
        make_importable(self.folders)
        os.environ.update(self.environment)
        set_up_hydra()
        call: Callable[[str], Any] = pickle.loads(self.pickled_call)
        with while_held(self.lease) if self.lease else nullcontext():
            try:
                return call(job_id)
            except DuoplanError as error:
                return error


class Submit(Protocol):
    def __call__(self, jobs: Sequence[PackedJob], first: int) -> list[Any]:
        """Launch the jobs together, numbered from `first`. Gives each one's answer, or `Lost`."""
