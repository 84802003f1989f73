"""How Hydra's launchers differ, in one table."""

import os
from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import urlsplit

from omegaconf import DictConfig, open_dict


class Traits(NamedTuple):
    is_remote: bool | None = None
    """Whether its jobs run on other machines. None if only a job can tell."""
    workers_setting: tuple[str, int] | None = None
    """Its own key for the number of jobs at a time, and that key's default."""
    submitit_cluster: str | None = None
    """Submitit's name for it. Such jobs travel through files, and so can watch a lease."""
    has_own_daemons: bool = False
    """Whether servers of its own start and end its jobs, which then lack our environment."""
    set_defaults: Callable[[DictConfig], None] = lambda settings: None
    """It fills in those of its settings that its plugin would choose badly."""


def traits_of(settings: DictConfig) -> Traits:
    """`settings` are those under `hydra.launcher`."""
    match str(settings.get("_target_")).rpartition(".")[2]:
        case "JoblibLauncher":
            return Traits(is_remote=False, workers_setting=("n_jobs", -1))
        case "LocalLauncher":
            return Traits(is_remote=False, submitit_cluster="local")
        case "SlurmLauncher":
            parallelism = ("array_parallelism", 256)
            return Traits(is_remote=True, workers_setting=parallelism, submitit_cluster="slurm")
        case "RayLauncher":
            is_remote = _is_elsewhere(_ray_address(settings))
            return Traits(is_remote, has_own_daemons=True, set_defaults=_set_ray_defaults)
        case "RayAWSLauncher" | "RQLauncher":
            return Traits(is_remote=True)
    return Traits()


def _ray_address(settings: DictConfig) -> str:
    """`local` has Ray start a cluster of its own."""
    return settings.ray.init.get("address") or os.environ.get("RAY_ADDRESS") or "local"


def _is_elsewhere(address: str) -> bool:
    host = urlsplit(address if "://" in address else f"//{address}").hostname
    return host not in ("local", "localhost", "127.0.0.1", "::1")


def _set_ray_defaults(settings: DictConfig) -> None:
    os.environ.setdefault("RAY_USAGE_STATS_ENABLED", "0")
    with open_dict(settings):
        settings.ray.init.setdefault("include_dashboard", False)
        if _ray_address(settings) != "local":
            # The plugin would set a size, which Ray refuses for a cluster that exists.
            settings.ray.init.setdefault("object_store_memory", None)
