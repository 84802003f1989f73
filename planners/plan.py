"""A plan: which part each arm takes in each step, and to which workpiece. Stored as JSON."""

import json
from collections import Counter
from pathlib import Path
from typing import Any

from pydantic import field_validator

from duoplan.planners.errors import InputError
from duoplan.planners.files import read_text
from duoplan.planners.station import MAX_PARTS
from duoplan.planners.validation import FileModel, Name, validate
from duoplan.planners.zones import ArmName


class Task(FileModel):
    part: Name
    workpiece: int

    @field_validator("workpiece", mode="before")
    @classmethod
    def _not_a_truth_value(cls, workpiece: Any) -> Any:
        if isinstance(workpiece, bool):
            raise ValueError(f"should be a whole number, got {json.dumps(workpiece)}")
        return workpiece


class Step(FileModel):
    """An arm without a task idles."""

    A: Task | None = None
    B: Task | None = None

    def __getitem__(self, arm: ArmName) -> Task | None:
        return self.A if arm == "A" else self.B


class Plan(FileModel):
    steps: tuple[Step, ...]

    @field_validator("steps", mode="before")
    @classmethod
    def _within_limit(cls, steps: Any) -> Any:
        if isinstance(steps, list | tuple) and len(steps) > MAX_PARTS:
            raise ValueError(f"{len(steps):,} steps are over the limit of {MAX_PARTS:,} parts")
        return steps

    def to_dict(self) -> dict[str, Any]:
        return self.model_dump(mode="json")


def load_plan(path: str | Path) -> Plan:
    """Read a plan file, or the saved output of `solve --json`."""
    text = read_text(path)
    try:
        # Numbers stay text for the model to convert, so that a part 1.10 is not read as 1.1.
        data = json.loads(
            text if text.strip() else "null",
            parse_int=str,
            parse_float=str,
            object_pairs_hook=_without_repeats,
        )
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"{path}, {place}: not a JSON plan: {error.msg}") from None
    except RecursionError:
        raise InputError(f"{path}: nested too deeply to be a plan") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    if isinstance(data, dict) and "steps" not in data:
        data = data.get("plan", data)
    return parse_plan(data, source=str(path))


def parse_plan(data: Any, source: str = "plan") -> Plan:
    return validate(Plan, data, source=source)


def dump_plan(plan: Plan) -> str:
    """JSON with a line for each step."""
    lines = (json.dumps(step, ensure_ascii=False) for step in plan.to_dict()["steps"])
    return '{"steps": [\n  ' + ",\n  ".join(lines) + "\n]}\n"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping = dict(pairs)
    if len(mapping) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"the key {key!r} is repeated in one object")
    return mapping
