"""What a receiver at the gap gets from a plane wave, across a sweep."""

import math
from typing import NamedTuple

import numpy as np

from ..model.incident_wave import IncidentWave
from ..numerics.checks import Complexes, Floats
from ..numerics.wire import Wire
from ..numerics.wire.frequency.figures_of_merit import receiver_voltage
from ..numerics.wire.load import Impedance, receiver_impedances
from ..numerics.wire.spec import has_far_field
from ..settings.analysis import RECEIVER
from .feed import admittance_table
from .power import decibels
from .scattering import WHICH_PART_LINE, cross_section_columns
from .surroundings import SINKS
from .sweep import FeedSweep
from .table import Table, phasor_columns, subject

TOTAL_FIELD_DB = 20 * math.log10(2)
"""Along a ground, the total field is this much above the incident wave's."""


class Reception(NamedTuple):
    """A wire's Thévenin equivalent in a wave of 1 V/m, and its backscatter."""

    frequency: Floats
    effective_length: Complexes
    """In metres: the open-circuit voltage."""
    admittance: Complexes
    """In siemens, for the total current."""
    backscatter: Floats
    """The cross-section in m² toward the wave's source, or NaN if the wire has none."""

    def voltage(self, receiver: Impedance) -> Complexes:
        """Compute the volts per V/m across the `receiver`."""
        ohms = receiver_impedances(receiver, self.frequency)
        return receiver_voltage(self.effective_length, self.admittance, ohms)

    def antenna_factor_db(self, receiver: Impedance) -> Floats:
        """Compute the incident field over the receiver's voltage, in dB above 1/m."""
        return -decibels(self.voltage(receiver))

    def power(self, receiver: Impedance, amplitude: float) -> Floats:
        """Compute the mean watts that the receiver takes from a wave with this peak in V/m."""
        ohms = receiver_impedances(receiver, self.frequency)
        amperes = amplitude * self.effective_length / (ohms + 1 / self.admittance)
        return np.asarray(np.abs(amperes) ** 2 * ohms.real / 2)


def has_cross_section(wire: Wire) -> bool:
    return math.isfinite(wire.length) and has_far_field(wire)


def reception(sweep: FeedSweep, theta: float) -> Reception:
    """Compute what each row of `sweep` receives from a wave that arrives from `theta`."""
    admittance = sweep.on_surface("total").admittance
    backscatter = np.full(admittance.shape, np.nan)
    if has_cross_section(sweep.wires[0]):
        backscatter = sweep.evaluate(lambda wire, frequency: wire.cross_section(frequency, theta))
    return Reception(
        np.broadcast_to(sweep.frequency, admittance.shape),
        sweep.evaluate(lambda wire, frequency: wire.effective_length(frequency, theta)),
        admittance,
        backscatter,
    )


def receiving_table(
    sweep: FeedSweep, wave: IncidentWave, reference: float = 50.0, receiver: Impedance | None = None
) -> Table:
    """Tabulate the admittance, and what a receiver gets. By default it is `reference` ohms."""
    _, inputs, columns = admittance_table(sweep, reference)
    for name in ("radiated_power_W", "s11_dB", *(f"{sink}_share" for sink in SINKS)):
        columns.pop(name, None)  # The generator is off.
    inputs |= wave.inputs() | {
        "reference_ohm": reference,
        "receiver": "the reference resistance across the gap",
        "power": "mean for the wave's peak amplitude",
    }
    if receiver is None:
        receiver = reference
    else:
        inputs["receiver"] = RECEIVER.write(receiver)
    received = reception(sweep, wave.theta)
    factor = received.antenna_factor_db(receiver)
    columns |= {
        **phasor_columns("effective_length", "m", received.effective_length, 1.0),
        "antenna_factor_dB_per_m": factor,
        **phasor_columns("received", "V", received.voltage(receiver), wave.amplitude),
        "received_power_W": received.power(receiver, wave.amplitude),
    }
    if has_cross_section(sweep.wires[0]):
        columns |= cross_section_columns(received.backscatter)
        inputs |= {"cross_section": "back toward the source with the gap shorted"}
        inputs |= WHICH_PART_LINE
    if sweep.wires[0].ground:
        columns["total_field_effective_height_m"] = np.abs(received.effective_length) / 2
        columns["total_field_antenna_factor_dB_per_m"] = factor + TOTAL_FIELD_DB
        inputs["total_field"] = "twice the incident wave's, as EMC standards take it over a ground"
    return Table(f"Reception by {subject(sweep.is_plain)}", inputs, columns)
