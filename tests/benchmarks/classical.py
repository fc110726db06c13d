"""The centre-fed tubes of the manual's classical grid, at a wavelength of 1 m."""

import math

from scipy import special

import infinite_antenna as ia

LIGHT = 299_792_458.0
OMEGAS = (10, 12.5, 15, 20)
LENGTHS = (0.25, 0.4, 0.45, 0.5, 0.55, 0.75, 1.0, 1.25, 1.5)
GAPS_IN_RADII = (0.02, 0.2, 2, 20)
RADII = tuple(10.0**-n for n in range(2, 9))

KING = {12.5: 84.3 + 43.0j, 15: 81.5 + 43.4j, 20: 78.1 + 43.6j}
"""Half-wave dipoles in King (1956), at second hand: as other projects' tests quote them."""

_SI, _CI = special.sici(2 * math.pi)
SINE = ia.Z0 / (4 * math.pi) * complex(0.5772156649015329 + math.log(2 * math.pi) - _CI, _SI)
"""The induced-EMF impedance of a half wave of sinusoidal current."""


def tube(omega, length, gap_in_radii=2):
    radius = length * math.exp(-omega / 2)
    return ia.Wire(radius, length, gap=gap_in_radii * radius)


def half_wave(radius):
    return ia.Wire(radius, 0.5, gap=2 * radius)


def omega_of(wire):
    return 2 * math.log(wire.length / wire.radius)


def grid():
    """Every tube of the tables of length and of gap, once."""
    by_length = [tube(omega, length) for omega in OMEGAS for length in LENGTHS]
    by_gap = [tube(12.5, length, gap) for length in (0.5, 1.0) for gap in GAPS_IN_RADII]
    return list(dict.fromkeys(by_length + by_gap))
