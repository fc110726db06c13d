"""The far field of a wire."""

import itertools
import math

import numpy as np
from scipy import special

from ..checks import Complexes, Floats
from ..gauss import gauss_legendre
from .gaps import mean_exp
from .sources import Sources
from .tube import TubeWaves

_BLOCK = 256


def far_field(sources: Sources, theta: Floats) -> Complexes:
    """r·exp(jkr)·E_θ at the angles `theta` (rows), for each case (columns):

    j·sinθ·J0(α·sinθ)/4π · ∫ i(z)·exp(jz·cosθ) dz
    """
    sine = np.sin(theta)[:, None]
    x = sources.tube.alpha * sine
    if sources.ends:
        return np.asarray(1j / (4 * math.pi) * sine * special.j0(x) * _moment(sources, theta))
    # With no ends the integral is the applied field's spectrum over Z + w, at γ = cosθ.
    layout = sources.layout
    along = layout.k * np.cos(theta)[:, None]
    gaps = np.sinc(along * layout.widths / (2 * math.pi)) * np.exp(1j * along * layout.centres)
    perfect = sine * special.hankel2(0, x)
    lossy = perfect + 4 * sources.tube.loss / (sine * special.j0(x))
    return np.asarray(1j / math.pi * (gaps @ sources.volts) / lossy)


def _moment(sources: Sources, theta: Floats) -> Complexes:
    """∫ i(z)·exp(jz·cosθ) dz over a finite wire, wave by wave and in closed form."""
    layout, k = sources.layout, sources.layout.k
    size = min(layout.extent, 1.0)
    waves = sources.waves("total", 1e-13 * size, layout.extent)
    echoes = sources.echoes(waves, 1e-8 * size)  # Their tail falls as the power 3/2, not 1.
    stretches = list(itertools.pairwise(layout.breaks.tolist()))
    result = np.zeros((len(theta), sources.volts.shape[1]), np.complex128)
    for direction in (1, -1):
        starts = [low if direction > 0 else high for low, high in stretches]
        amplitudes = [sources.passing(waves, echoes, start, direction) for start in starts]
        for first in range(0, len(theta), _BLOCK):
            rows = slice(first, first + _BLOCK)
            angle = theta[rows, None]
            # Along its way, a wave times exp(jz·cosθ) goes as exp(−(y + j·lag)·distance).
            lag = 2 * (np.sin(angle / 2) if direction > 0 else np.cos(angle / 2)) ** 2
            rate = waves.y + 1j * lag
            # The rate is 0 only for a guided mode, at an angle at which J0 is 0 too.
            inverse = np.reciprocal(np.where(np.abs(rate) < 1e-16 * lag, lag, rate))
            for (low, high), start, amplitude in zip(stretches, starts, amplitudes, strict=True):
                integral = _integral(waves, amplitude, k * (high - low), lag, inverse)
                result[rows] += np.exp(1j * k * start * np.cos(angle)) * integral
            for centre, width, volts in zip(
                layout.centres, layout.widths, sources.volts, strict=True
            ):
                if width:
                    start = centre - direction * width / 2
                    integral = _gap_integral(waves, k * width, lag, inverse)
                    result[rows] += np.exp(1j * k * start * np.cos(angle)) * integral * volts
    return result


def _integral(
    waves: TubeWaves, amplitude: Complexes, length: float, lag: Floats, inverse: Complexes
) -> Complexes:
    """Σ amplitude·(1 − exp(−rate·length))/rate, free of cancellation. `inverse` is 1/rate."""
    turn, fade = np.expm1(-1j * lag * length), np.expm1(-waves.y * length)[:, None]
    return np.asarray(-(1 + turn) * (inverse @ (amplitude * fade)) - turn * (inverse @ amplitude))


def _gap_integral(waves: TubeWaves, width: float, lag: Floats, inverse: Complexes) -> Complexes:
    """The integral over a gap of the waves that it sends one way: with x from its rear edge,

    Σ c ∫ (1 − exp(−sx))/(sg)·exp(jx·(1 − lag)) dx
    """
    u, turn = waves.s * width, 1j * (1 - lag) * width
    # Where sg is small the two terms cancel, but then a few Gauss points are exact.
    slow = np.abs(u) < 2 if width < 2 else np.zeros(len(u), bool)
    nodes, weights = gauss_legendre(12)
    current = -np.expm1(-np.outer(nodes, u[slow])) @ (waves.c[slow] / waves.s[slow])
    by_points = np.exp(turn * nodes) @ (weights * current)[:, None]
    amplitude = np.where(slow, 0, waves.c / u)[:, None]
    steady = amplitude.sum() * width * mean_exp(-turn)
    return np.asarray(by_points + steady - _integral(waves, amplitude, width, lag, inverse))
