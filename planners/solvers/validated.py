"""The decorator that makes a frozen, validated dataclass of settings."""

from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, TypeVar, dataclass_transform

import pydantic

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.validation import describe

Count = Annotated[int, pydantic.Field(ge=1, le=10**18)]
Class = TypeVar("Class")


@dataclass_transform(frozen_default=True, kw_only_default=True)
def settings(cls: type[Class]) -> type[Class]:
    """Like `dataclass(frozen=True, kw_only=True)`, but a bad value or name is an InputError."""
    config = pydantic.ConfigDict(extra="forbid", allow_inf_nan=False)
    made: Any = pydantic.dataclasses.dataclass(cls, frozen=True, kw_only=True, config=config)
    initialise: Callable[..., None] = made.__init__

    @wraps(initialise)
    def checked(self: Any, /, **values: Any) -> None:
        known = made.__pydantic_fields__
        for name in values.keys() - known.keys():
            raise InputError(f"{cls.__name__} has no setting {name!r}. {suggest(name, known)}")
        try:
            initialise(self, **values)
        except pydantic.ValidationError as error:
            raise InputError(f"{cls.__name__}: {describe(error)}") from None

    made.__init__ = checked
    return made  # type: ignore[no-any-return]
