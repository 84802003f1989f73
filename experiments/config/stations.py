"""The stations that settings name. Their lists and names stay out of OmegaConf."""

import re
from fnmatch import fnmatch
from glob import glob, has_magic
from pathlib import Path
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser

from duoplan.experiments.config.errors import one_line_errors
from duoplan.planners.errors import InputError, suggest
from duoplan.planners.model.station import Station
from duoplan.planners.stations.plausibility import doubts
from duoplan.planners.stations.station_file import (
    is_file,
    load_station,
    packaged_stations,
    parse_with_doubts,
)

_SUFFIXES = (".yaml", ".yml")


class Stations:
    """Finds and reads each station once. A user's own wins over a packaged one of its name."""

    def __init__(self, folders: list[Path]) -> None:
        self._own = {
            path.stem: path
            for folder in reversed(folders)
            for path in (folder / "station").glob("*")
            if path.suffix in _SUFFIXES
        }
        self._names = sorted({*self._own, *packaged_stations()}, key=_natural)
        self._expanded: dict[str, list[str]] = {}
        self._loaded: dict[str, Station] = {}

    def expand(self, value: str) -> list[str]:
        """The names and paths for which a name, a file, a folder or a pattern stands."""
        if value not in self._expanded:
            if not (found := self._matches(value)):
                raise InputError(f"{value}: there is no station file (*.yaml) here")
            self._expanded[value] = found
        return self._expanded[value]

    def load(self, source: str) -> Station:
        if source not in self._loaded:
            self._loaded[source] = load_station(self._own.get(source, source))
        return self._loaded[source]

    @staticmethod
    def name(source: str) -> str:
        return Path(source).stem if is_file(source) else source

    def _matches(self, value: str) -> list[str]:
        path = Path(value).expanduser()
        if value in self._names or path.is_file():
            return [value]
        if path.is_dir():
            return _station_files([str(child) for child in path.iterdir()])
        if re.fullmatch(r"glob\(.*\)", value):
            with one_line_errors(f"cannot read {value!r}"):
                patterns: Any = OverridesParser.create().parse_override(f"station={value}").value()
            found = (source for wanted in patterns.include for source in self._matches(wanted))
            return [
                source
                for source in dict.fromkeys(found)
                if not any(
                    fnmatch(source, p) or fnmatch(Path(source).name, p) for p in patterns.exclude
                )
            ]
        if not has_magic(value):
            return [value]  # Reading it says what is wrong.
        if not is_file(value):
            return [name for name in self._names if fnmatch(name, value)]
        found_paths = sorted(glob(str(path), recursive=True), key=_natural)  # noqa: PTH207
        if value.endswith("/"):
            return [file for folder in found_paths for file in self._matches(f"{folder}/")]
        return _station_files(found_paths)


def _station_files(paths: list[str]) -> list[str]:
    files = (
        path
        for path in paths
        if path.lower().endswith(_SUFFIXES) and Path(path).name[0] != "." and Path(path).is_file()
    )
    return sorted(files, key=_natural)


def _natural(name: str) -> list[Any]:
    """So that cell-20 comes before cell-100."""
    return [int(part) if index % 2 else part for index, part in enumerate(re.split(r"(\d+)", name))]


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
    edited = f"{source} with {', '.join(edits)} overridden"
    return parse_with_doubts(data, edited, told=doubts(station))
