"""Handing batches to the Hydra launcher that the user chose, and what its workers do with one."""

import base64
import copy
import os
import pickle
import socket
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple, cast
from urllib.parse import urlsplit

from hydra.core.hydra_config import HydraConfig
from hydra.core.plugins import Plugins
from hydra.core.utils import JobReturn
from hydra.types import HydraContext
from joblib import effective_n_jobs
from omegaconf import DictConfig, open_dict

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.config.solver_spec import make_importable
from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import hidden_addresses, masked_cause
from duoplan.experiments.store.format import Location
from duoplan.experiments.sweep.batches import Observers, Share, run_share
from duoplan.experiments.sweep.lease import held, while_held
from duoplan.experiments.sweep.outcomes import Outcome, Report
from duoplan.experiments.sweep.worker import Invocation, Worker
from duoplan.planners.errors import DuoplanError, InputError

_LOCAL = ("BasicLauncher", "JoblibLauncher", "LocalLauncher")
_REMOTE = ("SlurmLauncher", "RayAWSLauncher", "RQLauncher")
_THROUGH_FILES = ("LocalLauncher", "SlurmLauncher")
_WORKERS_OF_A_CLUSTER = 64  # It does not say, and too many only makes batches smaller.
# Launchers do not log an override of Hydra's own settings, and this one is long.
_CARGO = "hydra.batch="


class Launcher:
    def __init__(self, config: DictConfig) -> None:
        self._config, self._settings = config, config.hydra.launcher
        self._kind = str(self._settings.get("_target_")).rpartition(".")[2]
        self.name = f"hydra/launcher={config.hydra.runtime.choices.get('hydra/launcher')}"
        self.in_process = self._kind == "BasicLauncher"

    @property
    def workers(self) -> int:
        if self._is_remote or self._kind not in (*_LOCAL, "RayLauncher"):
            return _WORKERS_OF_A_CLUSTER
        with one_line_errors("hydra.launcher.n_jobs"):
            return int(effective_n_jobs(self._settings.get("n_jobs", -1)))

    def check_store(self, location: Location) -> None:
        if self._is_remote and location.sqlite_file:
            raise _unshareable(location, f"{self.name} runs on other machines")

    def launch(
        self,
        batches: list[list[Share]],
        invocation: Invocation,
        observers: Observers,
        report: Report,
    ) -> JobReturn | None:
        """Returns the last job's return, if jobs are observed."""
        config, returned = self._config_for_batches(), None
        folder = Path(config.hydra.sweep.dir)
        lease = folder / f".{invocation.id}.lease" if self._kind in _THROUGH_FILES else None
        # Ray's workers do not inherit our environment, but neither does Ray keep jobs in files.
        addresses = hidden_addresses() if self._kind == "RayLauncher" else {}
        folders = batches[0][0].task.job.solver.folders
        work = _Work(
            folders, pickle.dumps(observers), invocation, lease, addresses, socket.gethostname()
        )
        context = HydraContext(config_loader=cast(Any, _Unpacker()), callbacks=Callbacks())
        size = config.hydra.sweeper.max_batch_size or len(batches)
        with ExitStack() as stack:
            stack.enter_context(_launcher_errors())
            # Ray sees to its own processes.
            stack.enter_context(nullcontext() if self._kind == "RayLauncher" else supervised())
            stack.enter_context(held(lease) if lease else nullcontext())
            with one_line_errors(self.name):
                launcher = Plugins.instance().instantiate_launcher(context, work, config)
            for first in range(0, len(batches), size):
                jobs = [
                    [f"batch={index}", _CARGO + base64.b64encode(pickle.dumps(batch)).decode()]
                    for index, batch in enumerate(batches[first : first + size], start=first)
                ]
                results = [job.return_value for job in launcher.launch(jobs, first)]
                for result in results:
                    returned = result.returned or returned
                    for outcome in result.outcomes:
                        report(outcome)
                for fault in (result.fault for result in results if result.fault):
                    raise fault
                if any(result.stopped for result in results):
                    break
        return returned

    @property
    def _ray_address(self) -> str | None:
        if self._kind != "RayLauncher":
            return None
        return self._settings.ray.init.get("address") or os.environ.get("RAY_ADDRESS")

    @property
    def _is_remote(self) -> bool:
        address = self._ray_address or "local"
        host = urlsplit(address if "://" in address else f"//{address}").hostname
        return self._kind in _REMOTE or host not in ("local", "localhost", "127.0.0.1", "::1")

    def _config_for_batches(self) -> DictConfig:
        """A batch is no job of the user's, so it leaves no trace of its own."""
        config = copy.deepcopy(self._config)
        hydra = config.hydra
        with open_dict(config):
            hydra.sweep.subdir, hydra.output_subdir, hydra.job.chdir = "", None, False
            hydra.job_logging.root = None
            if self._kind == "RayLauncher":
                os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
                hydra.launcher.ray.init.setdefault("include_dashboard", False)
                if self._ray_address not in (None, "local"):
                    # The launcher would set a size, which Ray refuses for a cluster that exists.
                    hydra.launcher.ray.init.setdefault("object_store_memory", None)
        return config


class _Unpacker:
    """Stands in for Hydra's config loader, so that a launcher composes nothing."""

    def load_sweep_config(self, master: DictConfig, overrides: Sequence[str]) -> DictConfig:
        config = copy.deepcopy(master)
        with open_dict(config):
            config.batch = base64.b64decode(overrides[-1].removeprefix(_CARGO))
        return config


class _Result(NamedTuple):
    outcomes: list[Outcome]
    returned: JobReturn | None
    stopped: bool
    fault: DuoplanError | None


@dataclass(frozen=True)
class _Work:
    """The launcher's task function. A batch has its stations in it, so workers need no files."""

    folders: tuple[Path, ...]
    observers: bytes
    """Pickled apart, since the user's callbacks can be imported only from `folders`."""
    invocation: Invocation
    lease: Path | None
    addresses: dict[str, str]
    host: str

    def __call__(self, config: DictConfig) -> _Result:
        make_importable(self.folders)
        os.environ.update(self.addresses)
        batch: list[Share] = pickle.loads(config.batch)
        config.batch = None  # The config travels back.
        worker, outcomes, returned = Worker(self.invocation), list[Outcome](), None
        observers, job_id = pickle.loads(self.observers), str(HydraConfig.get().job.id)
        try:
            with while_held(self.lease) if self.lease else nullcontext():
                self._check_host(batch)
                with suppress(Exception):  # If it fails, it does so again as part of a run.
                    worker.prepare_bound(batch[0].task)  # Meanwhile, a new store is being made.
                for share in batch:
                    returned = run_share(share, worker, observers, outcomes.append, job_id)
                return _Result(outcomes, returned, worker.must_stop(), None)
        except DuoplanError as fault:
            return _Result(outcomes, None, True, fault)

    def _check_host(self, batch: list[Share]) -> None:
        for location in {share.task.destination.location for share in batch}:
            if location.sqlite_file and socket.gethostname() != self.host:
                raise _unshareable(location, f"a worker runs on {socket.gethostname()}")


@contextmanager
def _launcher_errors() -> Iterator[None]:
    try:
        yield
    except DuoplanError:
        raise
    except Exception as error:  # Each launcher has its own errors for a worker that died.
        raise DuoplanError(
            f"the launcher failed: {type(error).__name__}: {masked_cause(error)[:500]}\n"
            "Finished runs are kept; the same command does the rest."
        ) from None


def _unshareable(location: Location, cause: str) -> InputError:
    return InputError(
        f"{cause}, and SQLite ({location.sqlite_file}) is safe on only one. Give tracking_uri= the "
        "address of an MLflow server or a PostgreSQL database; see docs/sweeps.md"
    )
