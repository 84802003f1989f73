"""Overrides, parsed by Hydra's grammar. Paths and names, which it would refuse, stay text."""

import math
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, Quote, QuotedString, RangeSweep
from hydra.core.override_parser.types import Override as Parsed

from duoplan.experiments.config.errors import one_line_errors
from duoplan.experiments.config.trees import literal
from duoplan.experiments.store.addresses import masked_address
from duoplan.planners.errors import InputError
from duoplan.planners.stations.station_file import is_file

MAX_JOBS = 1_000_000
STATION_FIELDS = "station_fields"
"""Where `station.KEY` is kept, since `station` itself is a name or a path."""
ADDRESS_KEYS = ("tracking_uri", "storage")
TEXT_KEYS = ("store", "experiment", "study", *ADDRESS_KEYS)
STATION_LISTS = ("train", "test")
SEARCH_PATH = "hydra.searchpath"
SWEEPER_PARAMS = "hydra.sweeper.params"
_ITEM = re.compile(r"""\s*('[^']*'|"[^"]*"|(?:\$\{[^}]*\}|[^,])+?)\s*(?:,|$)""")
_FUNCTION = re.compile(r"(choice|glob|sort|shuffle)\(.*\)")
_RANGE = re.compile(
    r"\s*((?:interval|range|choice|glob|tag|sort|shuffle|int|float)\(.*?\))(?:\s+if\s+(.+))?\s*"
)


class RangeText(str):
    """What `tune` is to draw a setting from, as opposed to text that only looks like it."""


class Override(NamedTuple):
    sign: str
    """Empty, `+`, `++` or `~`."""
    key: str
    value: Any
    is_choice: bool = False
    """Whether it chooses a group's option rather than sets a value."""

    def __str__(self) -> str:
        bare = self.sign == "~" and self.value is None
        return f"{self.sign}{self.key}{'' if bare else f'={written(self.value)}'}"


class Axis(NamedTuple):
    """An override with each of the values that a sweep gives it."""

    sign: str
    key: str
    values: Sequence[Any]
    is_choice: bool = False

    def overrides(self) -> list[Override]:
        return [Override(self.sign, self.key, value, self.is_choice) for value in self.values]

    @property
    def is_hydras(self) -> bool:
        return is_hydras(self.key)


def is_hydras(key: str) -> bool:
    """Whether it is one of Hydra's own settings or groups."""
    return key.startswith(("hydra.", "hydra/"))


def parse_axis(argument: str, parser: OverridesParser, *, keep_ranges: bool = False) -> Axis:
    """With `keep_ranges`, a sweep is one value: its `RangeText`."""
    written_key, equals, text = argument.partition("=")
    key = written_key.lstrip("+~")
    sign, shown = written_key.removesuffix(key), repr(masked_address(argument))
    if not (key and ((equals and text) or sign == "~")):
        raise InputError(f"{shown} is not an override; write key=value")
    if text and (values := _as_text(key, text)):
        return Axis(sign, key, values)
    with one_line_errors(f"cannot read {shown}"):
        sweep, condition = (keep_ranges and split_range(text)) or (text, "")
        parsed = parser.parse_overrides([f"{written_key}{equals}{allowing_null(sweep)}"])[0]
        if not parsed.is_sweep_override():
            values = [parsed.value()]
        elif not keep_ranges:
            values = _swept(parsed)
        elif parsed.is_choice_sweep() and not getattr(parsed.value(), "tags", None):
            listed = ",".join(map(written, _swept(parsed)))
            values = [RangeText(f"choice({listed}){f' if {condition}' * bool(condition)}")]
        else:
            values = [RangeText(text)]
    if not values:
        raise InputError(f"{shown} matches nothing")
    return Axis(sign, key, values)


def split_range(value: Any) -> tuple[str, str] | None:
    """If it is written as a range: that, and the condition after its `if`."""
    found = isinstance(value, str) and _RANGE.fullmatch(value)
    return (found[1], found[2] or "") if found else None


def allowing_null(sweep: str) -> str:
    """Hydra takes null in `a,b`, but not in `choice(a,b)`."""
    listed = re.fullmatch(r"choice\((.*,.*)\)", sweep)
    return listed[1].strip() if listed and "null" in sweep else sweep


def check_size(jobs: float) -> None:
    if jobs > MAX_JOBS:
        raise InputError(f"the sweep has {jobs:,} jobs, over the limit of {MAX_JOBS:,} a sweep")


def settings_of(key: str, value: Any) -> Iterator[tuple[str, Any]]:
    """What a key and its value set in the config, which differs only for a station's fields."""
    if key == "station" and isinstance(value, dict):
        for field, setting in value.items():
            yield from settings_of(f"station.{field}", setting)
    elif key == "station.name":
        yield "station", value
    else:
        yield re.sub(r"^station\.", f"{STATION_FIELDS}.", key), value


def path_text(path: str) -> str:
    """A path that exists as it is typed holds no interpolation."""
    return literal(path) if "${" in path and Path(path).expanduser().exists() else path


def quoted(text: str) -> str:
    """As one item for `split_items`."""
    return f'"{text}"' if "'" in text else f"'{text}'"


def split_items(text: str) -> list[str]:
    """Split at the commas, but not inside quotes or an interpolation."""
    return [_unquoted(item) for item in _ITEM.findall(text)]


def _as_text(key: str, text: str) -> list[Any]:
    """The values of a key that takes text as it is; none if Hydra's grammar is to read it."""
    if key.startswith(f"{SWEEPER_PARAMS}."):
        return [_unquoted(text)]
    if key in STATION_LISTS:
        inside = text[1:-1] if text.startswith("[") and text.endswith("]") else text
        items = [inside] if _FUNCTION.fullmatch(inside) else split_items(inside)
        return [[path_text(item) for item in items]]
    if _FUNCTION.fullmatch(text):
        return []
    if key in TEXT_KEYS:
        return [None if key in ADDRESS_KEYS and text == "null" else _unquoted(text)]
    if key in ("station", "solver") and not text.startswith("{"):
        items = split_items(text)
        return list(map(path_text, items)) if key == "station" or any(map(is_file, items)) else []
    return []


def _swept(parsed: Parsed) -> list[Any]:
    sweep = parsed.value()
    if parsed.is_interval_sweep():
        raise ValueError("a sweep needs its values listed, as in range(1,5) or 1,2,4")
    if isinstance(sweep, RangeSweep) and sweep.step:
        steps = ((sweep.stop or 0) - (sweep.start or 0)) / sweep.step
        check_size(math.ceil(steps) if math.isfinite(steps) else math.inf)
    if isinstance(sweep, Glob) and parsed.key_or_group == "station":
        return [parsed.get_value_string()]  # It may match files too; see `Stations`.
    return [plain(value) for value in parsed.sweep_iterator()]


def plain(value: Any) -> Any:
    """A parsed value, without the parser's own types."""
    if isinstance(value, list):
        return [plain(item) for item in value]
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return value.text if isinstance(value, QuotedString) else value


def written(value: Any) -> str:
    """As one would type it."""
    if isinstance(value, list):
        return f"[{','.join(map(written, value))}]"
    if isinstance(value, dict):
        return "{" + ",".join(f"{key}:{written(item)}" for key, item in value.items()) + "}"
    if not isinstance(value, str):
        return "null" if value is None else str(value)
    is_word = re.fullmatch(r"(?!(null|true|false|inf|nan)$)[a-z_][\w./-]*", value, re.I | re.A)
    return value if is_word else QuotedString(value, Quote.single).with_quotes()


def _unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(r"""'[^']*'|"[^"]*\"""", text) else text
