"""Stations to and from YAML, and the stations that ship with the package."""

from collections.abc import Container
from pathlib import Path
from typing import Any

import yaml

from duoplan.planners.errors import InputError, suggest, warn
from duoplan.planners.files import write_text
from duoplan.planners.model.layout import Layout
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate
from duoplan.planners.stations.plausibility import doubts
from duoplan.planners.stations.suite import SUITE, suite_station
from duoplan.planners.stations.yaml_text import read_yaml

CONF = Path(__file__).parents[2] / "conf"
_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def is_file(value: str) -> bool:
    """Whether a command-line value names a file, and so never something packaged."""
    return "/" in value or "\\" in value or value.lower().endswith((".yaml", ".yml"))


def packaged_stations() -> list[str]:
    return [*sorted(path.stem for path in (CONF / "station").glob("*.yaml")), *SUITE]


def load_station(station: str | Path) -> Station:
    """Read and check a station. Raises InputError, which names the file and the key.

    Args:
        station: The path of a YAML file, or a packaged name such as `paper`.
    """
    path = station
    if isinstance(station, str) and not is_file(station):
        if station in SUITE:
            return suite_station(station)
        if station in packaged_stations():
            path = CONF / "station" / f"{station}.yaml"
        elif not Path(station).is_file():
            raise InputError(
                f"there is no packaged station {station!r}. "
                f"{suggest(station, packaged_stations())} A file's path needs a / or .yaml."
            )
    return parse_station(read_yaml(path), source=str(station))


def parse_station(data: Any, source: str = "station") -> Station:
    """A checked station from `data`, the mapping that a station file holds.

    A value that seems to be in another unit is logged as a warning. That and an InputError's
    message begin with `source`.
    """
    return parse_with_doubts(data, source, told=())


def parse_with_doubts(data: Any, source: str, *, told: Container[str]) -> Station:
    """Like `parse_station`, but silent about the doubts that the user has been `told` already."""
    try:
        station = validate(Station, data, source=source)
    except InputError as refusal:
        # A wrong unit is often the cause. If a single field is at fault, `validate` raises again.
        suspects = doubts(validate(Layout, data, source=source))
        raise InputError(". Note that ".join([str(refusal), *suspects[:1]])) from None
    for doubt in doubts(station):
        if doubt not in told:
            warn(f"{source}: {doubt}")
    return station


def dump_station(station: Station) -> str:
    """YAML that reads back as the same station, with a line for each feeder and part."""
    fields = station.model_dump(mode="json", exclude_none=True, exclude={"feeders", "parts"})
    if not station.conveyor.index_time:
        del fields["conveyor"]["index_time"]
    text = to_yaml(fields, flow=None)
    for key, entries in (("feeders", station.feeders), ("parts", station.parts)):
        rows = (entry.model_dump(mode="json", exclude_defaults=True) for entry in entries)
        text += f"{key}:\n" + "".join(f"- {to_yaml(row, flow=True)}" for row in rows)
    return text


def save_station(path: Path, station: Station) -> None:
    write_text(path, "# Metres, seconds and, for angles, degrees.\n" + dump_station(station))


def to_yaml(data: dict[str, Any], *, flow: bool | None = False) -> str:
    return yaml.dump(
        data,
        Dumper=_DUMPER,
        default_flow_style=flow,
        sort_keys=False,
        allow_unicode=True,
        width=1 << 30,
    )
