"""A station's lower bound, computed once for a store."""

from contextlib import suppress

from duoplan.experiments.store.format import Location
from duoplan.experiments.store.opening import store_lock
from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import InputError
from duoplan.planners.files import write_text
from duoplan.planners.station import Station


def stored_bound(location: Location, station: Station, code_version: str) -> float:
    name = f"{station.content_hash}-{code_version}"
    path = location.folder / "bounds" / name
    with suppress(OSError), store_lock(location, name):
        if not path.exists():
            with suppress(InputError):  # A store that cannot be written says so with the run.
                write_text(path, repr(lower_bound(station)))
        return float(path.read_text(encoding="utf-8"))
    return lower_bound(station)
