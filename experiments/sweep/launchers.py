"""Having the Hydra launcher that the user chose make calls in other processes."""

import base64
import copy
import math
import os
import pickle
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast
from urllib.parse import urlsplit

from hydra.core.plugins import Plugins
from hydra.types import HydraContext
from joblib import effective_n_jobs
from omegaconf import DictConfig, open_dict

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import Callbacks
from duoplan.experiments.config.solver_spec import make_importable
from duoplan.experiments.config.trees import literal
from duoplan.experiments.processes import supervised
from duoplan.experiments.store.addresses import hidden_addresses, masked_cause
from duoplan.experiments.sweep.lease import held, while_held
from duoplan.planners.errors import DuoplanError, InputError

Answer = TypeVar("Answer")

_LOCAL = ("BasicLauncher", "JoblibLauncher", "LocalLauncher")
_REMOTE = ("SlurmLauncher", "RayAWSLauncher", "RQLauncher")
_THROUGH_FILES = ("LocalLauncher", "SlurmLauncher")
_WORKERS_OF_A_CLUSTER = 64  # It does not say, and too many only makes batches smaller.
# Launchers do not log an override of Hydra's own settings, and this one is long.
_CARGO = "hydra.batch="


class Launch(Protocol):
    def __call__(self, calls: Sequence[Callable[[], Answer]]) -> Iterator[list[Answer]]:
        """The answers, in order, to as many calls at a time as may be launched together."""


class Launcher:
    def __init__(self, config: DictConfig) -> None:
        self._config, self._settings = config, config.hydra.launcher
        self._kind = str(self._settings.get("_target_")).rpartition(".")[2]
        self.name = f"hydra/launcher={config.hydra.runtime.choices.get('hydra/launcher')}"
        self.in_process = self._kind == "BasicLauncher"
        if (size := config.hydra.sweeper.max_batch_size) is not None and size < 1:
            raise InputError(f"hydra.sweeper.max_batch_size: should be at least 1, got {size}")

    @property
    def workers(self) -> int:
        if self.is_remote or self._kind not in (*_LOCAL, "RayLauncher"):
            return _WORKERS_OF_A_CLUSTER
        with one_line_errors("hydra.launcher.n_jobs"):
            return int(effective_n_jobs(self._settings.get("n_jobs", -1)))

    @property
    def job_seconds(self) -> float:
        """After which the launcher ends a job."""
        return 60.0 * (self._settings.get("timeout_min") or math.inf)

    @contextmanager
    def started(self, folders: tuple[Path, ...], advice: str) -> Iterator[Launch]:
        """Calls may use code in `folders`. `advice` ends the message if the launcher fails."""
        config = self._config_for_batches()
        folder = Path(config.hydra.sweep.dir).expanduser().absolute()
        config.hydra.sweep.dir = literal(str(folder))
        lease = folder / f".{uuid.uuid4().hex}.lease" if self._kind in _THROUGH_FILES else None
        # Ray's workers do not inherit our environment, but neither does Ray keep jobs in files.
        addresses = hidden_addresses() if self._kind == "RayLauncher" else {}
        context = HydraContext(config_loader=cast(Any, _Unpacker()), callbacks=Callbacks())
        with _launcher_errors(advice), one_line_errors(self.name):
            work = _Work(folders, lease, addresses)
            launcher = Plugins.instance().instantiate_launcher(context, work, config)

        def launch(calls: Sequence[Callable[[], Answer]]) -> Iterator[list[Answer]]:
            size = config.hydra.sweeper.max_batch_size or len(calls) or 1
            for first in range(0, len(calls), size):
                with _launcher_errors(advice):
                    jobs = [
                        [f"batch={index}", _CARGO + base64.b64encode(pickle.dumps(call)).decode()]
                        for index, call in enumerate(calls[first : first + size], start=first)
                    ]
                    answers = [job.return_value for job in launcher.launch(jobs, first)]
                yield answers

        # Ray sees to its own processes.
        with (
            nullcontext() if self._kind == "RayLauncher" else supervised(),
            held(lease) if lease else nullcontext(),
        ):
            yield launch

    @property
    def _ray_address(self) -> str | None:
        if self._kind != "RayLauncher":
            return None
        return self._settings.ray.init.get("address") or os.environ.get("RAY_ADDRESS")

    @property
    def is_remote(self) -> bool:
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


@dataclass(frozen=True)
class _Work:
    """The launcher's task function. A call carries its data, so workers need no files."""

    folders: tuple[Path, ...]
    lease: Path | None
    addresses: dict[str, str]

    def __call__(self, config: DictConfig) -> Any:
        make_importable(self.folders)
        os.environ.update(self.addresses)
        call = pickle.loads(config.batch)
        config.batch = None  # The config travels back.
        with while_held(self.lease) if self.lease else nullcontext():
            return call()


@contextmanager
def _launcher_errors(advice: str) -> Iterator[None]:
    try:
        yield
    except DuoplanError:
        raise
    except Exception as error:  # Each launcher has its own errors for a worker that died.
        raise DuoplanError(
            f"the launcher failed: {type(error).__name__}: {masked_cause(error)[:500]}\n{advice}"
        ) from None
