"""The near field of a wire: the field of its waves of current, by their spectrum Î.

For a bare wire in air, with ρ< and ρ> the lesser and the greater of ρ and α, and per unit of kV:

    E_z    = (j/2π) ∫ Î·κ²·I0(κρ<)·K0(κρ>)·exp(−jγz) dγ/2π
    Z0·H_φ = (1/2π) ∫ Î·κ·I0(κα)·K1(κρ)·exp(−jγz) dγ/2π,   or with −I1(κρ)·K0(κα) for ρ < α
    E_ρ    = j·∂(Z0·H_φ)/∂z

The wall gives those kernels for any other wire. Î is a sum of terms that each start at one
junction: a gap or an end. In front of a rod's flat end only that end counts, with its mirror image.
An aperture adds the field that it has on the endless wire, by a kernel of its own.
"""

import math

import numpy as np

from ..blocks import distinct
from ..checks import Complexes, Floats
from ..solver.sources import Sources
from ..solver.wall import RadialField, Wall, wall_at
from .contour import Contour, Sector
from .junctions import AxialFactor, Junctions
from .multipoles import is_in_multipole_zone, multipole_field

_NEAR = 400.0
"""Within this kr of every junction, one path serves all the points."""

_CLOSE = 1e-3
"""Points this much nearer to a junction than the farthest need a longer path, and go apart."""

_CLUSTER = 100.0
"""Seen from afar, junctions within this kz share their path, so that they cancel cleanly."""

_WIDEST_SECTOR = 64.0
"""Up to this kr a sector spans every angle."""

_SKIN_DEPTHS = 6.0
"""In a conductor those three distances are at most so many skin depths, or digits would be lost."""

_TERMS = 1 << 17
"""The most nodes times points in one array."""


def near_field(sources: Sources, radius: float, rho: Floats, z: Floats, order: int) -> Complexes:
    """Compute (E_ρ, E_z, Z0·H_φ) per unit of kV at points in metres. The shape is (3, points).

    The points are outside the wire. `order` is the number of Gauss points on a panel.
    """
    faces = np.where(sources.tube.solid & (rho < radius), np.sign(z), 0)
    result = np.empty((3, len(z)), np.complex128)
    is_distant = is_in_multipole_zone(sources, rho, z)
    if is_distant.any():
        result[:, is_distant] = multipole_field(sources, rho[is_distant], z[is_distant])
    for face in (0, -1, 1):
        if (here := (faces == face) & ~is_distant).any():
            result[:, here] = _Region(sources, radius, face, order).at(rho[here], z[here])
    if sources.layout.aperture and (here := (faces == 0) & ~is_distant).any():
        result[:, here] += _ApertureRegion(sources, radius, order).at(rho[here], z[here])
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
        self._smallest = max(min(size for size in sizes if size), 1e-100)
        self._skin = 1e-15 * min(self._alpha, self._smallest)
        self._axial_skin = 0.0
        self._reach = sources.tube.thickness
        """How far out from the wall the sources, or their reflections, may seem to lie."""
        self._p = sources.tube.carrier
        self._longest = _SKIN_DEPTHS / self._p.real if self._p.real else math.inf

    def at(self, rho: Floats, z: Floats) -> Complexes:
        """Compute the field at flat arrays of points. The shape is (3, points)."""
        nearest, farthest = np.full(len(z), np.inf), np.zeros(len(z))
        for centre, width in zip(self._places, self._widths, strict=True):
            _, _, low, high = self._bounds(centre, width, rho, z)
            nearest, farthest = np.minimum(nearest, low), np.maximum(farthest, high)
        is_near = farthest <= min(_NEAR, self._longest)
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
        result[0] /= self._admittivities(rho)
        return result

    def _near(self, whole: Sector, rho: Floats, z: Floats) -> Complexes:
        """Integrate on one contour. The integrand separates in ρ and z, so a grid is a product."""
        junctions = self._junctions(whole)
        path = Contour(whole, junctions.waves, self._order)
        axial = AxialFactor(junctions, path, self._axial_skin)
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
            for sector, rows in _sectors(*bounds, min(_WIDEST_SECTOR, self._longest)).items():
                path = Contour(sector, junctions.waves, self._order)
                axial = AxialFactor(junctions[cluster], path, self._axial_skin)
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
            rest = np.exp(exponent - np.outer(onward, path.y + self._p.real))
            weights, slopes = (part[level] * rest for part in axial(heights))
            products = magnetic * slopes, electric * weights, magnetic * weights
            result[:, rows] = np.sum(products, axis=2) * np.exp(-1j * self._p.imag * onward)
        return result

    def _junctions(self, sector: Sector) -> Junctions:
        """Collect the junctions, with waves that cover all the distances of the `sector`."""
        if self._face:
            return Junctions.of_face(self._sources, self._face, *self._distances(sector))
        return Junctions.of(self._sources, *self._distances(sector))

    def _distances(self, sector: Sector) -> tuple[float, float]:
        finest = 10 ** (-0.75 * self._order) * min(sector.nearest, self._smallest)
        return finest, 10 * max(sector.farthest, 4.0)

    def _clusters(self) -> list[list[int]]:
        clusters: list[list[int]] = []
        span = min(_CLUSTER, self._longest)
        for n in np.argsort(self._places).tolist():
            if clusters and self._k * (self._places[n] - self._places[clusters[-1][0]]) < span:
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
        inner, outer = self._clearance(rho), self._k * (rho + self._radius) + 2 * self._reach
        angles = np.arctan2(inner, long), np.arctan2(outer, short)
        return *angles, np.hypot(inner, short), np.hypot(outer, long)

    def _clearance(self, rho: Floats) -> Floats:
        """Compute |ρ − α|, taking the surface itself as the limit from just outside it."""
        return np.maximum(self._k * np.abs(rho - self._radius), self._skin)

    def _admittivities(self, rho: Floats) -> Complexes:
        """Find the admittivity at each radius. On a boundary it is that just outside."""
        tube, depth = self._sources.tube, self._k * (rho - self._radius)
        is_in_sleeve = depth < tube.thickness * (1 - 1e-12)
        outside = np.where(is_in_sleeve, tube.adjacent_permittivity, tube.permittivity)
        return np.asarray(tube.free_carrier * np.where(depth < 0, tube.core_permittivity, outside))

    def _radial(self, path: Contour, rho: Floats) -> tuple[Complexes, Complexes, Complexes]:
        """Compute the scaled kernels of E_z and Z0·H_φ, and their exponent: each (ρ, nodes)."""
        wall = wall_at(self._sources.tube, path.kappa, path.s * path.s)
        electric, magnetic, exponent = self._kernels(wall, rho)
        return -electric, magnetic, exponent

    def _kernels(self, wall: Wall, rho: Floats) -> RadialField:
        tube, depth = self._sources.tube, self._k * (rho - self._radius)
        field = wall.ring_field(depth, self._clearance(rho))
        if tube.solid and tube.loss:  # The field inside is less by the drop along the wall.
            drop = np.where(depth[:, None] < 0, tube.loss / wall.outer_impedance, 0)
            factor = (1 + drop) / wall.screening
            return RadialField(field.electric * factor, field.current * factor, field.exponent)
        return field


class _ApertureRegion(_Region):
    """The field of an aperture on the endless wire. On its own plane, it is that just above."""

    def __init__(self, sources: Sources, radius: float, order: int) -> None:
        super().__init__(sources, radius, 0, order)
        layout = sources.layout
        assert layout.aperture
        self._aperture, self._width = layout.aperture, layout.aperture.radial_width
        self._places = layout.centres[:: len(layout.ports)]
        self._widths = np.zeros(len(self._places))
        self._reach, self._axial_skin = max(self._reach, self._width), self._skin

    def _junctions(self, sector: Sector) -> Junctions:
        return Junctions.of_aperture(self._sources, *self._distances(sector))

    def _clearance(self, rho: Floats) -> Floats:
        depth = self._k * (rho - self._radius)
        return np.asarray(np.maximum(np.maximum(depth - self._width, -depth), self._skin))

    def _kernels(self, wall: Wall, rho: Floats) -> RadialField:
        volts = self._sources.volts[: self._aperture.modes, 0]
        return self._aperture.field(wall, volts, self._k * (rho - self._radius))


def _sectors(
    first: Floats, last: Floats, low: Floats, high: Floats, widest: float
) -> dict[Sector, list[int]]:
    """Group the points by sector, rounding their own bounds outward to a fixed set."""
    # Each fourfold distance halves the sectors' width, so the nodes stay as few.
    halvings = np.ceil(np.log2(np.maximum(high / widest, 1.0)) / 2)
    width = math.pi / 2 / 2**halvings
    columns = (
        np.floor(first / width) * width,
        np.ceil(last / width) * width,
        4 ** np.floor(np.log2(low) / 2),
        widest * 4**halvings,
    )
    points: dict[Sector, list[int]] = {}
    for point, bounds in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        points.setdefault(Sector(*bounds), []).append(point)
    return points
