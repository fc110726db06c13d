"""The CSV files that the page and the command line both write.

Which lines and columns a file has never depends on its rows, so a long one can be made in blocks.
"""

import dataclasses

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.checks import Complexes, Floats, InputError, check_kz, common_shape, real_array
from ..numerics.coefficients import coefficients
from ..numerics.constants import KZ_MAX
from ..numerics.current import current
from ..numerics.far_field import far_field
from ..numerics.pulse import pulse_response
from ..numerics.radiation import directivity_dbi, pattern_db, radiated_power
from ..numerics.series import asymptotic_current, check_terms
from ..numerics.step import front_time
from ..numerics.waveforms import Pulse
from .antenna import Antenna, check_voltage
from .csv_writer import csv_text
from .sweep import Sweep

_NEAREST_SERIES_KZ = 1e-200  # Nearer the feed, the term in 1/kz may overflow.


def current_csv(
    antenna: Antenna,
    kz: ArrayLike | None = None,
    *,
    z: ArrayLike | None = None,
    a_terms: int = 5,
    b_terms: int = 0,
    thickness: bool = False,
) -> str:
    """The exact current at the positions `kz`, or `z` in metres.

    For the outer surface of a delta gap, the series (55) and its relative error stand beside it.
    Their cells are empty at the feed, where the series has no value.
    """
    check_terms(a_terms, b_terms, thickness)
    columns = _positions(antenna, kz, z)
    kz = columns["kz"]
    exact = current(antenna.ka, kz, kg=antenna.kg, surface=antenna.surface)
    columns |= _phasor_columns("current", "A", exact, antenna.voltage)
    inputs = antenna.inputs()
    if antenna.is_ideal:
        inputs |= {"a_terms": a_terms, "b_terms": b_terms, "thickness": thickness}
        defined = np.abs(kz) >= _NEAREST_SERIES_KZ
        series = np.full(kz.shape, complex(np.nan, np.nan))
        series[defined] = asymptotic_current(
            antenna.ka, kz[defined], a_terms=a_terms, b_terms=b_terms, thickness=thickness
        )
        columns["series_real_A"] = series.real * antenna.voltage
        columns["series_imag_A"] = series.imag * antenna.voltage
        columns["series_error"] = np.abs(series - exact) / np.abs(exact)
    return csv_text("Current on an infinite cylindrical antenna", inputs, columns)


def coefficients_csv(n: int) -> str:
    """The coefficients of the series for the subscripts 0 to `n`."""
    columns = dataclasses.asdict(coefficients(n))
    return csv_text("Coefficients of Kunz's series", {"n": n}, {"n": np.arange(n + 1), **columns})


def admittance_csv(sweep: Sweep) -> str:
    """The input admittance and impedance, and the radiated power, of each feed in `sweep`."""
    columns = sweep.quantities() | {
        "conductance_S": sweep.admittance.real,
        "susceptance_S": sweep.admittance.imag,
        "resistance_ohm": sweep.impedance.real,
        "reactance_ohm": sweep.impedance.imag,
        "radiated_power_W": sweep.radiated_power,
    }
    inputs = sweep.inputs() | {
        "voltage_V": sweep.voltage,
        "admittance": "mean current over the gap / voltage",
        "power": "mean for the peak voltage above",
    }
    return csv_text("Feed of an infinite cylindrical antenna", inputs, columns)


def pattern_csv(antenna: Antenna, theta: ArrayLike) -> str:
    """The far field r·exp(jkr)·E_theta in volts, at angles `theta` from the axis in radians."""
    ka, kg, theta = antenna.ka, antenna.kg, real_array("theta", theta).ravel()
    columns = {
        "theta_rad": theta,
        # So that 30° comes back as 30.0, not 29.999999999999996.
        "theta_deg": np.array([float(f"{x:.15g}") for x in np.degrees(theta).tolist()]),
        **_phasor_columns("field", "V", far_field(ka, theta, kg=kg), antenna.voltage),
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


def pulse_csv(
    radius: float, z: ArrayLike, t: ArrayLike, pulse: Pulse, *, voltage: float = 1.0
) -> str:
    """The outer current and the voltage, a row for each pair of `z` and `t`, which broadcast.

    `radius` and `z` are in metres, `t` in seconds, and `voltage` is the pulse's peak in volts.
    """
    voltage, z, t = check_voltage(voltage), real_array("z", z), real_array("t", t)
    shape = common_shape(z=z, t=t)
    z, t = np.broadcast_to(z, shape).ravel(), np.broadcast_to(t, shape).ravel()
    with np.errstate(over="ignore"):  # A step's current is unbounded at the front.
        amperes = voltage * pulse_response(radius, z, t, pulse)
    inputs = {
        "radius_m": radius,
        "gap_m": 0.0,
        "surface": "outer",
        "pulse": type(pulse).__name__,
        **{f"{name}_s": seconds for name, seconds in dataclasses.asdict(pulse).items()},
        "voltage_V": voltage,
    }
    columns = {
        "z_m": z,
        "t_s": t,
        "current_A": amperes,
        "feed_voltage_V": voltage * pulse.voltage(t),
        "delayed_voltage_V": voltage * pulse.voltage(t - front_time(z)),
    }
    return csv_text("Pulse on an infinite cylindrical antenna", inputs, columns)


def _positions(antenna: Antenna, kz: ArrayLike | None, z: ArrayLike | None) -> dict[str, Floats]:
    """The column `kz`, and with a frequency `z_m` too, from either one."""
    k = antenna.wavenumber
    if kz is not None and z is None:
        kz = check_kz(kz).ravel()
        return {"kz": kz} if k is None else {"kz": kz, "z_m": kz / k}
    if k is None or z is None or kz is not None:
        raise InputError("give the positions either as kz, or as z with a frequency")
    z = real_array("z", z, -KZ_MAX / k, KZ_MAX / k, "m").ravel()
    return {"kz": np.clip(k * z, -KZ_MAX, KZ_MAX), "z_m": z}


def _phasor_columns(name: str, unit: str, per_volt: Complexes, voltage: float) -> dict[str, Floats]:
    # Part by part, since a complex product would turn the feed's G + j∞ into NaN.
    real, imag = per_volt.real * voltage, per_volt.imag * voltage
    return {
        f"{name}_real_{unit}": real,
        f"{name}_imag_{unit}": imag,
        f"{name}_magnitude_{unit}": np.hypot(real, imag),
        f"{name}_phase_deg": np.degrees(np.arctan2(imag, real)),
    }
