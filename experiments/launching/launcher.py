"""Having the chosen launcher make calls in other processes."""

import copy
import math
import pickle
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any, Protocol, TypeVar

from joblib import effective_n_jobs
from omegaconf import DictConfig, open_dict

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.trees import literal
from duoplan.experiments.launching.jobs import Lost, PackedJob, Submit
from duoplan.experiments.launching.lease import held
from duoplan.experiments.launching.through_plugin import PluginSubmit
from duoplan.experiments.launching.traits import traits_of
from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import hidden_addresses, masked_cause, sqlite_path
from duoplan.planners.errors import DuoplanError, InputError

Result = TypeVar("Result")

_WORKERS_OF_A_CLUSTER = 64  # It does not say, and too many only makes batches smaller.
_LONGEST_ARRAY = 1000  # Slurm's default MaxArraySize is 1,001.


class Launch(Protocol):
    def __call__(self, calls: Sequence[Callable[[str], Result]]) -> Iterator[list[Result | Lost]]:
        """The answers, in order, to as many calls at a time as may be launched together.

        A call is given its job's id.
        """


class Launcher:
    def __init__(self, config: DictConfig, workers: int | None) -> None:
        """`workers` is the number of jobs at a time, if the user gave one."""
        self._config, self._asked = copy.deepcopy(config), workers
        self._settings = settings = self._config.hydra.launcher
        self._traits = traits_of(settings)
        self.name = f"hydra/launcher={config.hydra.runtime.choices.get('hydra/launcher')}"
        if (size := config.hydra.sweeper.max_batch_size) is not None and size < 1:
            raise InputError(f"hydra.sweeper.max_batch_size: should be at least 1, got {size}")
        key, default = self._traits.workers_setting or (None, None)
        if key and workers:
            if settings[key] not in (default, workers):
                raise InputError(
                    f"give workers={workers} or hydra.launcher.{key}={settings[key]}, not both"
                )
            settings[key] = workers
        longest_array = _LONGEST_ARRAY if self._traits.submitit_cluster else None
        self._caps_on_a_launch = [size or longest_array, None if key else workers]

    @property
    def workers(self) -> int:
        if self._asked or self._traits.is_remote is not False:
            return self._asked or _WORKERS_OF_A_CLUSTER
        with one_line_errors("hydra.launcher.n_jobs"):
            return int(effective_n_jobs(self._settings.get("n_jobs", -1)))

    @property
    def job_seconds(self) -> float:
        """After which the launcher ends a job."""
        return 60.0 * (self._settings.get("timeout_min") or math.inf)

    @property
    def is_remote(self) -> bool:
        return bool(self._traits.is_remote)

    @contextmanager
    def started(self, folders: tuple[Path, ...], advice: str) -> Iterator[Launch]:
        """Calls may use code in `folders`. `advice` ends the message if the launcher fails."""
        traits, hydra = self._traits, self._config.hydra
        folder = Path(hydra.sweep.dir).expanduser().absolute()
        hydra.sweep.dir = literal(str(folder))
        lease = folder / f".{uuid.uuid4().hex}.lease" if traits.submitit_cluster else None
        # A daemon keeps no job in a file, so its jobs may carry the passwords.
        environment = hidden_addresses() if traits.has_own_daemons else {}

        def launch(calls: Sequence[Callable[[str], Result]]) -> Iterator[list[Result | Lost]]:
            size = min(filter(None, [*self._caps_on_a_launch, len(calls)]), default=1)
            for first in range(0, len(calls), size):
                jobs = [
                    PackedJob(pickle.dumps(call), folders, lease, environment)
                    for call in calls[first : first + size]
                ]
                with _launcher_errors(advice):
                    answers = submit(jobs, first)
                yield [_or_lost(answer) for answer in answers]

        with (
            nullcontext() if traits.has_own_daemons else supervised(),
            held(lease) if lease else nullcontext(),
        ):
            with _launcher_errors(advice), one_line_errors(self.name):
                submit = self._submitter()
            yield launch

    def _submitter(self) -> Submit:
        if cluster := self._traits.submitit_cluster:
            from duoplan.experiments.launching.through_submitit import SubmititSubmit  # An extra.

            return SubmititSubmit(self._config, cluster)
        hydra = self._config.hydra
        with open_dict(self._config):
            # A batch is no job of the user's, so it leaves no trace of its own.
            hydra.sweep.subdir, hydra.output_subdir, hydra.job.chdir = "", None, False
            hydra.job_logging.root = None
        self._traits.set_defaults(self._settings)
        return PluginSubmit(self._config)


def refuse_sqlite(address: str, cause: str, advice: str) -> None:
    """`cause` says why another machine would use this database."""
    if file := sqlite_path(address):
        raise InputError(f"{cause}, and SQLite ({file}) is safe on only one. {advice}")


def _or_lost(answer: Any) -> Any:
    """Bad input would stop every job alike. Any other error is that job's alone."""
    if isinstance(answer, InputError):
        raise answer
    return Lost(str(answer)) if isinstance(answer, DuoplanError) else answer


@contextmanager
def _launcher_errors(advice: str) -> Iterator[None]:
    try:
        yield
    except DuoplanError:
        raise
    except Exception as error:  # Each launcher has its own errors.
        cause = f"{type(error).__name__}: {masked_cause(error)[:500]}"
        if "job array" in cause:
            advice = (
                f"If Slurm allows only short arrays, set hydra.sweeper.max_batch_size. {advice}"
            )
        raise DuoplanError(f"the launcher failed: {cause}\n{advice}") from None
