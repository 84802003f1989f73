"""The file in which a tuned solver is kept, with its mix and schedule."""

import hashlib
import os
from pathlib import Path
from typing import Any

import yaml
from hydra.core.config_store import ConfigStore
from omegaconf import OmegaConf
from pydantic import field_validator

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.solver_spec import SOLVER_PARTS, TARGET
from duoplan.experiments.config.trees import Tree, literal, mapped
from duoplan.planners.files import read_text, write_text
from duoplan.planners.model.validation import FileModel, Name, validate
from duoplan.planners.stations.yaml_text import parse_yaml

FORMAT = 2
_SHIELD = "$\ue000"  # In place of `${`, which is only text here, while OmegaConf types the values.
_FILES: dict[str, "SolverFile"] = {}


class SolverFile(FileModel):
    """Format 1 has no `based_on` or `tuned_for`, and names no classes."""

    format: int
    name: Name
    based_on: Name = "annealing"
    """The solver that was tuned."""
    tuned_for: dict[str, Any] | None = None
    """The stations and the budget."""
    solver: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies defaults)
    mix: dict[str, Any] | None = None
    schedule: dict[str, Any] | None = None
    """With the `name` of its kind."""

    @field_validator("format")
    @classmethod
    def _not_newer(cls, version: int) -> int:
        if version > FORMAT:
            raise ValueError(f"{version} is newer than this duoplan reads ({FORMAT}); upgrade it")
        return version

    def write(self, path: Path) -> None:
        sections = {key: value for key, value in self.model_dump().items() if value is not None}
        write_text(path, yaml.dump(sections, Dumper=_Dumper, sort_keys=False, allow_unicode=True))


class _Dumper(yaml.SafeDumper):
    """Quotes any text that starts like a number, as OmegaConf takes 1e3 for one and PyYAML not."""

    def represent_str(self, data: str) -> yaml.ScalarNode:
        style = "'" if data.lstrip("+-.")[:1].isdigit() else None
        return self.represent_scalar("tag:yaml.org,2002:str", data, style)


_Dumper.add_representer(str, _Dumper.represent_str)


def as_option(path: str) -> str:
    """Offer the file to Hydra as a solver that brings its mix and schedule, and give its name.

    So whatever wins over a packaged option wins over the file too.
    """
    text = read_text(path)
    file = validate(SolverFile, parse_yaml(text, source=path), source=path)
    with one_line_errors(path):
        typed: Any = OmegaConf.to_container(OmegaConf.create(text.replace("${", _SHIELD)))
    option = f"tuned-{hashlib.sha256(os.fsencode(path)).hexdigest()[:8]}"
    parts = [group for group in SOLVER_PARTS if getattr(file, group) is not None]
    brought = [{f"override /{group}@_global_.{group}": option} for group in parts]
    bases = {"solver": file.based_on, "schedule": _cooling(file)}
    for group in ("solver", *parts):
        settings: Tree = mapped(typed.get(group) or {}, _as_text)
        if group == "schedule":
            settings.pop("name", None)
        base = [bases[group]] if group in bases and TARGET not in settings else []
        defaults = [*base, "_self_", *brought * (group == "solver")]
        ConfigStore.instance().store(
            option, {"defaults": defaults} | settings, group, provider=path
        )
    _FILES[option] = file
    return option


def shown_name(group: str, option: Any) -> Any:
    """The name under which a group's choice is recorded."""
    if not (file := _FILES.get(str(option))):
        return option
    names = {"solver": file.name, "mix": "tuned", "schedule": _cooling(file)}
    return names.get(group, option)


def based_on(name: str) -> str:
    """The solver from which the file of this name was tuned."""
    return next(file.based_on for file in reversed(_FILES.values()) if file.name == name)


def _cooling(file: SolverFile) -> str:
    return str((file.schedule or {}).get("name", "geometric"))


def _as_text(text: str) -> str:
    return literal(text.replace(_SHIELD, "${"))
