"""The problem and its solvers, as a library. Only the names listed here are public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from duoplan.planners._public import *  # noqa: F403


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `duoplan --help` does not wait for pydantic and numpy.
    if name == "__all__" or not (name.startswith("_") or _is_submodule(name)):
        return getattr(import_module("duoplan.planners._public"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def _is_submodule(name: str) -> bool:
    from importlib.util import find_spec

    return find_spec(f"{__name__}.{name}") is not None
