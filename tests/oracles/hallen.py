"""A finite tube by collocation on Hallén's equation, with the exact kernel.

It shares no code and no method with the library. In radians, and with i = Z0·I/V:

    ∫ i(z′)·K(z − z′) dz′ = A·cos z + B·sin z − (j/2) ∫ e(z′)·sin|z − z′| dz′

Here e is the applied field less the drop across the metal and the loads. The current is a
polynomial on each panel, and the panels shrink toward the ends and the edges of the gaps.
"""

import itertools
import math

import numpy as np
from numpy.polynomial import legendre
from scipy import interpolate, special

Z0 = 376.730313412
LIGHT = 299_792_458.0


def exact_kernel(alpha, length):
    """K(ζ): the mean of exp(−jR)/4πR around the ring, from a table in log ζ."""
    logs = np.linspace(math.log(1e-24 * alpha), math.log(1.01 * length), 6000)
    zeta = np.exp(logs)
    longest = np.hypot(zeta, 2 * alpha)
    static = 2 / math.pi * special.ellipkm1((zeta / longest) ** 2) / longest
    x, weights = legendre.leggauss(48)
    t = (x + 1) / 2  # The half-angle is πt²/2, which crowds the nodes toward the near side.
    r = np.hypot(zeta[:, None], 2 * alpha * np.sin(math.pi / 2 * t**2))
    values = (static + (np.expm1(-1j * r) / r) @ (weights * t)) / (4 * math.pi)
    spline = interpolate.CubicSpline(logs, values * longest * np.exp(1j * zeta))

    def kernel(zeta):
        zeta = np.maximum(zeta, 1e-24 * alpha)
        return spline(np.log(zeta)) * np.exp(-1j * zeta) / np.hypot(zeta, 2 * alpha)

    return kernel


def frill_field(a, b):
    """The E_z that a frill of 1 V applies to the wall, by Tsai's formula, as a function of |z|."""
    x, weights = legendre.leggauss(48)
    t = (x + 1) / 2

    def ring(radius, zeta):
        nearest, longest = np.hypot(zeta, radius - a), np.hypot(zeta, radius + a)
        static = 2 / math.pi * special.ellipkm1((nearest / longest) ** 2) / longest
        r = np.hypot(nearest[..., None], 2 * math.sqrt(a * radius) * np.sin(math.pi / 2 * t**2))
        return static + (np.expm1(-1j * r) / r) @ (weights * t)

    def field(zeta):
        zeta = np.maximum(zeta, 1e-24 * a)
        return (ring(a, zeta) - ring(b, zeta)) / (2 * math.log(b / a))

    return field


def frill_admittance(a, b):
    """Z0·Y of a frill with no wire: (j/2·ln²(b/a)) ∫∫∫ cosφ·exp(−jR)/R dφ dρ dρ′."""
    x, weights = legendre.leggauss(48)
    t, weights = (x + 1) / 2, weights / 2
    apart = (b - a) * t[:, None] ** 6  # This crowds the nodes toward the logarithm at ρ = ρ′.
    inner = a + (b - a - apart) * t
    outer, area = inner + apart, np.outer(6 * (b - a) * t**5 * weights, weights) * (b - a - apart)
    rest = (apart / (inner + outer)) ** 2
    elliptic = (1 + rest) * special.ellipkm1(rest) - 2 * special.ellipe(1 - rest)
    static = 4 * elliptic / ((1 - rest) * (inner + outer))
    phi = math.pi * t**2
    r = np.hypot(apart[..., None], 2 * np.sqrt(inner * outer)[..., None] * np.sin(phi / 2))
    retarded = (np.cos(phi) * np.expm1(-1j * r) / r) @ (4 * math.pi * t * weights)
    return 1j / math.log(b / a) ** 2 * (area * (static + retarded)).sum()


def panel_edges(breaks, alpha):
    edges = set(breaks)
    for low, high in itertools.pairwise(breaks):
        parts = max(2, math.ceil((high - low) / 0.8))
        edges.update(np.linspace(low, high, parts + 1)[1:-1])
        for start, direction in ((low, 1), (high, -1)):
            is_end = start in (breaks[0], breaks[-1])
            size = (high - low) / parts / 4
            while size > (1e-7 if is_end else 1e-3) * min(alpha, high - low):
                edges.add(start + direction * size)
                size /= 4
    return np.array(sorted(edges))


def moments(function, z, edges, points, steps):
    """∫ function(|z − z′|)·Pₙ(z′) dz′, with a row for each z and a column for each panel and n."""
    u = np.arange(-42 * steps // 13, 42 * steps // 13 + 1) / steps
    near = 1 / (1 + np.exp(-math.pi * np.sinh(u)))  # The tanh-sinh rule, for the singularity.
    near_weights = math.pi / steps * np.cosh(u) * near * near[::-1]
    x, weights = legendre.leggauss(14)
    columns = []
    for low, high in itertools.pairwise(edges):
        half = (high - low) / 2
        block = function(np.abs((z - low)[:, None] - half * (x + 1))) * (half * weights)
        block = (block @ legendre.legvander(x, points - 1)).astype(complex)
        rows = np.flatnonzero((z > low - half) & (z < high + half))
        foot = np.clip(z[rows], low, high)
        block[rows] = 0
        for end in (low, high):
            step = (end - foot)[:, None] * near
            values = function(np.abs((z[rows] - foot)[:, None] - step))
            values = values * np.abs(end - foot)[:, None] * near_weights
            basis = legendre.legvander(((foot - low)[:, None] + step) / half - 1, points - 1)
            block[rows] += np.einsum("pq,pqn->pn", values, basis)
        columns.append(block)
    return np.hstack(columns)


class Hallen:
    """The solution for a wire in free space, which is described as to `Wire`.

    With `theta`, a plane wave from there drives it, and `admittance` is the shorted gap's current.
    The `fine` rules give two more digits.
    """

    def __init__(self, wire, frequency, theta=None, fine=False):
        points, steps = (13, 26) if fine else (9, 13)
        nodes, weights = legendre.leggauss(points)
        self.k = k = 2 * math.pi * frequency / LIGHT
        alpha, half = k * wire.radius, k * wire.length / 2
        places = [(wire.feed, wire.gap), *((load.z, load.width) for load in wire.loads)]
        spans = [(max(k * (z - g / 2), -half), min(k * (z + g / 2), half)) for z, g in places]
        inner = {edge for span in spans for edge in span if abs(edge) < half * (1 - 1e-14)}
        self.edges = edges = panel_edges([-half, *sorted(inner), half], alpha)
        widths, middles = np.diff(edges), (edges[1:] + edges[:-1]) / 2
        z = (middles[:, None] + widths[:, None] / 2 * nodes).ravel()

        # Each gap's uniform field in the basis, and the row that takes the mean current over it.
        fields = np.zeros((len(spans), len(widths), points))
        for field, (low, high) in zip(fields, spans, strict=True):
            if high > low:  # A frill has no width.
                field[(low < middles) & (middles < high), 0] = 1 / (high - low)
        means = (fields * widths[:, None]).reshape(len(spans), -1)
        fields = fields.reshape(len(spans), -1)
        sines = -0.5j * moments(np.sin, z, edges, points, steps)
        matrix = moments(exact_kernel(alpha, 2 * half), z, edges, points, steps)
        matrix += skin_impedance(wire, frequency) / (k * Z0) * sines
        for load, field, mean in zip(wire.loads, fields[1:], means[1:], strict=True):
            matrix += load.impedance / Z0 * np.outer(sines @ field, mean)

        at_ends = np.zeros((2, len(z) + 2))
        at_ends[0, :points], at_ends[1, -points - 2 : -2] = (-1) ** np.arange(points), 1
        system = np.vstack([np.column_stack([matrix, np.cos(z), np.sin(z)]), at_ends])
        applied, own = fields[0], 0
        if getattr(wire, "aperture", None):
            frill = alpha, k * wire.aperture.radius
            moment = moments(frill_field(*frill), np.array([k * wire.feed]), edges, points, steps)[
                0
            ]
            applied = moment * ((2 * np.arange(points) + 1) / widths[:, None]).ravel()
            means = np.vstack([moment, means[1:]])
            own = 0 if theta is not None else frill_admittance(*frill) / Z0
        if theta is not None:
            mean = math.sin(theta) * special.j0(alpha * math.sin(theta)) / k
            values = mean * np.exp(1j * math.cos(theta) * z).reshape(-1, points)
            to_basis = legendre.legvander(nodes, points - 1) * (np.arange(points) + 0.5)
            applied = (values * weights @ to_basis).ravel()
        solution = np.linalg.solve(system, np.append(sines @ applied, [0, 0]))[:-2] / Z0
        self.admittance = means[0] @ solution + own
        self.coefficients = solution.reshape(-1, points)

    def current(self, z):
        panel = np.searchsorted(self.edges, self.k * z) - 1
        low, high = self.edges[panel], self.edges[panel + 1]
        degree = self.coefficients.shape[1] - 1
        basis = legendre.legvander(2 * (self.k * z - low) / (high - low) - 1, degree)
        return (basis * self.coefficients[panel]).sum(axis=1)


def skin_impedance(wire, frequency):
    """The ohms per metre of a round wire, in the textbooks' form with J0 and J1."""
    if math.isinf(wire.conductivity):
        return 0
    t = np.sqrt(-2j * math.pi * frequency * Z0 / LIGHT * wire.conductivity)
    ratio = special.jve(0, t * wire.radius) / special.jve(1, t * wire.radius)
    return t * ratio / (2 * math.pi * wire.radius * wire.conductivity)
