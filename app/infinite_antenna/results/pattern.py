"""The far field, as CSV."""

import math

from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..numerics.checks import real_array
from .lobes import main_lobe
from .power import decibels, input_power, radiated_power
from .table import Table, angle_columns, antenna_inputs, phasor_columns, subject


def pattern_table(antenna: Antenna, theta: ArrayLike) -> Table:
    """Tabulate the far field r·exp(jkr)·E_θ in volts, at angles from the axis in radians.

    Any wire but Kunz's tube also has its gain and its efficiency.
    """
    theta = real_array("theta", theta).ravel()
    wire, frequency = antenna.wire, antenna.working_frequency
    field, efficiency = wire.far_field(frequency, theta), float(wire.efficiency(frequency))
    gain = decibels(wire.gain(frequency, theta)) / 2
    columns = {
        **angle_columns(theta),
        **phasor_columns("field", "V", field, antenna.voltage),
        "pattern_dB": decibels(field) - decibels(wire.far_field(frequency, math.pi / 2)),
        "directivity_dBi": gain - decibels(efficiency) / 2,
    }
    powers = {"radiated_power_W": radiated_power(antenna)}
    if not wire.is_plain:
        powers = {"input_power_W": input_power(antenna), **powers, "efficiency": efficiency}
        columns["gain_dBi"] = gain
        if lobe := main_lobe(wire, frequency):
            powers["beamwidth_deg"] = lobe.beamwidth
    inputs = antenna_inputs(antenna) | {
        "surface": None,
        **powers,
        "field": "r*exp(j*k*r)*E_theta",
        "pattern": "relative to broadside",
    }
    return Table(f"Far field of {subject(wire.is_plain)}", inputs, columns)
