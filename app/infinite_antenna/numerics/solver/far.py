"""The far field of a wire."""

import itertools
import math

import numpy as np

from ..checks import Complexes, Floats
from ..gauss import gauss_legendre
from ..linear import product
from .exponentials import fading_expm1, mean_exp
from .plane_waves import PlaneWaves, inverse_rates
from .sources import Sources
from .tube import TubeWaves

_BLOCK = 256


def far_field(sources: Sources, theta: Floats) -> Complexes:
    """r·exp(pr)·E_θ at the angles `theta` (rows), for each case (columns):

        p·sinθ·I0(pα·sinθ)/4π · ∫ i(z)·exp(pz·cosθ) dz

    It is p/4π times the current's reaction with a plane wave from that direction. Of an endless
    wire in a wave it has only what the gaps radiate, since the rest goes out as a cone.
    """
    tube = sources.tube
    if not sources.ends:
        seen = PlaneWaves(tube, theta)
        reaction = seen.forced("total")[:, None] * _gaps_moment(sources, seen)
        return tube.carrier / (4 * math.pi) * reaction
    current = _Current(sources)
    result = np.empty((len(theta), sources.volts.shape[1]), np.complex128)
    for first in range(0, len(theta), _BLOCK):
        seen = PlaneWaves(tube, theta[first : first + _BLOCK])
        reaction = seen.electric[:, None] * current.moment(seen)
        if tube.solid:
            reaction += _inside_a_rod(sources, seen)
        result[first : first + _BLOCK] = tube.carrier / (4 * math.pi) * reaction
    return result


class _Current:
    """The current along a finite wire, as the waves that set out along each stretch of it."""

    def __init__(self, sources: Sources) -> None:
        layout = sources.layout
        size = min(layout.extent, 1.0)
        self._sources = sources
        # The echoes' tail falls as the power 3/2, not 1.
        waves, echoes = sources.waves_and_echoes(
            sources.tube.driven_surface, 1e-13 * size, layout.extent, 1e-8 * size
        )
        self._waves = waves
        self._stretches = {
            direction: [
                (start, abs(end - start), sources.passing(waves, echoes, start, direction))
                for start, end in itertools.pairwise(layout.breaks[::direction].tolist())
            ]
            for direction in (1, -1)
        }
        """Going up and going down: where each starts, its length, and the waves' amplitudes."""

    def moment(self, seen: PlaneWaves) -> Complexes:
        """∫ i(z)·exp(pz·cosθ) dz, wave by wave and in closed form."""
        sources, waves = self._sources, self._waves
        layout, k = sources.layout, sources.layout.k
        slope = waves.carrier * k * seen.cosine[:, None]
        result = np.zeros((len(slope), sources.volts.shape[1]), np.complex128)
        for direction, stretches in self._stretches.items():
            # Along its way, a wave times exp(pz·cosθ) goes as exp(−(y + p·lag)·distance).
            lag = seen.lag(direction)
            rates = lag[:, None], inverse_rates(waves, lag)
            for start, length, amplitude in stretches:
                result += np.exp(slope * start) * _integral(waves, amplitude, k * length, *rates)
            for centre, width, volts in zip(
                layout.centres, layout.widths, sources.volts, strict=True
            ):
                if width and volts.any():
                    start = centre - direction * width / 2
                    result += (
                        np.exp(slope * start) * _gap_integral(waves, k * width, *rates) * volts
                    )
        if sources.incident:
            result[:, 0] += sources.incident.current_moment(waves, seen)
        return result


def _gaps_moment(sources: Sources, seen: PlaneWaves) -> Complexes:
    """∫ e(z)·exp(pz·cosθ) dz, for the field e that is applied in the gaps."""
    layout = sources.layout
    slope = sources.tube.carrier * layout.k * seen.cosine[:, None]
    means = np.sinc(slope * layout.widths / (2j * math.pi))
    return np.asarray((means * np.exp(slope * layout.centres)) @ sources.volts)


def _inside_a_rod(sources: Sources, seen: PlaneWaves) -> Complexes:
    """The reaction of the inner waves, which stand for the cuts' mouths and the flat ends."""
    ends, incident = sources.ends, sources.incident
    assert ends is not None
    assert ends.faces is not None
    applied = _gaps_moment(sources, seen)
    if incident:
        applied[:, 0] += incident.field_moment(seen)
    result = seen.magnetic[:, None] * applied

    # An end launches the inner waves that leave it, and takes away those that reach it.
    weights = seen.over_inner_waves(ends.faces)
    reaching = ends.on_faces(sources.arrivals)
    leaving = reaching - incident.on_faces(ends.faces)[:, :, None] if incident else reaching
    for side, back, away in zip((-1, 1), leaving, reaching, strict=True):
        outward = side * sources.tube.carrier * seen.cosine[:, None]
        both = product(weights, ends.faces.s[:, None] * (back - away)) - outward * product(
            weights, back + away
        )
        result += np.exp(outward * sources.layout.extent / 2) * both
    return result


def _integral(
    waves: TubeWaves, amplitude: Complexes, length: float, lag: Floats, inverse: Complexes
) -> Complexes:
    """Σ amplitude·(1 − exp(−rate·length))/rate, free of cancellation. `inverse` is 1/rate."""
    turn, fade = np.expm1(-waves.carrier * lag * length), fading_expm1(waves.y * length)[:, None]
    faded, whole = product(inverse, amplitude * fade), product(inverse, amplitude)
    return np.asarray(-(1 + turn) * faded - turn * whole)


def _gap_integral(waves: TubeWaves, width: float, lag: Floats, inverse: Complexes) -> Complexes:
    """The integral over a gap of the waves that it sends one way: with x from its rear edge,

    Σ c ∫ (1 − exp(−sx))/(sg)·exp(px·(1 − lag)) dx
    """
    u, turn = waves.s * width, waves.carrier * (1 - lag) * width
    # Where sg is small the two terms cancel, but then a few Gauss points are exact.
    slow = np.abs(u) < 2 if width < 2 else np.zeros(len(u), bool)
    nodes, weights = gauss_legendre(12)
    current = -product(fading_expm1(np.outer(nodes, u[slow])), waves.c[slow] / waves.s[slow])
    by_points = np.exp(turn * nodes) @ (weights * current)[:, None]
    amplitude = np.where(slow, 0, waves.c / u)[:, None]
    steady = amplitude.sum() * width * mean_exp(-turn)
    return np.asarray(by_points + steady - _integral(waves, amplitude, width, lag, inverse))
