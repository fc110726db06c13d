"""The far field, as CSV."""

import math

from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..numerics.checks import Floats, real_array
from ..numerics.endless.far_field import far_field
from ..numerics.endless.radiation import directivity_dbi, pattern_db, radiated_power
from .columns import angle_columns, phasor_columns
from .power import decibels, gain_dbi, input_power, wire_frequency
from .table import Table, antenna_inputs, subject


def pattern_csv(antenna: Antenna, theta: ArrayLike) -> str:
    """The far field r·exp(jkr)·E_theta in volts, at angles `theta` from the axis in radians."""
    return pattern_table(antenna, theta).csv()


def pattern_table(antenna: Antenna, theta: ArrayLike) -> Table:
    """The table of `pattern_csv`. For a wire it has the gain and the efficiency too."""
    theta = real_array("theta", theta).ravel()
    plain = antenna.wire.is_plain
    powers, fields = _of_plain_tube(antenna, theta) if plain else _of_wire(antenna, theta)
    columns = angle_columns(theta) | fields
    inputs = antenna_inputs(antenna) | {
        "surface": None,
        **powers,
        "field": "r*exp(j*k*r)*E_theta",
        "pattern": "relative to broadside",
    }
    return Table(f"Far field of {subject(plain)}", inputs, columns)


def _of_plain_tube(antenna: Antenna, theta: Floats) -> tuple[dict[str, float], dict[str, Floats]]:
    ka, kg = antenna.ka, antenna.kg
    powers = {"radiated_power_W": float(radiated_power(ka, kg=kg, voltage=antenna.voltage))}
    return powers, {
        **phasor_columns("field", "V", far_field(ka, theta, kg=kg), antenna.voltage),
        "pattern_dB": pattern_db(ka, theta, kg=kg),
        "directivity_dBi": directivity_dbi(ka, theta, kg=kg),
    }


def _of_wire(antenna: Antenna, theta: Floats) -> tuple[dict[str, float], dict[str, Floats]]:
    wire, frequency = antenna.wire, wire_frequency(antenna)
    watts, efficiency = input_power(antenna), float(wire.efficiency(frequency))
    powers = {
        "input_power_W": watts,
        "radiated_power_W": efficiency * watts,
        "efficiency": efficiency,
    }
    field, gain = wire.far_field(frequency, theta), gain_dbi(antenna, theta)
    return powers, {
        **phasor_columns("field", "V", field, antenna.voltage),
        "pattern_dB": decibels(field) - decibels(wire.far_field(frequency, math.pi / 2)),
        "directivity_dBi": gain - decibels(efficiency) / 2,
        "gain_dBi": gain,
    }
