"""The far field, as CSV."""

import dataclasses
import math

from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..numerics.checks import real_array
from ..numerics.constants import Z0
from .power import decibels, input_power, radiated_power
from .table import Table, angle_columns, antenna_inputs, phasor_columns, subject


def pattern_csv(antenna: Antenna, theta: ArrayLike) -> str:
    """Write `pattern_table` as CSV."""
    return pattern_table(antenna, theta).csv()


def pattern_table(antenna: Antenna, theta: ArrayLike) -> Table:
    """Tabulate the far field r·exp(jkr)·E_θ in volts, at angles from the axis in radians.

    Any wire but Kunz's tube also has its gain and its efficiency.
    """
    theta = real_array("theta", theta).ravel()
    wire, frequency = antenna.wire, antenna.working_frequency
    at_one_volt = dataclasses.replace(antenna, voltage=1.0)
    field, radiated = wire.far_field(frequency, theta), radiated_power(at_one_volt)
    isotropic = math.sqrt(2 * Z0 * radiated / (4 * math.pi))
    columns = {
        **angle_columns(theta),
        **phasor_columns("field", "V", field, antenna.voltage),
        "pattern_dB": decibels(field) - decibels(wire.far_field(frequency, math.pi / 2)),
        "directivity_dBi": decibels(field / isotropic),
    }
    powers = {"radiated_power_W": radiated * antenna.voltage**2}
    if not wire.is_plain:
        efficiency = radiated / input_power(at_one_volt)
        powers = {"input_power_W": input_power(antenna), **powers, "efficiency": efficiency}
        columns["gain_dBi"] = columns["directivity_dBi"] + decibels(efficiency) / 2
    inputs = antenna_inputs(antenna) | {
        "surface": None,
        **powers,
        "field": "r*exp(j*k*r)*E_theta",
        "pattern": "relative to broadside",
    }
    return Table(f"Far field of {subject(wire.is_plain)}", inputs, columns)
