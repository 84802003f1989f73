"""The file in which a tuned annealer is kept, with its schedule and mix."""

import hashlib
import os
from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml
from hydra.core.config_store import ConfigStore
from pydantic import field_validator

from duoplan.experiments.config.trees import literal, mapped
from duoplan.planners.model.validation import FileModel, Name, validate
from duoplan.planners.stations.files import write_text
from duoplan.planners.stations.yaml_text import read_yaml

FORMAT = 1
_NAMES: dict[str, dict[str, str]] = {}


class SolverFile(FileModel):
    format: int
    name: Name
    solver: dict[str, Any] = {}  # noqa: RUF012 (pydantic copies defaults)
    mix: dict[str, Any]
    schedule: dict[str, Any]

    @field_validator("format")
    @classmethod
    def _not_newer(cls, version: int) -> int:
        if version > FORMAT:
            raise ValueError(f"{version} is newer than this duoplan reads ({FORMAT}); upgrade it")
        return version


def write_solver_file(path: Path, name: str, annealer: Any) -> None:
    """Of an `Annealing`, which is not imported, as `--help` would wait for the compiler."""
    settings = asdict(annealer)
    mix, schedule = settings.pop("mix"), {"name": annealer.schedule.name} | settings.pop("schedule")
    file = SolverFile(format=FORMAT, name=name, solver=settings, mix=mix, schedule=schedule)
    write_text(path, yaml.safe_dump(file.model_dump(), sort_keys=False, allow_unicode=True))


def as_option(path: str) -> str:
    """Offer the file to Hydra as a solver that brings its mix and schedule, and give its name.

    So whatever wins over a packaged option wins over the file too.
    """
    file = validate(SolverFile, read_yaml(path), source=path)
    option = f"tuned-{hashlib.sha256(os.fsencode(path)).hexdigest()[:8]}"
    schedule = dict(file.schedule)
    cooling = str(schedule.pop("name", "geometric"))
    brought = [{f"override /{group}@_global_.{group}": option} for group in ("mix", "schedule")]
    for group, defaults, settings in (
        ("solver", ["annealing", "_self_", *brought], file.solver),
        ("mix", [], file.mix),
        ("schedule", [cooling, "_self_"], schedule),
    ):
        node = {"defaults": defaults} | mapped(settings, _number_or_text)
        ConfigStore.instance().store(option, node, group, provider=path)
    _NAMES[option] = {"solver": file.name, "mix": "tuned", "schedule": cooling}
    return option


def shown_name(group: str, option: Any) -> Any:
    """The name under which a group's choice is recorded."""
    return _NAMES.get(str(option), {}).get(group, option)


def _number_or_text(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return literal(text)
