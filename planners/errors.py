"""The errors and warnings that users are meant to read. The command shows no traceback."""

import logging
import signal
from collections.abc import Iterable
from difflib import get_close_matches


class DuoplanError(Exception):
    """Something failed, and the message says why."""

    exit_status = 1


class InputError(DuoplanError, ValueError):
    """A file, a setting or an argument is wrong."""

    exit_status = 2


class IllegalPlanError(InputError):
    """A plan breaks one of the seven rules."""


class IllegalStartError(IllegalPlanError):
    """The plan from which a search was to go on breaks a rule."""


class NotApplicableError(InputError):
    """The solver cannot take this station. A sweep skips the run, with this reason."""


class NoFeasiblePlanError(DuoplanError):
    """Every plan that the solver tried misses a window, has the arms touch or breaks the order."""


def warn(message: str) -> None:
    """The command says each message once, and a library's user can silence the logger."""
    logging.getLogger("duoplan").warning("duoplan: warning: %s", message)


def describe_exit(status: int) -> str:
    """How a process ended, as a predicate. A negative status is a signal's number."""
    if status >= 0:
        return f"exited with status {status}"
    name = next((known.name for known in signal.Signals if known == -status), f"signal {-status}")
    meaning = "perhaps for want of memory" if name == "SIGKILL" else signal.strsignal(-status)
    return f"was killed by {name} ({meaning})"


def suggest(word: str, known: Iterable[str]) -> str:
    """A sentence to append to an error about `word`: the nearest known word, or the choices."""
    choices = sorted(known)
    folded = {choice.casefold(): choice for choice in choices}
    if nearest := get_close_matches(word.casefold(), folded, n=1):
        return f"Did you mean {folded[nearest[0]]!r}?"
    return f"Choose from {', '.join(choices[:15])}{', …' if len(choices) > 15 else '.'}"
