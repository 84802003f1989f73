"""Stations to and from YAML, and the stations that ship with the package."""

import logging
from pathlib import Path
from typing import Any

import yaml

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.files import write_text
from duoplan.planners.model.refusals import millimetre_hint
from duoplan.planners.model.station import Station
from duoplan.planners.model.validation import validate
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
    loaded = parse_station(read_yaml(path), source=str(station))
    for key in ("pitch", "clearance"):
        length = getattr(loaded.conveyor, key)
        if hint := millimetre_hint([length]):
            logging.getLogger(__name__).warning(
                "%s: conveyor.%s is %g m%s", station, key, length, hint
            )
    return loaded


def parse_station(data: Any, source: str = "station") -> Station:
    """A checked station from `data`, the mapping that a station file holds.

    An InputError's message begins with `source`.
    """
    return validate(Station, data, source=source)


def dump_station(station: Station) -> str:
    """YAML that reads back as the same station, with a line for each feeder and part."""
    fields = station.model_dump(mode="json", exclude_none=True, exclude={"feeders", "parts"})
    text = to_yaml(fields, flow=None)
    for key, entries in (("feeders", station.feeders), ("parts", station.parts)):
        rows = (entry.model_dump(mode="json", exclude_defaults=True) for entry in entries)
        text += f"{key}:\n" + "".join(f"- {to_yaml(row, flow=True)}" for row in rows)
    return text


def save_station(path: Path, station: Station) -> None:
    write_text(path, "# Metres and seconds.\n" + dump_station(station))


def to_yaml(data: dict[str, Any], *, flow: bool | None = False) -> str:
    return yaml.dump(
        data,
        Dumper=_DUMPER,
        default_flow_style=flow,
        sort_keys=False,
        allow_unicode=True,
        width=1 << 30,
    )
