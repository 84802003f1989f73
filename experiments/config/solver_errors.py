"""An error in a user's solver as one line, which names the user's file and line."""

import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from duoplan.planners.errors import DuoplanError, NoFeasiblePlanError, NotApplicableError

_CALLERS = {"duoplan", "hydra", *sys.stdlib_module_names}
_LIBRARY_FOLDERS = {"site-packages", "dist-packages"}


def describe_error(error: BaseException) -> str:
    if isinstance(error, NoFeasiblePlanError | NotApplicableError):
        return str(error)  # These are answers, not mistakes.
    if isinstance(error, SystemExit):
        cause = f"the solver called sys.exit({'' if error.code is None else repr(error.code)})"
    elif isinstance(error, DuoplanError):
        cause = str(error)
    else:
        cause = f"{type(error).__name__}: {error}"
    return cause + place_of(error)


def place_of(error: BaseException) -> str:
    """As in ` (mine.py, line 12)`: the last line of the user's that led to it, if any did.

    If all the solver's code is installed, it is the first line of that.
    """
    foreign = [
        (Path(frame.f_code.co_filename), line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_globals.get("__name__", "").partition(".")[0] not in _CALLERS
        and not frame.f_code.co_filename.startswith("<")  # Such as a dataclass's `__init__`.
    ]
    uninstalled = [(path, line) for path, line in foreign if not _LIBRARY_FOLDERS & {*path.parts}]
    for path, line in uninstalled[-1:] or foreign[:1]:
        shown = path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
        return f" ({shown}, line {line})"
    return ""


@contextmanager
def solver_errors() -> Iterator[None]:
    """For a command that ends if its solver fails. One that calls `sys.exit` has failed."""
    try:
        yield
    except (Exception, SystemExit) as error:
        wants_traceback = os.environ.get("HYDRA_FULL_ERROR") == "1" and isinstance(error, Exception)
        if wants_traceback or not place_of(error):
            raise
        failure = DuoplanError(describe_error(error))
        failure.exit_status = getattr(error, "exit_status", failure.exit_status)
        raise failure from None
