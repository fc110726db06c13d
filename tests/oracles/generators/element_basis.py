"""Spectral elements in one dimension: continuous polynomials on a graded mesh."""

from itertools import pairwise

import numpy as np
from numpy.polynomial import legendre
from scipy import sparse

UNGRADED = np.inf
"""As the size of the finest element at a point, it asks for no grading there."""

ABSORBING_LAYER = np.exp(-1j * np.pi / 3) * np.array([0.7, 2, 4, 7, 11, 17, 26])
"""The edges beyond the mesh's end, in radians. Outgoing waves decay along this complex ray."""

_GRADING_RATIO = 3.0
_LONGEST_ELEMENT = 1.0


def graded_edges(finest):
    """Make edges that crowd toward some points. `finest` maps each to its elements' size there."""
    edges = set(finest)
    for low, high in pairwise(sorted(finest)):
        edges.add((low + high) / 2)
        for point, direction in ((low, 1), (high, -1)):
            distance = (high - low) / 2
            while distance > min(finest[point], _LONGEST_ELEMENT):
                distance = max(distance / _GRADING_RATIO, distance - _LONGEST_ELEMENT)
                edges.add(point + direction * distance)
    return np.array(sorted(edges))


class AxialBasis:
    """Lagrange polynomials on the Gauss–Lobatto nodes of each element. The edges may be complex.

    There are `size` unknowns. The sparse matrices `value` and `slope`, of shape (points, size),
    take them to the Gauss `points`, whose quadrature `weights` are given too.
    """

    def __init__(self, edges, order):
        self._edges, self._order, self._half_widths = edges, order, np.diff(edges) / 2
        elements = len(self._half_widths)
        self.size = order * elements + 1

        lobatto_nodes = np.r_[-1, legendre.Legendre.basis(order).deriv().roots(), 1]
        self._to_legendre = np.linalg.inv(legendre.legvander(lobatto_nodes, order))
        nodes, weights = legendre.leggauss(order + 6)
        self.points = (edges[:-1, None] + self._half_widths[:, None] * (1 + nodes)).ravel()
        self.weights = np.outer(self._half_widths, weights).ravel()

        # Neighbouring elements share the unknown on their common edge.
        unknowns = (order * np.arange(elements)[:, None] + np.arange(order + 1)).ravel()
        gather = sparse.csr_matrix((np.ones(len(unknowns)), (np.arange(len(unknowns)), unknowns)))
        value = legendre.legvander(nodes, order) @ self._to_legendre
        slope = legendre.legvander(nodes, order - 1) @ legendre.legder(self._to_legendre)
        self.value = (sparse.kron(sparse.eye(elements), value) @ gather).tocsr()
        self.slope = (sparse.kron(sparse.diags(1 / self._half_widths), slope) @ gather).tocsr()

    def at(self, x, derivative=0):
        """Make the row that takes the unknowns to the value, or the derivative, at a real x."""
        element = np.searchsorted(self._edges.real, x, "right") - 1
        if not 0 <= element < len(self._half_widths) or self._half_widths[element].imag:
            raise ValueError("a point is too far from the antenna to lie within the mesh")
        half_width, first = self._half_widths[element], element * self._order
        series = legendre.legder(self._to_legendre, derivative) / half_width.real**derivative
        local_x = ((x - self._edges[element]) / half_width).real - 1
        row = np.zeros(self.size)
        row[first : first + self._order + 1] = legendre.legval(local_x, series)
        return row

    def between(self, low, high):
        """Mark the Gauss points that lie between two edges."""
        return (low < self.points.real) & (self.points.real < high)

    def unknowns_between(self, low, high):
        """Mark the unknowns of the elements that lie between two edges."""
        elements = self.between(low, high).reshape(len(self._half_widths), -1)[:, 0]
        return np.convolve(np.repeat(elements, self._order), [1, 1]) > 0


class RadialBasis(AxialBasis):
    """Polynomials in ρ, which beyond `radius` are multiplied by radius/ρ, as H_φ is near a wire.

    The matrix `curl` gives (1/ρ)·∂(ρH)/∂ρ at the Gauss points.
    """

    def __init__(self, edges, order, radius):
        super().__init__(edges, order)
        self._radius = radius
        is_outside = self.between(radius, np.inf)
        factor = sparse.diags(np.where(is_outside, radius / self.points, 1))
        self.curl = factor @ self.slope + sparse.diags(~is_outside / self.points) @ self.value
        self.value = factor @ self.value

    def at(self, x, derivative=0):
        polynomial = super().at(x, derivative)
        if x <= self._radius:
            return polynomial
        return self._radius / x * (polynomial - derivative * super().at(x) / x)
