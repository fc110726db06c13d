"""Evaluation over broadcast arrays in blocks, so that memory stays bounded for any shape."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .checks import Complexes, Floats, Values

Kernel = Callable[..., Complexes]
"""A function of arrays, with a value for each element. `blockwise` gives it flat ones."""

_LONG_ROW = 500
"""Points. Fewer than these never repay a table of their own."""


def blockwise(kernel: Kernel, *arrays: Floats, size: int = 8192) -> Complexes:
    """Evaluate `kernel` over the broadcast arrays, at most `size` elements at a time."""
    return _in_blocks(kernel, arrays, size, np.complex128)


def real_blockwise(kernel: Callable[..., Floats], *arrays: Floats, size: int = 8192) -> Floats:
    """Evaluate a kernel with real values as `blockwise` does."""
    return _in_blocks(kernel, arrays, size, np.float64)


def by_radius(kernel: Kernel, alpha: Floats, *others: Floats) -> Complexes:
    """Evaluate `kernel` in blocks that are sorted by α, so that equal radii share their waves."""

    def in_order(*arrays: Floats) -> Complexes:
        order = np.argsort(arrays[0], kind="stable")
        result = np.empty(len(order), np.complex128)
        result[order] = blockwise(kernel, *(array[order] for array in arrays), size=1024)
        return result

    if alpha.size == 1:
        return blockwise(kernel, alpha, *others, size=1024)
    return blockwise(in_order, alpha, *others, size=65536)


def distinct(values: Floats) -> tuple[Floats, NDArray[np.intp]]:
    """Return a flat array's distinct values in order, and each element's index among them."""
    rising = np.sort(values)
    once = rising[np.append(True, rising[1:] != rising[:-1])[: len(rising)]]
    return once, np.searchsorted(once, values)


def groups(values: Floats) -> Iterator[tuple[float, slice | NDArray[np.intp]]]:
    """Yield each distinct value of a flat array, with the index of the elements that have it."""
    if not values.size:
        return
    if values.min() == values.max():
        yield float(values[0]), slice(None)
        return
    order = np.argsort(values, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(values[order])) + 1):
        yield float(values[rows[0]]), rows


def has_long_rows(x: Floats, *settings: Floats) -> bool:
    """Tell whether each combination of the `settings` meets many values of `x`, once broadcast."""
    rows = np.broadcast(*settings).size
    return rows > 0 and np.broadcast(x, *settings).size >= _LONG_ROW * rows


def by_rows(evaluate: Callable[..., Values], x: Floats, *settings: Floats) -> Values:
    """Call `evaluate(values of x, *floats)` for each combination of the `settings` in turn."""
    shape = np.broadcast(x, *settings).shape
    x = np.broadcast_to(x, shape)
    settings = np.broadcast_arrays(*(np.array(array, ndmin=x.ndim) for array in settings))
    if settings[0].size == 1:
        return evaluate(x, *(array.item() for array in settings))

    for count, index in enumerate(np.ndindex(settings[0].shape)):
        axes = zip(index, settings[0].shape, strict=True)
        row = tuple(n if length > 1 else slice(None) for n, length in axes)
        values = evaluate(x[row], *(array.item(index) for array in settings))
        if count == 0:
            result = np.empty_like(values, shape=shape)
        result[row] = values
    return result


def _in_blocks(
    kernel: Callable[..., Any], arrays: tuple[Floats, ...], size: int, dtype: type[np.inexact[Any]]
) -> np.ndarray[Any, Any]:
    blocks = np.nditer(
        [*arrays, None],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[*(np.float64 for _ in arrays), dtype],
        order="C",
        buffersize=size,
    )
    with blocks, np.errstate(under="ignore"):
        for *inputs, output in blocks:
            output[...] = kernel(*inputs)
        return blocks.operands[-1]
