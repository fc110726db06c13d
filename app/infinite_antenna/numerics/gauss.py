"""Gauss–Legendre quadrature."""

import math
from functools import cache

import numpy as np

from .checks import Floats

_GRADING = 2.5
"""The ratio of neighbouring panels, toward a point where the integrand is not smooth."""


@cache
def gauss_legendre(order: int) -> tuple[Floats, Floats]:
    """Return the nodes and weights of the rule on 0 to 1, by the Golub–Welsch algorithm."""
    n = np.arange(1, order)
    x, vectors = np.linalg.eigh(np.diag(n / np.sqrt(4 * n**2 - 1), -1))
    return (x + 1) / 2, vectors[0] ** 2


def composite_rule(edges: Floats, longest: float, order: int = 16) -> tuple[Floats, Floats]:
    """Return nodes and weights on the panels between `edges`, split to be at most `longest`."""
    parts = np.ceil(np.diff(edges) / longest).astype(np.intp)
    widths = np.repeat(np.diff(edges) / np.maximum(parts, 1), parts)
    counted = np.arange(parts.sum()) - np.repeat(np.cumsum(parts) - parts, parts)
    starts = np.repeat(edges[:-1], parts) + counted * widths
    nodes, weights = gauss_legendre(order)
    return (starts[:, None] + np.outer(widths, nodes)).ravel(), np.outer(widths, weights).ravel()


def graded_edges(finest: float, end: float) -> Floats:
    """Return panel edges from 0 to `end` that grow geometrically, from `finest` or less."""
    count = max(math.ceil(math.log(end / finest, _GRADING)), 0)
    return np.append(0.0, end * _GRADING ** np.arange(-count, 1.0))
