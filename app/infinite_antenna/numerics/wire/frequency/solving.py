"""A wire in the solver's terms."""

import math

from ...checks import InputError
from ...constants import SPEED_OF_LIGHT, Z0
from ...solver.cut_off import interpolation_radii
from ...solver.layout import Layout
from ...solver.solution import Solution, solved
from ...solver.tube import Tube
from ..skin import series_impedance
from ..spec import WireSpec, ports_of


def layout_of(wire: WireSpec, frequency: complex) -> Layout:
    """Lay out the wire's ports and ends for the solver, at the size of this frequency."""
    k = abs(frequency) * (2 * math.pi / SPEED_OF_LIGHT)
    return Layout(k, wire.span[1], ports_of(wire), wire.ground)


def solve(wire: WireSpec, frequency: complex, at_rim: bool = False) -> list[tuple[float, Solution]]:
    """Solve the wire, as (weight, solution) pairs: just one, except near a waveguide cut-off.

    The `frequency` of a pulse has an imaginary part below 0. `Solution` explains `at_rim`.
    """
    if wire.insulation or wire.medium or wire.aperture or wire.wall or wire.permeability != 1:
        raise InputError("insulation, media, steel and apertures are not solved yet")
    layout = layout_of(wire, frequency)
    k, carrier = layout.k, 1j * (frequency / abs(frequency))
    loss = series_impedance(wire.radius, wire.conductivity, frequency) / (k * Z0)
    radii = [(1.0, k * wire.radius)]
    if not carrier.real:  # A rod's inner waves have no length to resonate in.
        radii = interpolation_radii(k * wire.radius, 0.0 if wire.solid else 2 * k * layout.half)
    return [
        (weight, solved(Tube(alpha, loss, wire.solid, carrier), layout, at_rim))
        for weight, alpha in radii
    ]
