"""What the generator sees, as CSV or Touchstone."""

import numpy as np

from ..formats.csv_writer import csv_text
from ..formats.touchstone import touchstone_text
from ..numerics.checks import InputError
from .sweep import Sweep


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


def admittance_touchstone(sweep: Sweep, reference: float = 50.0) -> str:
    """The sweep as a `.s1p` file, for a `reference` resistance in ohms."""
    if "frequency" not in sweep.given:
        raise InputError("a Touchstone file needs a frequency")
    frequency = np.broadcast_to(sweep.given["frequency"], sweep.shape)
    title = "Feed of an infinite cylindrical antenna"
    return touchstone_text(title, sweep.inputs(), frequency, sweep.admittance, reference)
