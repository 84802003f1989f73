"""A station: a layout that has been checked as a whole, with what follows from it."""

import hashlib
import json
from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self

from pydantic import model_validator

from duoplan.planners.model.layout import Layout
from duoplan.planners.model.precedence import Precedence, find_precedence
from duoplan.planners.model.refusals import check_station
from duoplan.planners.model.validation import validate
from duoplan.planners.model.zones import Zones, find_zones


class Station(Layout):
    """Two arms that assemble parts onto workpieces on a conveyor.

    Units are metres, seconds, kg·m² and N·m. Each field's description gives its own.
    """

    @model_validator(mode="after")
    def _workable(self) -> Self:
        check_station(self, self.zones)
        _ = self.precedence  # Finding it checks it.
        return self

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A checked copy. Pydantic's own would carry over what was derived from the old fields."""
        return validate(type(self), dict(self._fields(), **(update or {})), source="station")

    def at_speed(self, speed: float) -> Self:
        """A checked copy whose belt runs at this speed, in m/s."""
        return self.model_copy(update={"conveyor": self.conveyor.model_dump() | {"speed": speed}})

    def with_radii(self, radius: float | None) -> Self:
        """A checked copy in which both arms have this radius, in metres; None turns rule 6 off."""
        arms = {name: arm | {"radius": radius} for name, arm in self.arms.model_dump().items()}
        return self.model_copy(update={"arms": arms})

    def without_radii(self) -> Self:
        """The same station without rule 6."""
        return self.with_radii(None) if self.arms.apart else self

    def without_order(self) -> Self:
        """The same station without rule 7."""
        if not self.precedence:
            return self
        parts = [part.model_copy(update={"after": (), "stage": 0}) for part in self.parts]
        return self.model_copy(update={"parts": parts})

    @property
    def is_constrained(self) -> bool:
        """Whether rule 6 or 7 applies, so that a step's soonest workpieces may not be allowed."""
        return bool(self.arms.apart or self.precedence)

    @cached_property
    def precedence(self) -> Precedence:
        """The order between the parts. It is false if they have none."""
        return find_precedence(self)

    @cached_property
    def zones(self) -> Zones:
        return find_zones(self)

    @cached_property
    def content_hash(self) -> str:
        """The same for the same station, however its file was written and wherever it lies."""
        # Defaults are left out, so that a new optional key does not change stored hashes.
        content = self.model_dump(mode="json", exclude_defaults=True, exclude={"parts"})
        content["parts"] = [part.model_dump(exclude_defaults=True) for part in self.parts]
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]

    def _fields(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in type(self).model_fields}
