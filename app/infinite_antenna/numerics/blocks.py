"""Evaluation over broadcast arrays in blocks, so that memory stays bounded for any shape."""

from collections.abc import Callable

import numpy as np

from .checks import Complexes, Floats

Kernel = Callable[..., Complexes]
"""A function of arrays, with a value for each element. `blockwise` gives it flat ones."""


def blockwise(kernel: Kernel, *arrays: Floats, size: int = 8192) -> Complexes:
    """`kernel` over the broadcast arrays, which it is given `size` elements at a time or fewer."""
    blocks = np.nditer(
        [*arrays, None],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=[np.float64] * len(arrays) + [np.complex128],
        order="C",
        buffersize=size,
    )
    with blocks, np.errstate(under="ignore"):
        for *inputs, output in blocks:
            output[...] = kernel(*inputs)
        return blocks.operands[-1]


def by_radius(kernel: Kernel, alpha: Floats, *others: Floats) -> Complexes:
    """`blockwise` for a kernel with hundreds of terms a point, which equal radii can share."""

    def in_order(*arrays: Floats) -> Complexes:
        order = np.argsort(arrays[0], kind="stable")
        result = np.empty(len(order), np.complex128)
        result[order] = blockwise(kernel, *(array[order] for array in arrays), size=1024)
        return result

    if alpha.size == 1:
        return blockwise(kernel, alpha, *others, size=1024)
    return blockwise(in_order, alpha, *others, size=65536)
