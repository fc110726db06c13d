"""Columns that several tables have."""

import numpy as np

from ..numerics.checks import Complexes, Floats


def angle_columns(theta: Floats) -> dict[str, Floats]:
    # So that 30° comes back as 30.0, not 29.999999999999996.
    degrees = np.array([float(f"{x:.15g}") for x in np.degrees(theta).tolist()])
    return {"theta_rad": theta, "theta_deg": degrees}


def phasor_columns(name: str, unit: str, per_volt: Complexes, voltage: float) -> dict[str, Floats]:
    # Part by part, since a complex product would turn the feed's G + j∞ into NaN.
    real, imag = per_volt.real * voltage, per_volt.imag * voltage
    return {
        f"{name}_real_{unit}": real,
        f"{name}_imag_{unit}": imag,
        f"{name}_magnitude_{unit}": np.hypot(real, imag),
        f"{name}_phase_deg": np.degrees(np.arctan2(imag, real)),
    }
