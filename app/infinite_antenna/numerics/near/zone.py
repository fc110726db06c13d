"""The near field of a wire: the field of its waves of current, by their spectrum Î.

With ρ< and ρ> the lesser and the greater of ρ and α, and per unit of kV:

    E_z    = (j/2π) ∫ Î·κ²·I0(κρ<)·K0(κρ>)·exp(−jγz) dγ/2π
    Z0·H_φ = (1/2π) ∫ Î·κ·I0(κα)·K1(κρ)·exp(−jγz) dγ/2π,   or with −I1(κρ)·K0(κα) for ρ < α
    E_ρ    = j·∂(Z0·H_φ)/∂z

Î is a sum of terms that each start at one junction: a gap or an end. In front of a rod's flat
end only that end counts, with its mirror image.
"""

import math

import numpy as np

from ..blocks import distinct
from ..checks import Complexes, Floats
from ..solver.bessel import growth, scaled_i, scaled_k
from ..solver.sources import Sources
from .contour import Contour, Sector
from .junctions import AxialFactor, Junctions
from .multipoles import is_in_multipole_zone, multipole_field

_NEAR = 400.0
"""Within this kr of every junction, one path serves all the points."""

_CLOSE = 1e-3
"""Points this much nearer to a junction than the farthest need a longer path, and go apart."""

_CLUSTER = 100.0
"""Seen from afar, junctions within this kz share their path, so that they cancel cleanly."""

_TERMS = 1 << 17
"""The most nodes times points in one array."""


def near_field(sources: Sources, radius: float, rho: Floats, z: Floats, order: int) -> Complexes:
    """Compute (E_ρ, E_z, Z0·H_φ) per unit of kV at points in metres. The shape is (3, points).

    The points are outside the wire. `order` is the number of Gauss points on a panel.
    """
    faces = np.where(sources.tube.solid & (rho < radius), np.sign(z), 0)
    result = np.empty((3, len(z)), np.complex128)
    is_distant = is_in_multipole_zone(sources.layout, rho, z)
    if is_distant.any():
        result[:, is_distant] = multipole_field(sources, rho[is_distant], z[is_distant])
    for face in (0, -1, 1):
        if (here := (faces == face) & ~is_distant).any():
            result[:, here] = _Region(sources, radius, face, order).at(rho[here], z[here])
    return result


class _Region:
    """The space in front of a rod's lower (−1) or upper (+1) `face`, or all the rest (0)."""

    def __init__(self, sources: Sources, radius: float, face: int, order: int) -> None:
        self._sources, self._radius, self._face, self._order = sources, radius, face, order
        layout = sources.layout
        self._k, self._alpha = layout.k, sources.tube.alpha
        self._places, self._widths = layout.junctions
        if face:
            self._places, self._widths = np.array([face * layout.half]), np.zeros(1)
        sizes = [*(layout.k * layout.widths).tolist(), layout.extent, 1.0]
        self._smallest = min(size for size in sizes if size)
        self._skin = 1e-15 * min(self._alpha, self._smallest)

    def at(self, rho: Floats, z: Floats) -> Complexes:
        """Compute the field at flat arrays of points. The shape is (3, points)."""
        nearest, farthest = np.full(len(z), np.inf), np.zeros(len(z))
        for centre, width in zip(self._places, self._widths, strict=True):
            _, _, low, high = self._bounds(centre, width, rho, z)
            nearest, farthest = np.minimum(nearest, low), np.maximum(farthest, high)
        is_near = farthest <= _NEAR
        is_close = nearest < _CLOSE * np.minimum(farthest, 1.0)
        result = np.empty((3, len(z)), np.complex128)
        for here, method in (
            (is_near & is_close, self._near),
            (is_near & ~is_close, self._near),
            (~is_near, self._far),
        ):
            if here.any():
                whole = Sector(0.0, math.pi / 2, nearest[here].min(), farthest[here].max())
                result[:, here] = method(whole, rho[here], z[here])
        return result

    def _near(self, whole: Sector, rho: Floats, z: Floats) -> Complexes:
        """Integrate on one contour. The integrand separates in ρ and z, so a grid is a product."""
        junctions = self._junctions(whole)
        path = Contour(whole, junctions.waves, self._order)
        axial = AxialFactor(junctions, path)
        (radii, ring), (heights, level) = distinct(rho), distinct(z)
        if len(radii) * len(heights) > 8 * len(z):
            return self._point_by_point(path, axial, rho, z, z)
        size = max(_TERMS // len(path.y), 1)
        grid = np.empty((3, len(radii), len(heights)), np.complex128)
        for first in range(0, len(radii), size):
            electric, magnetic, exponent = self._radial(path, radii[first : first + size])
            electric, magnetic = np.array([electric, magnetic]) * np.exp(exponent)
            for start in range(0, len(heights), size):
                weights, slopes = axial(heights[start : start + size])
                products = magnetic @ slopes.T, electric @ weights.T, magnetic @ weights.T
                grid[:, first : first + size, start : start + size] = products
        return grid[:, ring, level]

    def _far(self, whole: Sector, rho: Floats, z: Floats) -> Complexes:
        """Integrate each cluster of junctions apart, on a contour for each narrow sector."""
        junctions = self._junctions(whole)
        result = np.zeros((3, len(z)), np.complex128)
        for cluster in self._clusters():
            low = (self._places - self._widths / 2)[cluster].min()
            high = (self._places + self._widths / 2)[cluster].max()
            margin = high - low + self._radius
            anchors = np.clip(z, low - margin, high + margin)
            bounds = self._bounds((low + high) / 2, high - low, rho, z)
            for sector, rows in _sectors(*bounds).items():
                path = Contour(sector, junctions.waves, self._order)
                axial = AxialFactor(junctions[cluster], path)
                result[:, rows] += self._point_by_point(
                    path, axial, rho[rows], z[rows], anchors[rows]
                )
        return result

    def _point_by_point(
        self, path: Contour, axial: AxialFactor, rho: Floats, z: Floats, anchors: Floats
    ) -> Complexes:
        """Integrate at scattered points. Beyond its anchor, all a point's waves share a phase."""
        result = np.empty((3, len(z)), np.complex128)
        size = max(_TERMS // len(path.y), 1)
        for start in range(0, len(z), size):
            rows = slice(start, start + size)
            (radii, ring), (heights, level) = distinct(rho[rows]), distinct(anchors[rows])
            electric, magnetic, exponent = (part[ring] for part in self._radial(path, radii))
            onward = self._k * np.abs(z[rows] - anchors[rows])
            # One factor may grow where the other fades, so the exponents go together.
            rest = np.exp(exponent - np.outer(onward, path.y))
            weights, slopes = (part[level] * rest for part in axial(heights))
            products = magnetic * slopes, electric * weights, magnetic * weights
            result[:, rows] = np.sum(products, axis=2) * np.exp(-1j * onward)
        return result

    def _junctions(self, sector: Sector) -> Junctions:
        """Collect the junctions, with waves that cover all the distances of the `sector`."""
        finest = 10 ** (-0.75 * self._order) * min(sector.nearest, self._smallest)
        farthest = 10 * max(sector.farthest, 4.0)
        if self._face:
            return Junctions.of_face(self._sources, self._face, finest, farthest)
        return Junctions.of(self._sources, finest, farthest)

    def _clusters(self) -> list[list[int]]:
        clusters: list[list[int]] = []
        for n in np.argsort(self._places).tolist():
            if clusters and self._k * (self._places[n] - self._places[clusters[-1][0]]) < _CLUSTER:
                clusters[-1].append(n)
            else:
                clusters.append([n])
        return clusters

    def _bounds(
        self, centre: float, width: float, rho: Floats, z: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """Find the least and the greatest angle and distance from a band of tube to each point."""
        offset, half = self._k * np.abs(z - centre), self._k * width / 2
        short, long = np.maximum(offset - half, 0.0), offset + half
        inner, outer = self._clearance(rho), self._k * (rho + self._radius)
        angles = np.arctan2(inner, long), np.arctan2(outer, short)
        return *angles, np.hypot(inner, short), np.hypot(outer, long)

    def _clearance(self, rho: Floats) -> Floats:
        """Compute |ρ − α|, taking the surface itself as the limit from just outside it."""
        return np.maximum(self._k * np.abs(rho - self._radius), self._skin)

    def _radial(self, path: Contour, rho: Floats) -> tuple[Complexes, Complexes, Complexes]:
        """Compute the scaled kernels of E_z and Z0·H_φ, and their exponent: each (ρ, nodes)."""
        kappa, k, tube = path.kappa, self._k, self._sources.tube
        x, wall = np.outer(k * rho, kappa), kappa * self._alpha
        inside = rho < self._radius
        electric, magnetic = np.empty((2, *x.shape), np.complex128)
        screening = tube.screening(kappa)
        ring = scaled_i(0, wall) / screening
        electric[~inside] = ring * scaled_k(0, x[~inside])
        magnetic[~inside] = ring * scaled_k(1, x[~inside])
        if inside.any():
            ring = scaled_k(0, wall) / screening
            if tube.solid and tube.loss:  # The field inside is less by the drop along the wall.
                ring *= 1 + tube.loss / tube.lossless_impedance(kappa)
            electric[inside] = ring * scaled_i(0, x[inside])
            magnetic[inside] = -ring * scaled_i(1, x[inside])
        lesser = k * np.minimum(rho, self._radius)
        exponent = np.outer(lesser, growth(kappa) - kappa) - np.outer(self._clearance(rho), kappa)
        return electric * (0.5j / math.pi * kappa**2), magnetic * (0.5 / math.pi * kappa), exponent


def _sectors(first: Floats, last: Floats, low: Floats, high: Floats) -> dict[Sector, list[int]]:
    """Group the points by sector, rounding their own bounds outward to a fixed set."""
    # Each fourfold distance halves the sectors' width, so the nodes stay as few.
    halvings = np.ceil(np.log2(np.maximum(high / 64, 1.0)) / 2)
    width = math.pi / 2 / 2**halvings
    columns = (
        np.floor(first / width) * width,
        np.ceil(last / width) * width,
        4 ** np.floor(np.log2(low) / 2),
        64 * 4**halvings,
    )
    points: dict[Sector, list[int]] = {}
    for point, bounds in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        points.setdefault(Sector(*bounds), []).append(point)
    return points
