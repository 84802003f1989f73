"""Keeping count of the settings that the user gave, so that none is ignored in silence."""

from collections.abc import Iterable, Iterator

from duoplan.experiments.config.grids import GridPoint
from duoplan.experiments.config.overrides import STATION_FIELDS, is_hydras, settings_of
from duoplan.experiments.config.source import GROUPS, PRESETS
from duoplan.experiments.config.trees import leaves, within
from duoplan.planners.errors import InputError, suggest, warn


class Usage:
    def __init__(self, known: Iterable[str]) -> None:
        self.known = set(known)
        """The keys that some job could use."""
        self._given: dict[str, None] = {}
        self._used: set[str] = set()

    def note(self, given: Iterable[str], usable: Iterable[str]) -> None:
        """One job was given these keys, and can use those and all that is inside them."""
        usable = set(usable)
        for key in given:
            self._given[key] = None
            if key not in self._used and (_covered(key, usable) or _holds(key, usable)):
                self._used.add(key)

    def conclude(self, mentioned: set[str], *, user: str, has_callbacks: bool = False) -> None:
        """An unknown key is an error, and an idle one gets a warning.

        A key that an interpolation `mentioned` is in use, and a callback may read one of its own.
        """
        idle = [
            key
            for key in self._given
            if key not in self._used
            and (within(key, "hydra") or not (_covered(key, mentioned) or _holds(key, mentioned)))
        ]
        sections = {key.partition(".")[0] for key in self.known}
        for key in idle:
            is_choice = "=" in key
            known = key in self.known or _holds(key, self.known) or is_choice or is_hydras(key)
            if not known and (key.partition(".")[0] in sections or not has_callbacks):
                raise InputError(f"there is no setting {key!r}. {suggest(key, self.known)}")
        if idle:
            shown = ", ".join(key.replace(f"{STATION_FIELDS}.", "station.") for key in idle)
            warn(f"{user} {shown}, which {'has' if len(idle) == 1 else 'have'} no effect")


def typed_keys(point: GridPoint) -> Iterator[tuple[str, str]]:
    """The sign and the key of each value that an override sets."""
    for override in point.overrides:
        if not override.is_choice:
            for key, value in settings_of(override.key, override.value):
                yield from ((override.sign, leaf) for leaf, _ in leaves({key: value}))


def given_keys(point: GridPoint) -> list[str]:
    """Of the job's part of the config, typed or in the user's files."""
    in_files = (key for key in point.composition.written.asked if not within(key, "hydra"))
    # Where a chosen option of some other group went.
    chosen = (o.key.rpartition("@")[2] for o in point.overrides if o.is_choice)
    places = (key for key in chosen if key in point.values and key not in (*GROUPS, *PRESETS))
    keys = [*in_files, *(key for _, key in typed_keys(point))]
    return [*keys, *(place for place in places if not _holds(place, set(keys)))]


def _covered(key: str, sections: set[str]) -> bool:
    words = key.split(".")
    return any(".".join(words[:end]) in sections for end in range(1, len(words) + 1))


def _holds(section: str, keys: set[str]) -> bool:
    return any(key.startswith(f"{section}.") for key in keys)
