"""Naming an experiment's stations, grouping them, and telling which are related."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable

import numpy as np
import pandas as pd
from scipy.sparse.csgraph import connected_components

from duoplan.planners.model.station import Station
from duoplan.planners.stations.families import FAMILIES

SIZES = {"small": "up to 30 parts", "medium": "31 to 100 parts", "large": "over 100 parts"}
_SIZE_LIMITS = [0, 30, 100, float("inf")]


def describe_stations(runs: pd.DataFrame, read: Callable[[str], Station | None]) -> pd.DataFrame:
    """A row for each station's hash. `read` gives a run's station from the run's id.

    `station`: Its label, which is its name with its edits.
    `station_name`, `family`: Its bare name, and the family that this suggests.
    `parts`, `size`: Missing if none of its files can be read.
    `kinship`: Equal for related stations, on which one seed tends to have the same luck.
    """
    first = runs.drop_duplicates("station_hash").set_index("station_hash")
    stations = [read(run_id) for run_id in first["run_id"]]
    parts = pd.Series(
        [station and len(station.parts) for station in stations], first.index, "Int64"
    )
    names = list(first["station"])
    return pd.DataFrame(
        {
            "station": _labels(dict(first["settings"])),
            "station_name": names,
            "family": list(map(family_of, names)),
            "parts": parts,
            "size": pd.cut(parts.astype(float), _SIZE_LIMITS, labels=list(SIZES)).astype(object),
            "kinship": _kinships(names, stations),
        },
        first.index,
    )


def family_of(name: str) -> str:
    """The generator's family if the name holds one, and otherwise the name's first word."""
    if re.match(r"parts\d+-shared", name):  # `generate` does not name its default family.
        return "cell"
    words: list[str] = re.findall(r"[^\W\d_]+", name) or [name]
    return next((word for word in words if word in FAMILIES), words[0])


def _labels(settings: dict[str, dict[str, str]]) -> list[str]:
    """From each hash's settings. Where two would have one label, their hashes are added."""
    labels = []
    for of_job in settings.values():
        edits = (f"{key}={value}" for key, value in of_job.items() if key.startswith("station."))
        labels.append(" ".join([of_job["station"], *(e.removeprefix("station.") for e in edits)]))
    return [
        label if labels.count(label) == 1 else f"{label} [{content[:6]}]"
        for content, label in zip(settings, labels, strict=True)
    ]


def _kinships(names: list[str], stations: list[Station | None]) -> np.ndarray:
    """Stations are related, directly or through others, if they share a name or most of a board.

    A board is taken as the millimetres on which its parts lie, so a small revision is the same one.
    """
    boards = [
        {(round(1000 * part.offset[0]), round(1000 * part.offset[1])) for part in station.parts}
        if station
        else set()
        for station in stations
    ]
    with_a_part_at = defaultdict[tuple[int, int], list[int]](list)
    are_related = np.equal.outer(np.array(names, object), np.array(names, object)).astype(bool)
    for index, board in enumerate(boards):
        shared = Counter(other for place in board for other in with_a_part_at[place])
        for other, count in shared.items():
            are_related[index, other] |= 2 * count > max(len(board), len(boards[other]))
        for place in board:
            with_a_part_at[place].append(index)
    return connected_components(are_related, directed=False)[1] if names else np.array([], int)
