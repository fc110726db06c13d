"""The far field, as CSV."""

import numpy as np
from numpy.typing import ArrayLike

from ..formats.csv_writer import csv_text
from ..numerics.antenna import Antenna
from ..numerics.checks import real_array
from ..numerics.endless.far_field import far_field
from ..numerics.endless.radiation import directivity_dbi, pattern_db, radiated_power
from .columns import phasor_columns


def pattern_csv(antenna: Antenna, theta: ArrayLike) -> str:
    """The far field r·exp(jkr)·E_theta in volts, at angles `theta` from the axis in radians."""
    ka, kg, theta = antenna.ka, antenna.kg, real_array("theta", theta).ravel()
    columns = {
        "theta_rad": theta,
        # So that 30° comes back as 30.0, not 29.999999999999996.
        "theta_deg": np.array([float(f"{x:.15g}") for x in np.degrees(theta).tolist()]),
        **phasor_columns("field", "V", far_field(ka, theta, kg=kg), antenna.voltage),
        "pattern_dB": pattern_db(ka, theta, kg=kg),
        "directivity_dBi": directivity_dbi(ka, theta, kg=kg),
    }
    inputs = antenna.inputs() | {
        "surface": None,
        "radiated_power_W": float(radiated_power(ka, kg=kg, voltage=antenna.voltage)),
        "field": "r*exp(j*k*r)*E_theta",
        "pattern": "relative to broadside",
    }
    return csv_text("Far field of an infinite cylindrical antenna", inputs, columns)
