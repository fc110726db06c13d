"""The near field on a grid, as CSV."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..numerics.checks import real_array
from .power import input_power
from .table import Table, antenna_inputs, phasor_columns, subject


def field_table(antenna: Antenna, rho: ArrayLike, z: ArrayLike) -> Table:
    """Tabulate E_rho, E_z and H_phi as peak phasors, their rms strengths, and the mean power flow.

    There is a row for each `z` at each `rho` in turn, both in metres.
    """
    rho, z = real_array("rho", rho).ravel(), real_array("z", z).ravel()
    fields = antenna.wire.near_field(antenna.working_frequency, rho[:, np.newaxis], z)
    e_rho, e_z, h_phi = (np.ravel(part) for part in fields)
    volts = antenna.voltage
    rms_volts = abs(volts) / math.sqrt(2)
    columns = {
        "rho_m": np.repeat(rho, z.size),
        "z_m": np.tile(z, rho.size),
        **phasor_columns("e_rho", "V_per_m", e_rho, volts),
        **phasor_columns("e_z", "V_per_m", e_z, volts),
        **phasor_columns("h_phi", "A_per_m", h_phi, volts),
        "e_rms_V_per_m": rms_volts * np.hypot(np.abs(e_rho), np.abs(e_z)),
        "h_rms_A_per_m": rms_volts * np.abs(h_phi),
        # The mean Poynting vector, ½·Re(E × H*).
        "flow_rho_W_per_m2": -(rms_volts**2) * (e_z * h_phi.conj()).real,
        "flow_z_W_per_m2": rms_volts**2 * (e_rho * h_phi.conj()).real,
    }
    inputs = antenna_inputs(antenna) | {
        "surface": None,
        "input_power_W": input_power(antenna),
        "amplitudes": "peak unless the column's name says rms",
        "power": "mean over a cycle",
    }
    if antenna.frequency is None:
        inputs["wavelength_m"] = 1.0
    return Table(f"Near field of {subject(antenna.wire.is_plain)}", inputs, columns)
