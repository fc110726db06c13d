"""What a wire scatters from a plane wave, and its radar cross-section."""

import math

from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..model.incident_wave import IncidentWave
from ..numerics.checks import Floats, InputError, real_array
from ..numerics.wire.frequency.figures_of_merit import cross_section
from .power import decibels
from .table import Table, angle_columns, antenna_inputs, phasor_columns

WHICH_PART = (
    "The cross-section counts only the part of the scattered field that is the same all round the"
    " wire. The rest matters for a thick wire, and for a wave from near the axis."
)
WHICH_PART_LINE = {"scattered_field": "only the part that is the same all round the wire"}
NO_CROSS_SECTION = (
    "an endless wire has no cross-section in m², since it scatters a cone of waves from all along"
    " its length, which fades more slowly than 1/r"
)


def cross_section_columns(area: Floats) -> dict[str, Floats]:
    return {"cross_section_m2": area, "cross_section_dBsm": dbsm(area)}


def dbsm(area: Floats) -> Floats:
    """Convert an `area` in m² to decibels above 1 m²."""
    return decibels(area) / 2


def scattering_table(antenna: Antenna, wave: IncidentWave, theta: ArrayLike) -> Table:
    """Tabulate the scattered r·exp(jkr)·E_θ in volts and the cross-section, toward each `theta`."""
    wire, frequency = antenna.wire, antenna.working_frequency
    if math.isinf(wire.length):
        raise InputError(f"{NO_CROSS_SECTION}. Give it a length")
    theta = real_array("theta", theta).ravel()
    field = wire.far_field(frequency, theta, source=wave.source)
    columns = {
        **angle_columns(theta),
        **phasor_columns("field", "V", field, wave.amplitude),
        **cross_section_columns(cross_section(field)),
    }
    inputs = antenna_inputs(antenna) | wave.inputs()
    inputs |= {
        "surface": None,
        "backscatter_m2": float(wire.cross_section(frequency, wave.theta)),
        "field": "scattered r*exp(j*k*r)*E_theta with the gap shorted",
        **WHICH_PART_LINE,
    }
    return Table("Plane wave scattered by a straight wire antenna", inputs, columns)
