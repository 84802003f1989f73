"""Hydra's composition, with errors that fit on one line and suggest the nearest name."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from hydra._internal.hydra import Hydra
from hydra._internal.utils import create_config_search_path
from hydra.core.config_search_path import SearchPathQuery
from hydra.core.config_store import ConfigStore
from hydra.core.global_hydra import GlobalHydra
from hydra.errors import HydraException, MissingConfigException
from hydra.types import RunMode
from hydra.version import setbase
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import OmegaConfBaseException
from yaml import YAMLError

from duoplan.experiments.config.overrides import TEXT_KEYS, Override, parse_overrides
from duoplan.planners.errors import InputError, suggest

_LAUNCHER_EXTRAS = {"ray": "ray", "submitit_local": "slurm", "submitit_slurm": "slurm"}


@dataclass
class CommonSchema:
    """The settings that `run` and `tune` share."""

    budget: dict[str, float | None] = field(
        default_factory=lambda: {"moves": None, "seconds": None}
    )
    seed: int = 0
    experiment: str = "default"
    store: str = "results"
    tracking_uri: str | None = None


@dataclass
class RunSchema(CommonSchema):
    """The top of conf/run.yaml. The groups are typed by the classes that they name."""

    station: str = "paper"
    solver: Any = None
    mix: Any = None
    schedule: Any = None
    repeats: int = 1
    rerun: bool = False
    # A sweep file's lists of overrides: each grid is swept in turn, on top of `common`.
    common: list[str] = field(default_factory=list)
    grids: list[list[str]] = field(default_factory=list)


ConfigStore.instance().store(name="run_schema", node=RunSchema)


class Composer:
    """Composes the packaged configs, and those in a user's `--config-dir`."""

    def __init__(self, config_dir: str | None = None) -> None:
        setbase("1.3")
        search_path = create_config_search_path("pkg://duoplan.conf")
        self.config_dir = Path(config_dir).expanduser().resolve() if config_dir else None
        if self.config_dir:
            if not self.config_dir.is_dir():
                raise InputError(f"--config-dir {config_dir}: there is no such folder")
            last = SearchPathQuery(provider="schema")
            search_path.prepend("command-line", f"file://{self.config_dir}", anchor=last)
        GlobalHydra.instance().clear()
        logging.getLogger("HYDRA").setLevel(logging.WARNING)
        self.hydra = Hydra.create_main_hydra2(task_name="duoplan", config_search_path=search_path)
        self._composed: dict[tuple[str, ...], DictConfig] = {}

    def parse(self, arguments: Iterable[str]) -> dict[str, list[Override]]:
        return parse_overrides(arguments, self.hydra.config_loader)

    def compose(self, name: str, overrides: Iterable[Override]) -> DictConfig:
        """The whole config, Hydra's own part included. Users' text is left out; see `values`."""
        passed = [override for override in overrides if override.key not in TEXT_KEYS]
        key = (name, *(override.text for override in passed))
        if key not in self._composed:
            for override in passed:
                self._check_choice(override)
            with one_line_errors():
                self._composed[key] = self.hydra.compose_config(
                    name, list(key[1:]), RunMode.MULTIRUN
                )
        return self._composed[key]

    def values(self, name: str, overrides: Iterable[Override]) -> dict[str, Any]:
        """The job's part of the config as plain data, with each group's name in `choices`."""
        overrides = list(overrides)
        config = self.compose(name, overrides)
        with one_line_errors():
            values = {
                str(key): OmegaConf.to_container(value, resolve=True)
                if OmegaConf.is_config(value := config[key])
                else value
                for key in config
                if key != "hydra"
            }
        text = {override.key: override.value for override in overrides if override.key in TEXT_KEYS}
        return values | text | {"choices": dict(config.hydra.runtime.choices)}

    def _check_choice(self, override: Override) -> None:
        options = self.hydra.config_loader.get_group_options(override.key)
        if options and str(override.value) not in options:
            extra = _LAUNCHER_EXTRAS.get(str(override.value))
            advice = (
                f"Install the extra `{extra}`." if extra else suggest(str(override.value), options)
            )
            raise InputError(f"there is no {override.key} {override.value!r}. {advice}")


def check_keys(keys: Iterable[str], known: Iterable[str]) -> None:
    known = set(known)
    for key in keys:
        if key not in known and not key.startswith(("hydra.", "hydra/")):
            raise InputError(f"there is no setting {key!r}. {suggest(key, known)}")


@contextmanager
def one_line_errors() -> Iterator[None]:
    try:
        yield
    except (HydraException, MissingConfigException, OmegaConfBaseException, YAMLError) as error:
        causes = (str(cause).strip() for cause in (error, error.__cause__) if cause)
        lines = dict.fromkeys(cause.splitlines()[0] for cause in causes if cause)
        raise InputError(": ".join(lines)) from None
