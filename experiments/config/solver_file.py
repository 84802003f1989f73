"""The file in which a tuned annealer is kept, with its schedule and mix."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import yaml
from pydantic import field_validator

from duoplan.planners.files import write_text
from duoplan.planners.solvers.annealing import Annealing
from duoplan.planners.validation import FileModel, Name, validate
from duoplan.planners.yaml_text import read_yaml

FORMAT = 1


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


def read_solver_file(path: str) -> SolverFile:
    return validate(SolverFile, read_yaml(path), source=path)


def write_solver_file(path: Path, name: str, annealer: Annealing) -> None:
    settings = asdict(annealer)
    mix, schedule = settings.pop("mix"), {"name": annealer.schedule.name} | settings.pop("schedule")
    file = SolverFile(format=FORMAT, name=name, solver=settings, mix=mix, schedule=schedule)
    write_text(path, yaml.safe_dump(file.model_dump(), sort_keys=False, allow_unicode=True))
