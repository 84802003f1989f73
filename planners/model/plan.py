"""A plan: which part each arm takes in each step, and to which workpiece."""

from typing import Any

from pydantic import field_validator

from duoplan.planners.model.layout import MAX_PARTS, ArmName
from duoplan.planners.model.validation import FileModel, Name, WholeNumber, validate


class Task(FileModel):
    """One arm's work in a step: the `part` of this name goes onto this `workpiece` (from 1)."""

    part: Name
    workpiece: WholeNumber


class Step(FileModel):
    """The tasks of the arms `A` and `B`. An arm whose task is None idles."""

    A: Task | None = None
    B: Task | None = None

    def __getitem__(self, arm: ArmName) -> Task | None:
        return self.A if arm == "A" else self.B


class Plan(FileModel):
    """The `steps` of one cycle, in order."""

    steps: tuple[Step, ...]

    @field_validator("steps", mode="before")
    @classmethod
    def _within_limit(cls, steps: Any) -> Any:
        if isinstance(steps, list | tuple) and len(steps) > MAX_PARTS:
            raise ValueError(f"{len(steps):,} steps are over the limit of {MAX_PARTS:,} parts")
        return steps

    def to_dict(self) -> dict[str, Any]:
        """What a plan file holds."""
        return self.model_dump(mode="json")


def parse_plan(data: Any, source: str = "plan") -> Plan:
    """A plan from `data`, the mapping that a plan file holds.

    Only its form is checked, not the rules. An InputError's message begins with `source`.
    """
    return validate(Plan, data, source=source)
