"""Contour lines on a rectangular grid, by marching squares."""

import numpy as np

from ..numerics.checks import Floats

_Node = tuple[int, int]
_Edge = tuple[_Node, _Node]


def zero_lines(x: Floats, y: Floats, values: Floats) -> tuple[Floats, Floats]:
    """Where `values[row, column]`, given at `y[row]` and `x[column]`, passes through zero.

    Returns the x and y of polylines, with a NaN after each. A closed line repeats its first point.
    Cells with a NaN at a corner are left out.
    """
    points: list[tuple[float, float]] = []
    xs, ys, v = x.tolist(), y.tolist(), values.tolist()
    for line in _join(_segments(values)):
        for (i, j), (k, m) in line:
            t = v[i][j] / (v[i][j] - v[k][m])
            points.append((xs[j] + t * (xs[m] - xs[j]), ys[i] + t * (ys[k] - ys[i])))
        points.append((np.nan, np.nan))
    along, across = np.array(points).reshape(-1, 2).T.copy()
    return along, across


def _segments(values: Floats) -> dict[_Edge, _Edge]:
    """From the edge where a line enters a cell to the edge where it leaves.

    Every line keeps the positive side on the same hand, so one cell's exit is the next one's entry.
    """
    corners = np.stack([values[:-1, :-1], values[:-1, 1:], values[1:, 1:], values[1:, :-1]])
    crossed = (corners.min(axis=0) <= 0) & (corners.max(axis=0) > 0)
    following = {}
    for (i, j), v in zip(
        np.argwhere(crossed).tolist(), corners[:, crossed].T.tolist(), strict=True
    ):
        # Edge k runs from corner k − 1 to corner k.
        a, b, c, d = (i, j), (i, j + 1), (i + 1, j + 1), (i + 1, j)
        edges = ((a, d), (a, b), (b, c), (d, c))
        entries = [k for k in range(4) if v[k - 1] <= 0 < v[k]]
        exits = [k for k in range(4) if v[k] <= 0 < v[k - 1]]
        for k in entries:
            # At a saddle, cut off the two corners whose sign differs from the centre's.
            leave = exits[0] if len(exits) == 1 else (k - 1 if sum(v) > 0 else k + 1) % 4
            following[edges[k]] = edges[leave]
    return following


def _join(following: dict[_Edge, _Edge]) -> list[list[_Edge]]:
    """Chain the segments, open lines first so that each starts at its end. Empties `following`."""
    inner = set(following.values())
    lines = []
    for start in sorted(following, key=inner.__contains__):
        line = [start]
        while line[-1] in following:
            line.append(following.pop(line[-1]))
        if len(line) > 1:
            lines.append(line)
    return lines
