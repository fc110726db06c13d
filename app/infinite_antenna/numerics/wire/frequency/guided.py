"""The wave that travels along a wire, as on a transmission line."""

import math
from typing import NamedTuple

from ...constants import SPEED_OF_LIGHT
from ...solver import guided
from ..limits import check_frequencies
from ..spec import WireSpec
from .solving import layout_of, tube_of


class GuidedWave(NamedTuple):
    """A wave that goes as exp(−(α + jβ)·z), at a frequency in hertz."""

    propagation_constant: complex
    """α + jβ, in nepers and radians per metre."""
    is_bound: bool
    """If not, the wire guides no wave of its own, and this is the medium's plane wave."""
    frequency: float

    @property
    def velocity_factor(self) -> float:
        """Its phase velocity, over that of light in free space."""
        return 2 * math.pi * self.frequency / (SPEED_OF_LIGHT * self.propagation_constant.imag)

    @property
    def attenuation(self) -> float:
        """In nepers per metre."""
        return self.propagation_constant.real


def guided_wave(wire: WireSpec, frequency: float) -> GuidedWave:
    """Find the wave of the endless wire that has this wire's cross-section. It checks its input.

    A leaky wave, as in a dry borehole, counts as bound.
    """
    check_frequencies(wire, frequency)
    tube, k = tube_of(wire, frequency), layout_of(wire, frequency).k
    tube.waves(tube.driven_surface, tube.alpha, 1.0)  # This refuses a wave that was missed.
    pole = guided.guided_wave(tube)
    return GuidedWave(k * (pole.s if pole else tube.carrier), bool(pole), frequency)
