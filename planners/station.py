"""A station: two arms, a conveyor, feeders and parts. Units are metres, seconds, kg·m² and N·m."""

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from duoplan.planners.checks import check_station
from duoplan.planners.validation import FileModel, Name, validate
from duoplan.planners.zones import ARMS, ArmName, Zones, find_zones

MAX_PARTS = 20_000
MAX_WORKPIECES = 64
_HUGE = 1e12  # Squares and quotients of anything smaller stay finite.


def _lower(word: Any) -> Any:
    return word.strip().lower() if isinstance(word, str) else word


def _upper(word: Any) -> Any:
    return word.strip().upper() if isinstance(word, str) else word


# Adding zero turns -0.0 into 0.0, so that equal stations have equal hashes.
Number = Annotated[float, Field(ge=-_HUGE, le=_HUGE), AfterValidator(lambda x: x + 0.0)]
NonNegative = Annotated[float, Field(ge=0, le=_HUGE), AfterValidator(abs)]
Positive = Annotated[float, Field(gt=0, le=_HUGE)]
Point = tuple[Number, Number]
PerJoint = tuple[Positive, Positive]


class Arm(FileModel):
    """A two-link arm."""

    base: Point = Field(description="[x, y] of the shoulder, m")
    links: PerJoint = Field(description="Lengths [l1, l2], m")
    reach: tuple[Positive, Positive] = Field(description="[near, far] of the working ring, m")
    elbow: Annotated[Literal["left", "right"], BeforeValidator(_lower)]
    inertia: PerJoint = Field(description="Per joint, kg·m²")
    torque: PerJoint = Field(description="Per joint, N·m")
    max_speed: PerJoint | None = Field(default=None, description="Per joint, rad/s")
    heading: Number = Field(default=90.0, description="Where the arm faces, degrees from +x")
    park: Point | None = Field(default=None, description="[x, y] where the arm idles, m")


class Arms(FileModel):
    """A is upstream and B downstream."""

    A: Arm
    B: Arm

    def __getitem__(self, name: ArmName) -> Arm:
        return self.A if name == "A" else self.B


class Conveyor(FileModel):
    """The belt, which runs along +x."""

    first: Point = Field(description="[x, y] of workpiece 1 at time 0, m")
    pitch: Positive = Field(description="Spacing of the workpieces, m")
    workpieces: int = Field(ge=1, json_schema_extra={"maximum": MAX_WORKPIECES})
    speed: NonNegative = Field(description="m/s; 0 is a stopped belt")
    clearance: NonNegative = Field(description="The arms work further apart than this, m")

    @field_validator("workpieces")
    @classmethod
    def _within_limit(cls, count: int) -> int:
        if count > MAX_WORKPIECES:
            raise ValueError(f"{count} is over the limit of {MAX_WORKPIECES} workpieces")
        return count


class Feeder(FileModel):
    """A place where parts are picked."""

    name: Name
    at: Point = Field(description="[x, y], m")
    arms: tuple[Annotated[ArmName, BeforeValidator(_upper)], ...] = Field(
        default=ARMS, min_length=1, description="The arms that may pick here"
    )

    @field_validator("arms")
    @classmethod
    def _in_order(cls, arms: tuple[ArmName, ...]) -> tuple[ArmName, ...]:
        if len(set(arms)) < len(arms):
            raise ValueError(f"an arm is repeated in [{', '.join(arms[:5])}]")
        return tuple(sorted(arms))


class Part(FileModel):
    """One part of each workpiece."""

    name: Name
    feeder: Name
    offset: Point = Field(default=(0.0, 0.0), description="[dx, dy] on the workpiece, m")


def _one_part_a_feeder(fields: dict[str, Any]) -> tuple[Part, ...]:
    return tuple(Part(name=feeder.name, feeder=feeder.name) for feeder in fields.get("feeders", ()))


class Station(FileModel):
    """Two arms that assemble parts onto workpieces on a conveyor."""

    pick_time: NonNegative = Field(description="Time to grip, s")
    place_time: NonNegative = Field(description="Time to release, s")
    sync: Annotated[Literal["step", "place"], BeforeValidator(_lower)] = "step"
    arms: Arms
    conveyor: Conveyor
    feeders: tuple[Feeder, ...] = Field(min_length=1, json_schema_extra={"maxItems": MAX_PARTS})
    parts: tuple[Part, ...] = Field(
        default_factory=_one_part_a_feeder,
        min_length=1,
        description="By default, one part for each feeder",
        json_schema_extra={"maxItems": MAX_PARTS},
    )

    @field_validator("feeders", "parts", mode="before")
    @classmethod
    def _within_limit(cls, entries: Any) -> Any:
        if isinstance(entries, list | tuple) and len(entries) > MAX_PARTS:
            raise ValueError(f"{len(entries):,} entries are over the limit of {MAX_PARTS:,}")
        return entries

    @model_validator(mode="after")
    def _workable(self) -> Self:
        check_station(self)
        return self

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A checked copy. Pydantic's own would carry over what was derived from the old fields."""
        return validate(type(self), dict(self._fields(), **(update or {})), source="station")

    def at_speed(self, speed: float) -> Self:
        return self.model_copy(update={"conveyor": self.conveyor.model_dump() | {"speed": speed}})

    @property
    def takt(self) -> float | None:
        """The time in which the belt advances one pitch; None if it is stopped."""
        return self.conveyor.pitch / self.conveyor.speed if self.conveyor.speed else None

    @cached_property
    def zones(self) -> Zones:
        return find_zones(self)

    @cached_property
    def part_index(self) -> dict[str, int]:
        return {part.name: index for index, part in enumerate(self.parts)}

    @cached_property
    def feeder_by_name(self) -> dict[str, Feeder]:
        return {feeder.name: feeder for feeder in self.feeders}

    @cached_property
    def content_hash(self) -> str:
        """The same for the same station, however its file was written and wherever it lies."""
        # Defaults are left out, so that a new optional key does not change stored hashes.
        content = self.model_dump(mode="json", exclude_defaults=True, exclude={"parts"})
        content["parts"] = [part.model_dump(exclude_defaults=True) for part in self.parts]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]

    def target(self, part: Part, workpiece: int = 1, time: float = 0.0) -> Point:
        """Where the part's place on that workpiece is at that time."""
        belt = self.conveyor
        x = belt.first[0] + (workpiece - 1) * belt.pitch + belt.speed * time + part.offset[0]
        return x, belt.first[1] + part.offset[1]

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in type(self).model_fields}
