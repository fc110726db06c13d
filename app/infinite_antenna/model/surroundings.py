"""What a wire's metal, insulation, medium and line mean for the way that it is shown."""

import math

from ..numerics.wavenumber import wavelength_at
from ..numerics.wire import Wire
from ..numerics.wire.apertures import Coax, line_impedance
from ..numerics.wire.materials import refractive_index
from ..numerics.wire.propagation import guided_index
from ..numerics.wire.spec import medium_of


def is_bare_in_air(wire: Wire) -> bool:
    return not (wire.insulation or wire.medium)


def with_perfect_metal(wire: Wire) -> Wire:
    return wire.replace(conductivity=math.inf, permeability=1.0, wall=None)


def wavelength_in_medium(wire: Wire, frequency: float) -> float:
    """Compute the wavelength of a plane wave in the wire's medium, in metres."""
    return wavelength_at(frequency) / refractive_index(medium_of(wire), frequency).real


def wavelength_along(wire: Wire, frequency: float) -> float:
    """Estimate the wavelength of the current in metres, for choosing grids and ranges."""
    return wavelength_at(frequency) / guided_index(wire, frequency).real


def line_impedance_of(wire: Wire) -> float:
    """Compute the impedance in ohms of the coaxial line that feeds `wire`, which must have one."""
    assert isinstance(wire.aperture, Coax)
    return line_impedance(wire.radius, wire.aperture)
