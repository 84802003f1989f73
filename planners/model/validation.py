"""The bases of our checked files and settings, and pydantic's errors as one line each."""

import json
import re
import reprlib
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any, TypeVar, dataclass_transform

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    ValidationError,
    model_validator,
)
from pydantic.dataclasses import dataclass

from duoplan.planners.errors import InputError, suggest


def _not_a_truth_value(number: Any) -> Any:
    if isinstance(number, bool):
        raise ValueError(f"should be a whole number, got {json.dumps(number)}")
    return number


WholeNumber = Annotated[int, BeforeValidator(_not_a_truth_value)]
Name = Annotated[str, StringConstraints(min_length=1, strip_whitespace=True)]
Count = Annotated[int, Field(ge=1, le=10**18)]
Class = TypeVar("Class")

_NOT_A_MAPPING = "should be a mapping of keys to values"
_PLAINER = {
    "model_type": _NOT_A_MAPPING,
    "tuple_type": "should be a list",
    "float_parsing": "should be a finite number",
    "int_parsing": "should be a whole number",
}


class FileModel(BaseModel):
    """Frozen, finite, and with no unknown keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True
    )

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = cls.model_fields
            for key in data:
                if key not in known:
                    raise ValueError(
                        f"unknown key {_show(key)} (value {_show(data[key])}). "
                        f"{suggest(str(key), known)}"
                    )
        return data


Model = TypeVar("Model", bound=FileModel)


def validate(model: type[Model], data: Any, *, source: str) -> Model:
    if data is None:
        raise InputError(f"{source}: the file is empty")
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise InputError(f"{source}: {describe(error)}") from None


class SettingError(InputError):
    """One of our classes refuses its settings."""

    setting = ""
    """The one that is wrong by itself, if one is."""


@dataclass_transform(frozen_default=True, kw_only_default=True)
def settings(cls: type[Class]) -> type[Class]:
    """Like `dataclass(frozen=True, kw_only=True)`, but a bad value or name is an InputError."""
    config = ConfigDict(extra="forbid", allow_inf_nan=False)
    made: Any = dataclass(cls, frozen=True, kw_only=True, config=config)
    initialise: Callable[..., None] = made.__init__

    @wraps(initialise)
    def checked(self: Any, /, **values: Any) -> None:
        known = made.__pydantic_fields__
        for name in values.keys() - known.keys():
            raise InputError(f"{cls.__name__} has no setting {name!r}. {suggest(name, known)}")
        try:
            initialise(self, **values)
        except ValidationError as error:
            refusal = SettingError(f"{cls.__name__}: {describe(error)}")
            refusal.setting = ".".join(map(str, error.errors()[0]["loc"]))
            raise refusal from None

    made.__init__ = checked
    return made  # type: ignore[no-any-return]


def describe(error: ValidationError) -> str:
    """The first fault, as `key: cause, got value`."""
    fault = error.errors(include_url=False)[0]
    place = "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in fault["loc"])
    value = fault["input"]
    if fault["type"] == "value_error":
        cause = str(fault["ctx"]["error"])
    elif fault["type"] == "missing":
        cause = "is missing"
    else:
        cause = _PLAINER.get(fault["type"], fault["msg"].removeprefix("Input "))
        cause = f"{cause}, got {_show(value)}{_number_hint(fault['type'], value)}"
    return f"{place.lstrip('.')}: {cause}" if place else cause


def _number_hint(kind: str, value: Any) -> str:
    if kind == "too_long" or (kind == "float_parsing" and "," in value):
        return " (write decimals with a point, not a comma)"
    if kind == "float_parsing" and re.fullmatch(r"[-+.\d]+\s*[A-Za-z/°]+", value):
        return " (write the number alone, in metres or seconds)"
    if kind == "float_parsing" and set(value) & set("−–"):
        return " (write the minus as a plain hyphen)"
    return ""


def _show(value: Any) -> str:
    return reprlib.repr(value)
