"""The power that leaves a cylinder round the wire, or heats an endless one, by Parseval's theorem.

If a field has the enclosed current J(γ) and the impedance z(γ), that power is ∫ |J|²·Re z dγ/2π.
J is a sum over the junctions, so the integrand oscillates for ever. Beyond every singularity near
the real axis, each pair of junctions is therefore taken along a ray, on which its term fades.
A result is a Hermitian matrix over the cases, as in `power`.
"""

import cmath
import itertools
import math

import numpy as np

from ..checks import Complexes, Floats
from ..endless.waves import FADED
from ..gauss import composite_rule, graded_edges
from ..linear import cauchy_product, product
from .exponentials import fading_exp
from .feeds import mutual_factors
from .guided import guided_wave, quasi_static_wave
from .sources import Sources
from .tube import TubeWaves
from .wall import wall_at

_RAY = cmath.exp(0.36j)
"""Its direction is midway between the real axis and the poles of the ends' waves."""

_STEP = 0.08
_FINEST = 1e-12
_BLOCK = 256


def outflow(sources: Sources, depth: float | None) -> Complexes:
    """Compute the power that flows out through the cylinder at `depth` from the wall.

    The cylinder must hold any aperture. A `depth` of None gives an endless wire's heat instead.
    """
    spectra, layout = _Spectra(sources, depth), sources.layout
    start, edges = _real_part(sources)
    gamma, weights = composite_rule(edges, 12 / (layout.extent + 1e-100))
    places, widths = (layout.k * part for part in layout.junctions)
    result = np.zeros((sources.volts.shape[1],) * 2, np.complex128)
    for first in range(0, len(gamma), _BLOCK):
        here, weight = gamma[first : first + _BLOCK], weights[first : first + _BLOCK]
        both_ways, impedance = spectra.at(here.astype(np.complex128))
        means = np.sinc(np.outer(widths, here) / (2 * math.pi))
        for sign, parts in zip((1, -1), both_ways, strict=True):
            factors = means * np.exp(1j * sign * np.outer(places, here))
            total = (factors[:, :, None] * parts).sum(axis=0)
            result += product(total.conj().T, (weight * impedance.real)[:, None] * total)

    # Beyond the sources the field fades as exp(−γ·distance).
    clearance = (depth or 0.0) - layout.feeds[0].radial_width
    points, steps = _ray(start, max(spectra.finest, clearance / FADED))
    (above, impedance), (below, mirrored) = spectra.at(points), spectra.at(points.conj())
    ray = TubeWaves(steps * (impedance + mirrored.conj()) / 2, -1j * points, 0j)
    half = np.zeros_like(result)
    for i, j in itertools.product(range(len(places)), repeat=2):
        if (offset := layout.k * (layout.junctions[0][j] - layout.junctions[0][i])) >= 0:
            kernel = ray.c * mutual_factors(ray, offset, widths[i], widths[j])
            kernel = kernel[:, None] * (1.0 if offset else 0.5)
            half += product(below[0, i].conj().T, kernel * above[0, j])
            half += product(below[1, j].conj().T, kernel * above[1, i])
    return np.asarray(
        (result + half + half.conj().T) / (4 * math.pi if layout.ground else 2 * math.pi)
    )


class _Spectra:
    """Each junction's part of J, as if it were at z = 0 and had no width."""

    def __init__(self, sources: Sources, depth: float | None) -> None:
        self._sources, self._depth = sources, depth
        tube, layout = sources.tube, sources.layout
        sizes = [tube.alpha, tube.thickness, *(layout.k * layout.widths).tolist()]
        self.finest = _FINEST * min(size for size in sizes if size)
        if sources.ends:
            self._ends = sources.end_waves(self.finest, 1 / _FINEST)

    def at(self, gamma: Complexes) -> tuple[Complexes, Complexes]:
        """Compute the parts at +γ and at −γ, as (2, junctions, points, cases), and z at each."""
        sources, tube, layout = self._sources, self._sources.tube, self._sources.layout
        p = tube.carrier
        # Just beyond the real axis, this is the root that has Re κ ≥ 0 on it.
        kappa = np.sqrt(-1j * (gamma + 1j * p)) * np.sqrt(1j * (gamma - 1j * p))
        kappa = np.where((kappa * (1 - 0.5j)).real < 0, -kappa, kappa)
        wall = wall_at(tube, kappa, -gamma * gamma)
        impedance = np.full_like(gamma, tube.loss)
        if self._depth is not None:
            electric, current, exponent = (row[0] for row in wall.outgoing(np.array([self._depth])))
            impedance = electric / current

        parts: list[Complexes] = []
        for feed, rows in zip(layout.feeds, layout.rows, strict=True):
            spectrum, outgoing = feed.spectra(wall)
            if self._depth is not None:
                gain = current * fading_exp(-exponent - wall.adjacent_kappa * feed.radial_width)
                spectrum = gain[:, None] * outgoing
            parts.append(np.array([product(spectrum, sources.volts[rows])] * 2))
        if sources.ends:
            waves, up, down = self._ends
            gain = current * fading_exp(-exponent) * wall.fraction("outer") / wall.screening
            both = np.hstack([*up, *down])
            onward, backward = (_over_poles(sign * 1j * gamma, waves.s, both) for sign in (-1, 1))
            # The axes are now the points, up or down, the end, and the case.
            onward, backward = (x.reshape(len(gamma), 2, 2, -1) for x in (onward, backward))
            sums = gain[:, None, None, None] * (onward + backward[:, ::-1])
            parts += list(sums.transpose(2, 1, 0, 3))
        return np.array(parts).swapaxes(0, 1), impedance


def _over_poles(points: Complexes, s: Complexes, amplitudes: Complexes) -> Complexes:
    """Compute Σ amplitude/(s + point). Points from the real axis of γ may be very near a pole."""
    if points.real.any():
        return cauchy_product(points, s, amplitudes)
    return product(np.reciprocal(np.add.outer(points, s)), amplitudes)


def _real_part(sources: Sources) -> tuple[float, Floats]:
    """Find the γ at which the ray starts, and panels up to it that close in on each singularity."""
    tube, extent = sources.tube, sources.layout.extent
    pole = guided_wave(tube) or quasi_static_wave(tube)
    # A wave s is a singularity at γ = −js. The ray clears those that lie steeply off the axis.
    singular = [-1j * s for s in (tube.carrier, pole.s)]
    shallow = [2 * abs(point) for point in singular if point.real > -1.15 * point.imag]
    start = max(*shallow, 4 / extent if sources.ends else 0.0, min(map(abs, singular)))
    edges = [np.array([0.0, start])]
    for point in singular:
        offsets = graded_edges(max(abs(point.imag), 1e-9 * abs(point)), start)
        edges += [point.real - offsets, point.real + offsets]
    return start, np.unique(np.concatenate(edges).clip(0, start))


def _ray(start: float, finest: float) -> tuple[Complexes, Complexes]:
    """Return γ and the weights along the ray, by the trapezoid rule in the log of the distance."""
    u = _STEP * np.arange(round(-6.5 / _STEP), round(max(-math.log(finest * start), 2) / _STEP))
    stretch = np.exp(-u - 3)
    distance = start * np.exp(u - stretch) * _RAY
    return start + distance, _STEP * (1 + stretch) * distance
