"""A wire in the solver's terms."""

import math

from ..constants import SPEED_OF_LIGHT, Z0
from ..solver.cut_off import stand_ins
from ..solver.layout import Layout
from ..solver.solution import Solution, solved
from ..solver.tube import Tube
from .description import Description, ports_of
from .skin import series_impedance


def layout_of(wire: Description, frequency: float) -> Layout:
    k = frequency * (2 * math.pi / SPEED_OF_LIGHT)
    return Layout(k, wire.span[1], ports_of(wire), wire.ground)


def solve(wire: Description, frequency: float) -> list[tuple[float, Solution]]:
    """Solutions with their weights: just one, unless the tube is near a waveguide cut-off."""
    layout = layout_of(wire, frequency)
    k = layout.k
    loss = series_impedance(wire.radius, wire.conductivity, frequency) / (k * Z0)
    radii = stand_ins(k * wire.radius, 2 * k * layout.half)
    return [(weight, solved(Tube(alpha, loss), layout)) for weight, alpha in radii]
