"""Four floats that the processor works on at once, as a type for kernels.

Numba vectorises only long loops by itself. A plain number beside a vector fills every lane.
"""

import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import extending, types
from numpy.typing import NDArray

LANES = 4
Vector = NDArray[np.float32]
"""How a vector is annotated. Only kernels can hold one."""

_NUMBA: Any = extending  # Its annotations do not describe what kernels see.
_FLOATS, _INDEX = ir.VectorType(ir.FloatType(), LANES), ir.IntType(32)


class _VectorType(types.Type):
    pass


_VECTOR = _VectorType("Vector")
_NUMBA.register_model(_VectorType)(
    lambda manager, kind: _NUMBA.models.PrimitiveModel(manager, kind, _FLOATS)
)


def _shuffle(builder: Any, vector: Any, *lanes: int) -> Any:
    return builder.shuffle_vector(vector, vector, ir.VectorType(_INDEX, LANES)(lanes))


def _lower(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered("<", left, right), left, right)


def _higher(builder: Any, left: Any, right: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", left, right), left, right)


def _running_least(builder: Any, vector: Any) -> Any:
    vector = _lower(builder, vector, _shuffle(builder, vector, 0, 0, 1, 2))
    return _lower(builder, vector, _shuffle(builder, vector, 0, 1, 0, 1))


def _least(builder: Any, vector: Any) -> Any:
    vector = _lower(builder, vector, _shuffle(builder, vector, 2, 3, 0, 1))
    vector = _lower(builder, vector, _shuffle(builder, vector, 1, 0, 3, 2))
    return builder.extract_element(vector, _INDEX(0))


def _built_in(name: str) -> Callable[[Any, Any], Any]:
    def emit(builder: Any, vector: Any) -> Any:
        kind = ir.FunctionType(_FLOATS, [_FLOATS])
        function = builder.module.declare_intrinsic(f"llvm.{name}.v4f32", fnty=kind)
        return builder.call(function, [vector])

    return emit


def _on_vectors(emit: Callable[..., Any]) -> Callable[..., Any]:
    """Numba's code generator for `emit`, which is handed every argument as a vector."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def spread(value: Any, kind: Any) -> Any:
            number = context.cast(builder, value, kind, types.float32)
            first = builder.insert_element(_FLOATS(None), number, _INDEX(0))
            return _shuffle(builder, first, *[0] * LANES)

        pairs = zip(values, signature.args, strict=True)
        return emit(builder, *(v if kind == _VECTOR else spread(v, kind) for v, kind in pairs))

    return generate


def _unary(emit: Callable[..., Any], result: Any = _VECTOR) -> Any:
    return _NUMBA.intrinsic(lambda _, vector: (result(vector), _on_vectors(emit)))


def _binary(emit: Callable[..., Any]) -> Any:
    return _NUMBA.intrinsic(lambda _, left, right: (_VECTOR(left, right), _on_vectors(emit)))


def _define_operator(symbol: Callable[..., Any], emit: Callable[..., Any]) -> None:
    function = _binary(emit)
    _NUMBA.overload(symbol, jit_options={"forceinline": True})(
        lambda left, right: (
            (lambda left, right: function(left, right)) if _VECTOR in (left, right) else None
        )
    )


def _load(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    first = builder.gep(array.data, [values[1]])
    return builder.load(builder.bitcast(first, _FLOATS.as_pointer()), align=4)


def _store(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    first = builder.gep(array.data, [values[1]])
    builder.store(values[2], builder.bitcast(first, _FLOATS.as_pointer()), align=4)
    return context.get_dummy_value()


def _prefetch(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array = context.make_array(signature.args[0])(context, builder, values[0])
    address = builder.bitcast(builder.gep(array.data, [values[1]]), ir.IntType(8).as_pointer())
    kind = ir.FunctionType(ir.VoidType(), [address.type, _INDEX, _INDEX, _INDEX])
    function = builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=kind)
    builder.call(function, [address, _INDEX(0), _INDEX(3), _INDEX(1)])  # Read, keep, data.
    return context.get_dummy_value()


def _lane(_: Any, builder: Any, signature: Any, values: Any) -> Any:
    return builder.extract_element(*values)


_define_operator(operator.add, ir.IRBuilder.fadd)
_define_operator(operator.sub, ir.IRBuilder.fsub)
_define_operator(operator.mul, ir.IRBuilder.fmul)

filled: Callable[[float], Vector] = _unary(lambda _, vector: vector)
magnitude: Callable[[Vector], Vector] = _unary(_built_in("fabs"))
root: Callable[[Vector], Vector] = _unary(_built_in("sqrt"))
running_least: Callable[[Vector], Vector] = _unary(_running_least)
least: Callable[[Vector], float] = _unary(_least, types.float32)
lower: Callable[[Vector, Vector | float], Vector] = _binary(_lower)
higher: Callable[[Vector, Vector | float], Vector] = _binary(_higher)
lane: Callable[[Vector, int], float] = _NUMBA.intrinsic(
    lambda _, vector, index: (types.float32(vector, types.intp), _lane)
)
load: Callable[[NDArray[np.float32], int], Vector] = _NUMBA.intrinsic(
    lambda _, array, index: (_VECTOR(array, types.intp), _load)
)
"""From a contiguous array of any shape, at an index into its flat form. It is not checked."""
store: Callable[[NDArray[np.float32], int, Vector], None] = _NUMBA.intrinsic(
    lambda _, array, index, vector: (types.none(array, types.intp, vector), _store)
)
"""The reverse of `load`."""
prefetch: Callable[[NDArray[np.float32], int], None] = _NUMBA.intrinsic(
    lambda _, array, index: (types.none(array, types.intp), _prefetch)
)
"""Ask for what `load` will soon want."""
