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

    def fit(self, function: Callable[[Floats], Complexes]) -> Callable[[Floats], Complexes]:
        """The interpolant of `function`, which is called once, with `size` points."""
        points = self.degree + 1
        nodes = np.cos((np.arange(points) + 0.5) * (math.pi / points)) / 2
        starts = self.low * np.exp(self.width * np.arange(self.count))
        values = function(np.outer(np.exp(self.width * (nodes + 0.5)), starts))
        coefficients = np.linalg.solve(np.vander(nodes), values)

        def interpolant(x: Floats) -> Complexes:
            position = np.log(x / self.low) / self.width
            piece = np.minimum(position.astype(np.intp), self.count - 1)
            offset = (position - piece - 0.5).astype(np.complex128)
            result: Complexes = coefficients[0].take(piece)
            for row in coefficients[1:]:
                result *= offset
                result += row.take(piece)
            return result

        return interpolant
