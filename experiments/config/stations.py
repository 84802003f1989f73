"""The station that a job's overrides describe. Its lists and names stay out of OmegaConf."""

from pathlib import Path
from typing import Any

from duoplan.planners.errors import InputError, suggest
from duoplan.planners.station import Station
from duoplan.planners.station_file import is_file, load_station, parse_station


def find_station(value: str, config_dir: Path | None) -> tuple[str, Station]:
    """The name and the content of a file, a station in `--config-dir`, or a packaged one."""
    if is_file(value):
        return Path(value).stem, load_station(value)
    if config_dir and (own := config_dir / "station" / f"{value}.yaml").is_file():
        return value, load_station(own)
    return value, load_station(value)


def edit_station(station: Station, edits: dict[str, Any], *, source: str) -> Station:
    """Set fields by their dotted keys, such as `conveyor.speed` or `feeders.0.at`."""
    if not edits:
        return station
    data = station.model_dump(mode="json")
    for key, value in edits.items():
        node: Any = data
        for word in key.split("."):
            known = list(node) if isinstance(node, dict) else []
            known = [str(index) for index in range(len(node))] if isinstance(node, list) else known
            if word not in known:
                raise InputError(f"there is no setting 'station.{key}'. {suggest(word, known)}")
            parent, index = node, int(word) if isinstance(node, list) else word
            node = parent[index]
        parent[index] = value
    return parse_station(data, source=f"{source} with {', '.join(edits)} overridden")
