"""Piecewise polynomials in log x, which stand in for a smooth function at many points."""

import math
from collections.abc import Callable

import numpy as np

from .checks import Complexes, Floats


class LogPieces:
    """Pieces of one `width` in log x that cover `low` to `high`, with their Chebyshev points."""

    def __init__(self, low: float, high: float, width: float, degree: int) -> None:
        self.low, self.width, self.degree = low, width, degree
        self.count = max(1, math.ceil(math.log(high / low) / width))
        self.size = self.count * (degree + 1)

    def pays_for(self, x: Floats) -> bool:
        """Whether interpolating at `x` saves at least half of the function's evaluations."""
        return x.size >= 2 * self.size

    def fit(self, function: Callable[[Floats], Complexes]) -> Callable[[Floats], Complexes]:
        """The interpolant of `function`, which gives a value or a row of values for each x.

        The function is called once, with `size` points.
        """
        points = self.degree + 1
        nodes = np.cos((np.arange(points) + 0.5) * (math.pi / points)) / 2
        starts = self.low * np.exp(self.width * np.arange(self.count))
        values = function(np.outer(np.exp(self.width * (nodes + 0.5)), starts).ravel())
        coefficients = np.linalg.solve(np.vander(nodes), values.reshape(points, -1))
        coefficients = coefficients.reshape(points, self.count, *values.shape[1:])

        def interpolant(x: Floats) -> Complexes:
            position = np.log(x / self.low) / self.width
            piece = np.minimum(position.astype(np.intp), self.count - 1)
            offset = (position - piece - 0.5).astype(np.complex128)
            offset = offset.reshape(-1, *[1] * (values.ndim - 1))
            result: Complexes = coefficients[0].take(piece, axis=0)
            for row in coefficients[1:]:
                result *= offset
                result += row.take(piece, axis=0)
            return result

        return interpolant
