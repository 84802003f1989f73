"""The files in which a program is given its station."""

import json

from duoplan.planners.model.layout import ARMS
from duoplan.planners.model.station import Station


def station_json(station: Station) -> str:
    """The keys of a station file, with every default filled in."""
    return json.dumps(station.model_dump(mode="json"), ensure_ascii=False)


def parts_table(station: Station) -> str:
    """What rules 1 to 4 need, for a language with no JSON at hand. See docs/programs.md."""
    zones = station.zones
    may_idle = (station.arms[arm].park is not None for arm in ARMS)
    rows: list[tuple[object, ...]] = [
        (len(station.parts), zones.steps, *map(int, (zones.gap is not None, *may_idle)))
    ]
    for index, part in enumerate(station.parts):
        flags = *(zones.can_take[arm][index] for arm in ARMS), zones.shared[index]
        places = *station.feeder_by_name[part.feeder].at, *station.target(part)
        rows.append((*map(int, flags), *places, json.dumps(part.name)))
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


INPUTS = {"station": ("station.json", station_json), "table": ("table.txt", parts_table)}
"""By placeholder: the file's name, and what gives its text."""
