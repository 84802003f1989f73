"""The fields of a station. Units are metres, seconds, kg·m² and N·m."""

from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, field_validator

from duoplan.planners.model.validation import FileModel, Name, WholeNumber

ArmName = Literal["A", "B"]
ARMS: tuple[ArmName, ArmName] = ("A", "B")
MAX_PARTS = 20_000
MAX_WORKPIECES = 64
FOR_A_BELT_THE_OTHER_WAY = (
    "If the belt runs towards −x, turn the coordinates by 180°: negate every x and y, and add 180 "
    "to each heading"
)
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
    inertia: PerJoint | None = Field(default=None, description="Per joint, kg·m²")
    torque: PerJoint | None = Field(default=None, description="Per joint, N·m")
    acceleration: PerJoint | None = Field(
        default=None, description="Per joint, rad/s², in place of inertia and torque"
    )
    radius: Positive | None = Field(
        default=None, description="Half the arm's thickness, m. With it, the arms may not touch"
    )
    max_speed: PerJoint | None = Field(default=None, description="Per joint, rad/s")
    heading: Number = Field(default=90.0, description="Where the arm faces, degrees from +x")
    shoulder_range: tuple[Number, Number] | None = Field(
        default=None, description="[low, high] of the shoulder, degrees anticlockwise from heading"
    )
    park: Point | None = Field(default=None, description="[x, y] where the arm idles, m")

    @field_validator("shoulder_range")
    @classmethod
    def _rising(cls, limits: tuple[float, float] | None) -> tuple[float, float] | None:
        if limits and limits[0] >= limits[1]:
            raise ValueError(f"{list(limits)} must rise, as in [-140, 140]")
        return limits


class Arms(FileModel):
    """A is upstream and B downstream."""

    A: Arm
    B: Arm

    def __getitem__(self, name: ArmName) -> Arm:
        return self.A if name == "A" else self.B

    @property
    def apart(self) -> float:
        """The sum of the radii, by which the links must stay apart; 0 if there are none."""
        return (self.A.radius or 0.0) + (self.B.radius or 0.0)


class Conveyor(FileModel):
    """The belt, which runs along +x."""

    first: Point = Field(description="[x, y] of workpiece 1 at time 0, m")
    pitch: Positive = Field(description="Spacing of the workpieces, m")
    workpieces: int = Field(ge=1, json_schema_extra={"maximum": MAX_WORKPIECES})
    speed: Number = Field(description="m/s; 0 is a stopped belt", json_schema_extra={"minimum": 0})
    clearance: NonNegative = Field(description="The arms work further apart than this, m")
    index_time: NonNegative = Field(
        default=0.0, description="The time in which a stopped belt advances one pitch, s"
    )

    @field_validator("speed")
    @classmethod
    def _forwards(cls, speed: float) -> float:
        if speed < 0:
            raise ValueError(
                f"{speed:g} is negative, but +x is the way that the belt runs, and arm A the "
                f"upstream one. {FOR_A_BELT_THE_OTHER_WAY}"
            )
        return speed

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
    part_numbers: tuple[str, ...] = Field(default=(), description="Of the parts that it holds")
    details: tuple[str, ...] = Field(
        default=(), description="What else tells its parts from others, such as 25V"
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
    angle: Number = Field(
        default=0.0, description="Degrees anticlockwise, as the arms see it. It takes no time"
    )
    pick_time: NonNegative | None = Field(default=None, description="In place of the station's, s")
    place_time: NonNegative | None = Field(default=None, description="In place of the station's, s")
    after: tuple[Name, ...] = Field(
        default=(), description="The parts that a workpiece must have before it gets this one"
    )
    stage: WholeNumber = Field(
        default=0, description="A workpiece gets all parts of a lower stage before this one"
    )

    @field_validator("after")
    @classmethod
    def _as_a_set(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        """Equal stations then have equal hashes."""
        return tuple(sorted(set(names)))


class Fiducial(FileModel):
    """A mark on the board, by which a camera finds it."""

    name: Name
    offset: Point = Field(description="[dx, dy] on the workpiece, m")


class Board(FileModel):
    """How a circuit board lies on the workpiece. It is for the controller; no plan depends on it.

    A position in the board's file becomes an offset when its x is negated, if `mirrored`, it is
    turned by `turn`, and `origin` is added.
    """

    side: Annotated[Literal["top", "bottom"], BeforeValidator(_lower)] = "top"
    mirrored: bool = Field(default=False, description="Whether the file's x is negated")
    turn: Number = Field(default=0.0, description="Degrees anticlockwise")
    origin: Point = Field(description="[dx, dy] of the file's (0, 0) on the workpiece, m")
    fiducials: tuple[Fiducial, ...] = ()


def _one_part_a_feeder(fields: dict[str, Any]) -> tuple[Part, ...]:
    return tuple(Part(name=feeder.name, feeder=feeder.name) for feeder in fields.get("feeders", ()))


class Layout(FileModel):
    """A station's fields, each valid by itself. `Station` checks that they work together."""

    pick_time: NonNegative = Field(description="Time to grip, s")
    place_time: NonNegative = Field(description="Time to release, s")
    sync: Annotated[Literal["step", "place"], BeforeValidator(_lower)] = "step"
    arms: Arms
    conveyor: Conveyor
    board: Board | None = None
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

    @property
    def takt(self) -> float | None:
        """The time in which the belt advances one pitch; None if it is stopped."""
        return self.conveyor.pitch / self.conveyor.speed if self.conveyor.speed else None

    @cached_property
    def part_index(self) -> dict[str, int]:
        return {part.name: index for index, part in enumerate(self.parts)}

    @cached_property
    def feeder_by_name(self) -> dict[str, Feeder]:
        return {feeder.name: feeder for feeder in self.feeders}

    def pick_time_of(self, part: Part) -> float:
        return self.pick_time if part.pick_time is None else part.pick_time

    def place_time_of(self, part: Part) -> float:
        return self.place_time if part.place_time is None else part.place_time

    def target(self, part: Part, workpiece: int = 1, time: float = 0.0) -> Point:
        """Where the part's place on that workpiece is at that time."""
        belt = self.conveyor
        x = belt.first[0] + (workpiece - 1) * belt.pitch + belt.speed * time + part.offset[0]
        return x, belt.first[1] + part.offset[1]
