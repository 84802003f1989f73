"""Calls between compiled functions, without the cost of finishing each one alone.

Numba would fully optimise every function and make machine code of it, and then do both again in
each of its callers. Here a callee is only translated to LLVM's intermediate form (IR), so that the
heavy work is done once, in the kernel that Python calls. That halves the time to compile.

This file uses Numba's internals, which is why `pyproject.toml` caps its version.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, cast

from llvmlite import binding as llvm
from numba import types
from numba.core import codegen, compiler, registry
from numba.core.typing import templates

_TARGET: Any = registry.cpu_target


class Linkable:
    """A Python function that compiled code can call. `options` are those of `numba.njit`."""

    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self.function, self.options = function, options
        self._translations: dict[tuple[Any, ...], Any] = {}

    @cached_property
    def _numba_type_(self) -> Any:
        """Numba asks for this when it meets the function's name in compiled code."""
        return types.Function(self.template())

    def template(self, owner: Any = None) -> type:
        """What tells Numba the type of a call. `owner` is the type of a method's `self`."""

        def generic(_: Any, given: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
            if keywords:
                raise TypeError(f"{self.function.__name__} takes no keywords in compiled code")
            arguments = tuple(map(_widened, given))
            result = self._translation(arguments if owner is None else (owner, *arguments))
            return templates.signature(result.signature.return_type, *arguments, recvr=owner)

        return type("Call", (templates.AbstractTemplate,), {"key": self, "generic": generic})

    def _translation(self, arguments: tuple[Any, ...]) -> Any:
        if arguments not in self._translations:
            flags: Any = compiler.Flags()
            _TARGET.options.parse_as_flags(flags, self.options | {"nopython": True})
            flags.no_compile = flags.no_cpython_wrapper = True
            context = _TARGET.target_context
            library = _IrLibrary(context.codegen(), self.function.__qualname__)
            result = compiler.compile_extra(
                _TARGET.typing_context, context, self.function, arguments, None, flags, {}, library
            )
            self._translations[arguments] = result
            context.insert_user_function(self, result.fndesc, [library])
        return self._translations[arguments]


def _widened(kind: Any) -> Any:
    """Constants and narrow integers count as int64, or each would have the callee compiled anew."""
    kind = types.unliteral(kind)
    if isinstance(kind, types.BaseAnonymousTuple):
        return types.Tuple([*map(_widened, cast(Any, kind))])
    return types.int64 if kind in types.signed_domain else kind


@templates.infer_getattr
class _Methods(templates.AttributeTemplate):
    """Lets compiled code call the compiled methods of a named tuple."""

    key = types.BaseNamedTuple

    def generic_resolve(self, owner: Any, name: str) -> Any:  # type: ignore[override]
        method = getattr(owner.instance_class, name, None)
        if isinstance(method, Linkable):
            return types.BoundFunction(method.template(owner), owner)
        return None


class _IrLibrary(codegen.JITCodeLibrary):
    """A function's IR, tidied just enough that copying it into callers stays cheap."""

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        passes = llvm.create_new_module_pass_manager()
        passes.add_always_inliner_pass()
        passes.add_sroa_pass()
        passes.add_instruction_combine_pass()
        passes.add_simplify_cfg_pass()
        passes.add_global_dead_code_eliminate_pass()
        passes.run(self._final_module, self._codegen._pass_builder())

    def _finalize_final_module(self) -> None:
        self._finalized = True
