"""What the generator sees, as CSV or Touchstone."""

import numpy as np

from ..numerics.checks import InputError
from ..writers.touchstone import touchstone_text
from .sweep import Sweep
from .table import Table, subject


def admittance_csv(sweep: Sweep, reference: float = 50.0) -> str:
    """The input admittance and impedance, and the radiated power, of each feed in `sweep`.

    A wire also has its efficiency, and its SWR for a `reference` resistance in ohms.
    """
    return admittance_table(sweep, reference).csv()


def admittance_table(sweep: Sweep, reference: float = 50.0) -> Table:
    """The table of `admittance_csv`."""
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
    if sweep.wires:
        columns |= {"efficiency": sweep.efficiency, "swr": sweep.swr(reference)}
        inputs["reference_ohm"] = reference
    return Table(_title(sweep), inputs, columns)


def admittance_touchstone(sweep: Sweep, reference: float = 50.0) -> str:
    """The sweep as a `.s1p` file, for a `reference` resistance in ohms."""
    if "frequency" not in sweep.given:
        raise InputError("a Touchstone file needs a frequency")
    frequency = np.broadcast_to(sweep.given["frequency"], sweep.shape)
    return touchstone_text(_title(sweep), sweep.inputs(), frequency, sweep.admittance, reference)


def _title(sweep: Sweep) -> str:
    return f"Feed of {subject(plain=not sweep.wires)}"
