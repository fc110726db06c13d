"""Products and systems of small matrices, on the calling thread alone.

OpenBLAS hands a product of a few thousand terms, or a system of a hundred unknowns, to its
threads. That saves little, and when the other cores are busy each hand-over takes milliseconds.
Its number of threads is a setting of the user's whole process, so these stay below its thresholds.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .checks import Complexes, Floats

_SMALL = 4096
_UNKNOWNS = 96
_FEW_TERMS = 8_000
_REAL_TERMS = 200_000
_IN_CACHE = 15_000


def product(a: NDArray[Any], b: NDArray[Any]) -> NDArray[Any]:
    """Compute a @ b on one thread, as a dot product for each element."""
    if a.size * b.size < _SMALL * a.shape[-1]:
        return np.asarray(a @ b)
    if b.ndim == 1:
        return np.asarray(np.vecdot(b.conj(), a))
    columns = np.conjugate(b.swapaxes(-1, -2), order="C")
    return np.asarray(np.vecdot(columns[..., None, :, :], np.ascontiguousarray(a)[..., None, :]))


def real_product(a: Floats, b: Complexes) -> Complexes:
    """Compute a @ b for a real matrix a, in real arithmetic and a few columns at a time."""
    columns = np.ascontiguousarray(b).view(np.float64)
    size = 2 * max(_REAL_TERMS // (2 * a.size), 1)
    if size >= columns.shape[1]:
        return np.asarray(a @ columns).view(np.complex128)
    parts = [a @ columns[:, first : first + size] for first in range(0, columns.shape[1], size)]
    return np.hstack(parts).view(np.complex128)


def cauchy_product(a: Complexes, b: Complexes, weights: Complexes) -> Complexes:
    """Compute Σₘ weightsₘ/(aₙ + bₘ), as (len(a), columns of weights). No aₙ may be near a −bₘ.

    For many terms real arithmetic is three times as quick, and each term is
    taken as (āₙ + b̄ₘ)/|aₙ + bₘ|².
    """
    if len(a) * len(b) < _FEW_TERMS:
        return product(np.reciprocal(np.add.outer(a, b)), weights)
    left = np.array([a.real, a.imag, a.real**2 + a.imag**2, np.ones(len(a))]).T
    right = np.array([2 * b.real, 2 * b.imag, np.ones(len(b)), b.real**2 + b.imag**2])
    columns = np.ascontiguousarray(np.hstack([weights, weights * b.conj()[:, None]])).view(
        np.float64
    )
    sums = np.empty((len(a), columns.shape[1]))
    rows = max(min(_IN_CACHE, _REAL_TERMS // columns.shape[1]) // max(len(b), 1), 1)
    for first in range(0, len(a), rows):
        block = left[first : first + rows] @ right
        sums[first : first + rows] = np.reciprocal(block, out=block) @ columns
    both, cases = sums.view(np.complex128), weights.shape[1]
    return np.asarray(a.conj()[:, None] * both[:, :cases] + both[:, cases:])


class System:
    """Linear equations, solved by block elimination with no pivoting between the blocks."""

    def __init__(self, matrix: Complexes) -> None:
        size = math.ceil(len(matrix) / math.ceil(len(matrix) / _UNKNOWNS))
        self._first, self._rest = matrix[:size, :size], None
        if size < len(matrix):
            self._below = matrix[size:, :size]
            self._beside = np.linalg.solve(self._first, matrix[:size, size:])
            self._rest = System(matrix[size:, size:] - product(self._below, self._beside))

    def solve(self, known: Complexes) -> Complexes:
        size = len(self._first)
        first = np.asarray(np.linalg.solve(self._first, known[:size]), np.complex128)
        if not self._rest:
            return first
        rest = self._rest.solve(known[size:] - product(self._below, first))
        return np.vstack([first - product(self._beside, rest), rest])

    def determinant(self) -> complex:
        return complex(np.linalg.det(self._first)) * (self._rest.determinant() if self._rest else 1)
