"""Naming a run that takes far longer than its siblings, where no limit would ever end it."""

import time
from collections import defaultdict, deque
from collections.abc import Hashable, Mapping
from statistics import median

from duoplan.planners.errors import warn

_TIMES_THE_USUAL, _LEAST_SECONDS = 10, 10
_SECONDS_WITH_NO_SIBLING = 60
_REMEMBERED = 25


class Stragglers:
    """Siblings are the runs of one job or, until one of those has ended, of any."""

    def __init__(self) -> None:
        self._by_job: defaultdict[Hashable, deque[float]] = defaultdict(_latest)
        self._of_any_job = _latest()
        self._named: set[str] = set()
        self._first_seen: dict[str, float] = {}

    def note(self, job: Hashable, seconds: float) -> None:
        """Of a run that has ended well."""
        self._by_job[job].append(seconds)
        self._of_any_job.append(seconds)

    def check(self, name: str, job: Hashable, seconds: float) -> None:
        """Of a run that has been going on for so long."""
        if seconds < _LEAST_SECONDS or name in self._named:
            return
        siblings = list(self._by_job[job] or self._of_any_job)
        patience = _TIMES_THE_USUAL * median(siblings) if siblings else _SECONDS_WITH_NO_SIBLING
        if seconds < patience:
            return
        self._named.add(name)
        others = f", where others took {median(siblings):.2g} s" if siblings else ""
        warn(f"{name} is still running after {seconds:.0f} s{others}. limit.seconds would end it")

    def check_all(self, running: Mapping[str, Hashable]) -> None:
        """The job of each run that is going on elsewhere, by name. Clocks there may differ."""
        now = time.monotonic()
        self._first_seen = {name: self._first_seen.get(name, now) for name in running}
        for name, job in running.items():
            self.check(name, job, now - self._first_seen[name])


def _latest() -> deque[float]:
    return deque(maxlen=_REMEMBERED)
