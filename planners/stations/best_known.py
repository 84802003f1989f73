"""The optima and best known makespans on record."""

import json
from dataclasses import dataclass

from duoplan.planners.model.station import Station
from duoplan.planners.stations.gilmore_gomory import theorem_optimum
from duoplan.planners.stations.station_file import CONF


@dataclass(frozen=True)
class BestKnown:
    makespan: float
    optimal: bool
    steps: int | None = None
    """Those of its plan; None for the fewest that the station allows."""


def best_known(station: Station) -> BestKnown | None:
    """The best plan on record for a station with this content, whatever its name.

    A station like those of the family `known` has its optimum by a theorem, at any size.

    Returns its `makespan` in seconds and whether it is proved `optimal`; or None.
    """
    for record in json.loads((CONF / "best.json").read_text(encoding="utf-8")).values():
        if record["content_hash"] == station.content_hash:
            return BestKnown(record["makespan"], record["status"] == "optimal", record.get("steps"))
    optimum = theorem_optimum(station)
    return None if optimum is None else BestKnown(optimum, optimal=True)
