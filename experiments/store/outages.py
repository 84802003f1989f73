"""Waiting for a tracking server or a database that is away for a while."""

import logging
import os
from collections.abc import Callable
from typing import TypeVar

from tenacity import RetryCallState, Retrying, retry_if_exception_type, stop, wait

from duoplan.experiments.store.format import Location, OutageError, store_errors
from duoplan.planners.errors import InputError

Value = TypeVar("Value")

_VARIABLE, _DEFAULT_SECONDS = "DUOPLAN_OUTAGE_SECONDS", 600
_LONGEST_PAUSE = 5
_AWAY: set[str] = set()  # So that of several threads that wait, only the first says so.
_LOG = logging.getLogger(__name__)


def patiently(action: Callable[[], Value], store: Location | str, doing: str) -> Value:
    """The action is repeated until the store is back, so it must be safe to repeat."""
    seconds = _patience()

    def attempt() -> Value:
        with store_errors(store, doing):
            return action()

    def announce(state: RetryCallState) -> None:
        if str(store) not in _AWAY and state.outcome:
            _AWAY.add(str(store))
            _LOG.warning("duoplan: waiting up to %g s: %s", seconds, state.outcome.exception())

    retrying = Retrying(
        retry=retry_if_exception_type(OutageError),
        stop=stop.stop_after_delay(seconds),
        wait=wait.wait_exponential(0.5, max=_LONGEST_PAUSE),
        before_sleep=announce,
        reraise=True,
    )
    value = retrying(attempt)
    if str(store) in _AWAY:
        _AWAY.discard(str(store))
        _LOG.warning("duoplan: the store %s is back", store)
    return value


def _patience() -> float:
    text = os.environ.get(_VARIABLE) or _DEFAULT_SECONDS
    try:
        return float(text)
    except ValueError:
        raise InputError(f"{_VARIABLE}: should be a number of seconds, got {text!r}") from None
