"""Runs under a budget of seconds go further on a faster processor."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # A sweep uses this file too, and does not wait for pandas.
    import pandas as pd

_MOST_STATIONS = 3


def processor_note(runs: "pd.DataFrame") -> str | None:
    """Of a table as `load_runs` gives it."""
    timed = runs.reindex(columns=["station", "cpu", "makespan", "budget.seconds"]).dropna()
    return mixed_processors(zip(timed["station"], timed["cpu"], strict=True))


def mixed_processors(runs: Iterable[tuple[str, str]]) -> str | None:
    """A warning if one is due, given the station and processor of each run that had seconds."""
    on_station = defaultdict[str, set[str]](set)
    for station, processor in runs:
        on_station[station].add(processor or "an unknown one")
    if not (mixed := sorted(name for name, found in on_station.items() if len(found) > 1)):
        return None
    stations = ", ".join(mixed[:_MOST_STATIONS]) + " and others" * (len(mixed) > _MOST_STATIONS)
    processors = "; ".join(sorted(set().union(*(on_station[name] for name in mixed))))
    return (
        f"On {stations}, runs under a budget of seconds come from different processors "
        f"({processors}), so they are not like for like. Filter by cpu, or use a budget of moves."
    )
