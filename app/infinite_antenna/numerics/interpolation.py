"""Piecewise polynomials, which stand in for a smooth function at many points."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from .checks import Floats, Values


class Pieces:
    """Pieces of one `width` in x that cover `low` to `high`, with their Chebyshev points."""

    def __init__(self, low: float, high: float, width: float, degree: int) -> None:
        self.low, self.width, self.degree = low, width, degree
        self.count = max(1, math.ceil(self._position(np.array(high))))
        self.size = self.count * (degree + 1)

    def pays_for(self, x: Floats) -> bool:
        """Tell whether interpolating at `x` saves at least half of the function's evaluations."""
        return x.size >= 2 * self.size

    def fit(self, function: Callable[[Floats], Values]) -> Callable[[Floats], Values]:
        """Interpolate `function`, which gives a value or a row of values for each x.

        The function is called once, with `size` points, a piece after another.
        """
        points = self.degree + 1
        nodes = np.cos((np.arange(points) + 0.5) * (math.pi / points)) / 2
        # With so few bits, a node is added to the start of a piece without rounding.
        nodes = np.round(nodes * 2**12) / 2**12
        values = function(self._points(nodes + 0.5).ravel())
        by_node = values.reshape(self.count, points, -1).swapaxes(0, 1)
        coefficients = np.linalg.solve(np.vander(nodes), by_node.reshape(points, -1))
        coefficients = coefficients.reshape(points, self.count, *values.shape[1:])

        def interpolant(x: Floats) -> Values:
            position = self._position(x)
            piece = np.minimum(position.astype(np.intp), self.count - 1)
            offset = (position - piece - 0.5).astype(coefficients.dtype, copy=False)
            if coefficients.ndim > 2:
                offset = np.expand_dims(
                    offset, tuple(range(x.ndim, x.ndim + coefficients.ndim - 2))
                )
            result: Values = coefficients[0].take(piece, axis=0)
            for row in coefficients[1:]:
                result *= offset
                result += row.take(piece, axis=0)
            return result

        return interpolant

    def _position(self, x: Floats) -> Floats:
        """How many pieces each x lies above `low`."""
        return (x - self.low) / self.width

    def _points(self, shares: Floats) -> Floats:
        """Find the x at these `shares` of the way through each piece, as (pieces, shares)."""
        return self.low + self.width * np.add.outer(np.arange(self.count), shares)


class LogPieces(Pieces):
    """Pieces of one `width` in log x."""

    def _position(self, x: Floats) -> Floats:
        return np.log(x / self.low) / self.width

    def _points(self, shares: Floats) -> Floats:
        starts = self.low * np.exp(self.width * np.arange(self.count))
        return np.outer(starts, np.exp(self.width * shares))


def joined(
    functions: Sequence[Callable[[Floats], Values]], joins: Sequence[float]
) -> Callable[[Floats], Values]:
    """Join `functions` into one, which changes to the next at each of the ascending `joins`."""

    def function(x: Floats) -> Values:
        first: int = bisect_right(joins, x.min(initial=math.inf))
        last: int = bisect_right(joins, x.max(initial=-math.inf))
        if first >= last:
            return functions[first](x)
        edges = pairwise([-math.inf, *joins[first:last], math.inf])
        places = [np.flatnonzero((low <= x) & (x < high)) for low, high in edges]
        parts = [
            (here, part(x.take(here)))
            for here, part in zip(places, functions[first : last + 1], strict=True)
            if here.size
        ]
        result = np.empty_like(parts[0][1], shape=x.shape)
        for here, values in parts:
            result[here] = values
        return result

    return function
