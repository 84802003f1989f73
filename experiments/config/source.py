"""A folder of config files, read so that a setting in a file means what it means when typed."""

import re
from functools import cache
from pathlib import Path
from typing import Any

from hydra.plugins.config_source import ConfigResult
from omegaconf import OmegaConf

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.hydra_internals import FileConfigSource
from duoplan.experiments.config.overrides import settings_of, split_range
from duoplan.experiments.config.solver_file import as_option
from duoplan.experiments.config.solver_spec import SOLVER_PARTS
from duoplan.experiments.config.trees import Tree, assign, leaves
from duoplan.planners.errors import InputError
from duoplan.planners.files import read_text
from duoplan.planners.stations.station_file import CONF, is_file
from duoplan.planners.stations.yaml_text import parse_yaml, read_yaml

PACKAGED = "duoplan"
"""The provider of our own files."""
BASE = "packaged-"
"""Before a name, it means our file even if the user has one of that name."""
GROUPS = ("solver", "mix", "schedule", "space")
"""The groups of which a packaged primary config has already chosen an option."""
PRESETS = ("experiment", "sweep")
"""The groups whose files set anything in the config."""
_ALWAYS_INCLUDED = ("run", "tune", "run_schema", "tune_schema")


class Folder(FileConfigSource):
    @staticmethod
    def scheme() -> str:
        return "folder"

    def is_config(self, config_path: str) -> bool:
        return self._file(config_path) is not None

    def load_config(self, config_path: str) -> ConfigResult:
        path, name = self._file(config_path), without_suffix(config_path)
        assert path, "Hydra asks only for what is there"
        group = name.rpartition("/")[0]
        text = read_text(path)
        parse_yaml(text, source=str(path))  # For its limits, and its messages that name the line.
        with one_line_errors(path):
            header, config = self._get_header_dict(text), OmegaConf.create(text)
            if group.partition("/")[0] in PRESETS:
                header["package"] = header["package"] or "_global_"
            is_global = header["package"] == "_global_" or not (header["package"] or group)
            if (is_global or group == "space") and self.provider != PACKAGED:
                tree: Any = OmegaConf.to_container(config)
                if not isinstance(tree, dict):
                    raise InputError(f"{path}: should be a mapping of settings to values")
                config = OmegaConf.create(self._as_typed(tree, name) if is_global else _flat(tree))
        return ConfigResult(self.provider, self.full_path(), config, header)

    def _file(self, config_path: str) -> Path | None:
        """Hydra itself would pass over a .yml file without a word."""
        name = config_path.removeprefix(BASE) if self.provider == PACKAGED else config_path
        endings = [""] if name != without_suffix(name) else [".yaml", ".yml"]
        return next((p for end in endings if (p := Path(self.path, name + end)).is_file()), None)

    def _as_typed(self, written: Tree, name: str) -> Tree:
        """Choices become overrides of the packaged defaults, and the rest takes our keys."""
        tree: Tree = {}
        if name.startswith("experiment/"):
            tree["experiment"] = name.removeprefix("experiment/")
        entries = written.pop("defaults", None) or []
        if not isinstance(entries, list):
            raise ValueError("`defaults` should be a list")
        choices, defaults = {}, []
        for entry in entries:
            key = str(next(iter(entry), "")) if isinstance(entry, dict) else ""
            group = key.removeprefix("override ").lstrip("/")
            if group == "station":
                tree["station"] = entry[key]
            elif group in GROUPS:
                choices[group] = entry[key]
            elif not self._is_always_included(entry, name):
                defaults.append(entry)
        for key, value in written.items():
            if key in SOLVER_PARTS and split_range(value):
                assign(tree, "space", {key: value})
            elif key == "space" and isinstance(value, dict):
                assign(tree, key, _flat(value))
            elif key in GROUPS and isinstance(value, str):
                choices[key] = value
            else:
                for setting in settings_of(str(key), value):
                    assign(tree, *setting)
        budget = tree.get("budget")
        if isinstance(budget, dict) and budget.keys() - {"target"} and not _includes(defaults):
            tree["budget"] = {"moves": None, "seconds": None} | budget  # One lifts the other.
        if isinstance(solver := choices.get("solver"), str) and is_file(solver):
            choices["solver"] = as_option(solver)
        overrides = [{f"override /{group}": option} for group, option in choices.items()]
        return {"defaults": defaults + overrides} | tree

    def _is_always_included(self, entry: Any, name: str) -> bool:
        """Our primary config lies under every other, so naming it again adds nothing."""
        included = without_suffix(str(entry).lstrip("/").partition("@")[0])
        return included in _ALWAYS_INCLUDED and (included == name or not self.is_config(included))


@cache
def packaged_config(name: str) -> Tree:
    """One of our own files, as it is written."""
    return dict(read_yaml(CONF / f"{name}.yaml"))


def without_suffix(name: str) -> str:
    return re.sub(r"\.ya?ml$", "", name, flags=re.IGNORECASE)


def _flat(space: Tree) -> Tree:
    """By dotted key, as a space may hold both `schedule` and `schedule.start`."""
    return dict(leaves(space))


def _includes(defaults: list[Any]) -> bool:
    return any(isinstance(entry, str) and entry != "_self_" for entry in defaults)
