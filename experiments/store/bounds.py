"""A station's lower bound for plans of so many steps, computed once for a store."""

import hashlib
import operator
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from duoplan.experiments.store.format import Location
from duoplan.experiments.store.locks import store_lock
from duoplan.planners.bounds import lower_bound
from duoplan.planners.errors import InputError
from duoplan.planners.files import write_text
from duoplan.planners.model.station import Station


def stored_bound(
    location: Location,
    station: Station,
    steps: int,
    seconds: float,
    code_version: str,
    run: Callable[[Callable[[], float]], float] = operator.call,
) -> float:
    """`run` makes the call that computes it, if that is needed."""
    name = f"{station.content_hash}-{steps}-{seconds:g}-{code_version}"
    path = location.folder / "bounds" / name
    with store_lock(location, name):
        with suppress(OSError, ValueError):
            text = path.read_text(encoding="utf-8")
            if text == _checked(name, bound := float(text.partition(" ")[0])):
                return bound
        bound = float(run(partial(lower_bound, station, steps, seconds=seconds)))
        with suppress(InputError):  # A store that cannot be written says so with the run.
            write_text(path, _checked(name, bound))
        return bound


def _checked(name: str, bound: float) -> str:
    """A number that was cut short is still a number, so a checksum follows it."""
    return f"{bound!r} {hashlib.sha256(f'{name} {bound!r}'.encode()).hexdigest()[:16]}\n"
