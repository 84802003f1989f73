"""Command-line overrides, with sweeps expanded. Paths and names never meet Hydra's grammar."""

import re
from collections.abc import Iterable
from itertools import product
from typing import Any, NamedTuple

from hydra.core.config_loader import ConfigLoader
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override as HydraOverride
from hydra.core.override_parser.types import QuotedString
from hydra.errors import HydraException

from duoplan.planners.errors import InputError
from duoplan.planners.station_file import is_file

TEXT_KEYS = ("store", "experiment", "tracking_uri", "study", "storage")
_FILE_KEYS = ("station", "solver")
_STATION_LISTS = ("train", "test")


class Override(NamedTuple):
    key: str
    value: Any
    text: str
    """As Hydra would take it."""


def parse_overrides(arguments: Iterable[str], loader: ConfigLoader) -> dict[str, list[Override]]:
    """The values of each key: one, or several in a sweep. The last mention of a key wins."""
    parser = OverridesParser.create(config_loader=loader)
    parsed = (_parse(argument, parser) for argument in arguments)
    return {values[0].key: values for values in parsed}


def combinations(axes: dict[str, list[Override]]) -> list[dict[str, Override]]:
    return [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]


def _parse(argument: str, parser: OverridesParser) -> list[Override]:
    written_key, equals, text = argument.partition("=")
    key = written_key.lstrip("+")
    if not (equals and text) and not key.startswith("~"):
        raise InputError(f"{argument!r} is not an override; write key=value")
    if key in TEXT_KEYS:
        return [Override(key, _unquote(text), argument)]
    if key in _STATION_LISTS:
        return [Override(key, _split(text.removeprefix("[").removesuffix("]")), argument)]
    if key in _FILE_KEYS and (is_file(text.rstrip("'\"")) or any(map(is_file, _split(text)))):
        return [Override(key, value, f"{key}={value}") for value in _split(text)]
    try:
        override = parser.parse_overrides([argument])[0]
        if not override.is_sweep_override():
            return [Override(key, override.value(), argument)]
        values = _sweep(override)
    except HydraException as error:
        raise InputError(f"cannot read {argument!r}: {str(error).splitlines()[0]}") from None
    if not values:
        raise InputError(f"{argument!r} matches nothing")
    return [Override(key, value, f"{written_key}={shown}") for value, shown in values]


def _sweep(override: HydraOverride) -> list[tuple[Any, str]]:
    values = (HydraOverride._convert_value(value) for value in override.sweep_iterator())
    plain = (value.text if isinstance(value, QuotedString) else value for value in values)
    return list(zip(plain, override.sweep_string_iterator(), strict=True))


def _split(text: str) -> list[str]:
    """Split at the commas, but not inside a quoted item."""
    items = re.findall(r"""\s*('[^']*'|"[^"]*"|[^,]+)\s*(?:,|$)""", text)
    return [_unquote(item.strip()) for item in items]


def _unquote(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"" else text
