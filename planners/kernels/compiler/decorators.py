"""The three ways to compile a function.

Each may be called from Python or from other compiled code, with positional arguments only. A named
tuple's methods may be compiled too. Numba compiles a function once for each set of argument types,
so such a method is chosen in compiling, and costs nothing to look up. For the same reason, the
branch under `if guard is not None` is left out where the argument `guard` is None.
"""

import gc
import logging
from collections.abc import Callable
from functools import cached_property, update_wrapper
from operator import attrgetter
from types import MethodType
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from duoplan.planners.kernels.compiler.cache import cached_dispatcher
from duoplan.planners.kernels.compiler.linking import Linkable

Function = TypeVar("Function", bound=Callable[..., Any])

# At Python's default of 700, collecting takes over a tenth of the time to compile.
_OBJECTS_BETWEEN_COLLECTIONS = 200_000


def kernel(function: Function) -> Function:
    """Compile a function that may allocate arrays, or return them."""
    return _compile(function, _nrt=True, forceinline=False)


def inline(function: Function) -> Function:
    """Compile a function that does neither, and so need not count references to arrays.

    It is merged into its callers, as passing a tuple of many arrays costs more than its work.
    """
    return _compile(function, _nrt=False, forceinline=True)


def called(function: Function) -> Function:
    """Like `inline`, for a long or rarely run function that would swell its callers."""
    return _compile(function, _nrt=False, forceinline=False)


def _compile(function: Function, **options: bool) -> Function:
    if cast(Any, numba).config.DISABLE_JIT:
        return function
    shared = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Function, update_wrapper(_Compiled(function, shared | options), function))


class _Compiled(Linkable):
    """It gets machine code of its own only if Python calls it, which few of them need."""

    @cached_property
    def dispatcher(self) -> Any:
        # Merged into the code that unpacks Python's arguments, it would be optimised twice.
        return cached_dispatcher(self.function, self.options | {"forceinline": False})

    # As a property, it adds no Python frame to a call that may itself take a microsecond.
    __call__: Any = property(attrgetter("dispatcher"))

    def __get__(self, instance: Any, owner: type) -> Any:
        return self if instance is None else MethodType(self, instance)


class _WhileCompiling(event.Listener):
    """It says once why the command is slow to start, and has garbage collected less often.

    These events never overlap for our kernels: Numba holds a lock, and callees are only linked.
    """

    has_said_why = False
    usual_thresholds = gc.get_threshold()

    def on_start(self, started: Any) -> None:
        if not _is_ours(started):
            return
        self.usual_thresholds = gc.get_threshold()
        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        if not self.has_said_why:
            self.has_said_why = True
            logging.getLogger("duoplan.compiling").warning(
                "duoplan: compiling for this machine, which is done only once; `duoplan compile` "
                "does it for every solver"
            )

    def on_end(self, ended: Any) -> None:
        if _is_ours(ended):
            gc.set_threshold(*self.usual_thresholds)


def _is_ours(compiling: Any) -> bool:
    return str(compiling.data["dispatcher"].py_func.__module__).startswith("duoplan.")


event.register("numba:compile", _WhileCompiling())  # type: ignore[no-untyped-call]
