"""Resolving `${…}` in a job's settings, once every override is in place."""

import copy
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from hydra.core.hydra_config import HydraConfig
from omegaconf import DictConfig, OmegaConf, open_dict, read_write

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.overrides import STATION_FIELDS, Override
from duoplan.experiments.config.trees import Tree, copied, leaves, literal, mapped
from duoplan.experiments.store.addresses import masked_address
from duoplan.planners.errors import InputError

# These depend on nothing in the config but the keys that they spell out.
_SIMPLE = re.compile(r"\$\{(?!hydra)(\w[\w.]*|(oc\.env|now):[^$}]*)\}")
_MISSING = "???"


class Resolver:
    """One for a whole sweep, so that `${now:…}` is the same in every job."""

    def __init__(self) -> None:
        self.mentioned: set[str] = set()
        """The keys and other words in all the interpolations so far."""
        self.clock = OmegaConf.create()
        """Holds OmegaConf's cache of the resolvers' answers."""
        self._resolved: dict[str, Tree] = {}

    def resolve(self, values: Tree, hydra: "HydraNode") -> Tree:
        pending = {
            key: found for key, node in values.items() if (found := list(_unresolved(node, key)))
        }
        if not pending:
            return values
        texts = " ".join(text for found in pending.values() for text in found)
        words = self.note(texts)
        if "${" in _SIMPLE.sub("", texts):
            return values | self._sections(values, list(pending), hydra, texts)
        # OmegaConf takes milliseconds, so jobs that differ in nothing of concern share an answer.
        concern = {word.partition(".")[0] for word in words} | set(pending)
        key = repr([(name, node) for name, node in values.items() if name in concern])
        if key not in self._resolved:
            involved = {name: node for name, node in values.items() if name in concern}
            self._resolved[key] = self._sections(involved, list(pending), hydra, texts)
        return values | self._resolved[key]

    def text(self, text: str, values: Tree, hydra: "HydraNode") -> Any:
        """One more value, resolved beside `values`."""
        self.note(text)
        texts = f"{text} {values}"
        return self._sections(values | {"value": text}, ["value"], hydra, texts)["value"]

    def note(self, text: str) -> set[str]:
        inside = " ".join(re.findall(r"\$\{[^}]*", _with_our_keys(text)))
        words = set(re.findall(r"\w[\w.]*", inside))
        self.mentioned |= words
        return words

    def _sections(self, values: Tree, keys: list[str], hydra: "HydraNode", texts: str) -> Tree:
        values = mapped(values, _with_our_keys)
        with one_line_errors():
            config = hydra.around(values) if "hydra" in texts else OmegaConf.create(values)
        OmegaConf.copy_cache(self.clock, config)
        resolved = {}
        try:
            if "hydra" in config:
                HydraConfig.instance().set_config(config)
            if "hydra" in config and "output_dir" in texts:
                with read_write(config.hydra), one_line_errors("hydra.runtime.output_dir"):
                    config.hydra.runtime.output_dir = literal(str(output_folder(config)))
                HydraConfig.instance().set_config(config)
            for key in keys:
                with one_line_errors(key):
                    node = config[key]
                    resolved[key] = (
                        OmegaConf.to_container(node, resolve=True, throw_on_missing=True)
                        if OmegaConf.is_config(node)
                        else node
                    )
        finally:
            HydraConfig.instance().cfg = None
        OmegaConf.copy_cache(config, self.clock)
        return resolved


class HydraNode:
    """The `hydra` part of one job's config. It is made only on demand, as that is slow."""

    def __init__(
        self,
        shared: DictConfig,
        choices: dict[str, Any],
        overrides: Sequence[Override],
        number: int,
    ) -> None:
        self.shared, self.choices, self.overrides, self.number = shared, choices, overrides, number

    def masked(self) -> "HydraNode":
        overrides = [o._replace(value=mapped(o.value, masked_address)) for o in self.overrides]
        return HydraNode(self.shared, self.choices, overrides, self.number)

    def around(self, values: Tree) -> DictConfig:
        """The whole config, as Hydra gives it to a callback."""
        config: DictConfig = OmegaConf.create(copied(values))
        config.hydra = copy.deepcopy(self.shared)
        hydra, overrides = config.hydra, self.masked().overrides
        with read_write(hydra), open_dict(hydra):
            hydra.runtime.choices = self.choices
            hydra.job.num, hydra.job.id = self.number, str(self.number)
            hydra.overrides.task = [literal(str(override)) for override in overrides]
            style = hydra.job.config.override_dirname
            named = [o for o in overrides if o.key not in style.exclude_keys]
            items = sorted(literal(str(override)) for override in named)
            hydra.job.override_dirname = style.item_sep.join(items).replace("=", style.kv_sep)
        return config


def output_folder(config: DictConfig) -> Path:
    """Of the job that has this config."""
    hydra = config.hydra
    is_sweep = hydra.mode is not None and hydra.mode.name == "MULTIRUN"
    folder = Path(hydra.sweep.dir, hydra.sweep.subdir) if is_sweep else Path(hydra.run.dir)
    return Path(hydra.runtime.cwd, folder.expanduser())


def followers(values: Tree, keys: set[str]) -> tuple[dict[str, str], set[str]]:
    """The interpolations that depend on these keys, and the sections that they mention."""

    def mentions(key: str, text: str) -> set[str]:
        found = re.findall(r"(?<!\\)\$\{(?:[\w.]+:)?(\.*)([\w.]+)", text)
        return {
            ".".join([*key.split(".")[: -len(dots)], name]) if dots else name
            for dots, name in found
        }

    texts = {k: v for k, v in leaves(values) if isinstance(v, str) and "${" in v and k not in keys}
    named = {key: mentions(key, text) for key, text in texts.items()}
    following: dict[str, str] = {}
    while more := [k for k in texts.keys() - following if named[k] & (keys | following.keys())]:
        following |= {key: texts[key] for key in sorted(more)}
    return following, {name.partition(".")[0] for key in following for name in named[key]}


def _unresolved(node: Any, key: str) -> Iterator[str]:
    if isinstance(node, dict | list):
        for name, child in node.items() if isinstance(node, dict) else enumerate(node):
            if isinstance(child, str | dict | list):
                yield from _unresolved(child, f"{key}.{name}")
    elif node == _MISSING:
        raise InputError(f"{key} has no value yet (it is {_MISSING}); give it one")
    elif isinstance(node, str) and "${" in node:
        yield node


def _with_our_keys(text: str) -> str:
    return re.sub(r"(?<!\\)\$\{station\.", f"${{{STATION_FIELDS}.", text)
