"""What a receiver at the gap gets from a plane wave, across a sweep."""

import math
from typing import NamedTuple

import numpy as np

from ..model.incident_wave import IncidentWave
from ..numerics.checks import Complexes, Floats
from ..numerics.wire import Wire
from ..numerics.wire.frequency.figures_of_merit import receiver_voltage
from .feed import admittance_table
from .power import decibels
from .scattering import WHICH_PART_LINE, cross_section_columns
from .sweep import FeedSweep
from .table import Table, phasor_columns, subject


class Reception(NamedTuple):
    """A wire's Thévenin equivalent in a wave of 1 V/m, and its backscatter."""

    effective_length: Complexes
    """In metres: the open-circuit voltage."""
    admittance: Complexes
    """In siemens, for the total current."""
    backscatter: Floats
    """The cross-section in m² toward the wave's source, or NaN for an endless wire."""

    def voltage(self, resistance: float) -> Complexes:
        """Compute the volts per V/m across a receiver whose `resistance` is in ohms."""
        return receiver_voltage(self.effective_length, self.admittance, resistance)

    def antenna_factor_db(self, resistance: float) -> Floats:
        """Compute the incident field over the receiver's voltage, in dB above 1/m."""
        return -decibels(self.voltage(resistance))

    def power(self, resistance: float, amplitude: float) -> Floats:
        """Compute the mean watts that the receiver takes from a wave with this peak in V/m."""
        return np.asarray(np.abs(amplitude * self.voltage(resistance)) ** 2 / (2 * resistance))


def reception(sweep: FeedSweep, theta: float) -> Reception:
    """Compute what each row of `sweep` receives from a wave that arrives from `theta`."""

    def backscatter(wire: Wire, frequency: Floats) -> Floats:
        if math.isinf(wire.length):
            return np.full(np.shape(frequency), np.nan)
        return wire.cross_section(frequency, theta)

    return Reception(
        sweep.evaluate(lambda wire, frequency: wire.effective_length(frequency, theta)),
        sweep.on_surface("total").admittance,
        sweep.evaluate(backscatter),
    )


def receiving_table(sweep: FeedSweep, wave: IncidentWave, resistance: float = 50.0) -> Table:
    """Tabulate the admittance, and what a receiver of `resistance` ohms gets from `wave`."""
    _, inputs, columns = admittance_table(sweep, resistance)
    del columns["radiated_power_W"]  # The generator is off.
    received = reception(sweep, wave.theta)
    columns |= {
        **phasor_columns("effective_length", "m", received.effective_length, 1.0),
        "antenna_factor_dB_per_m": received.antenna_factor_db(resistance),
        **phasor_columns("received", "V", received.voltage(resistance), wave.amplitude),
        "received_power_W": received.power(resistance, wave.amplitude),
    }
    inputs |= wave.inputs() | {
        "reference_ohm": resistance,
        "receiver": "the reference resistance across the gap",
        "power": "mean for the wave's peak amplitude",
    }
    if not np.isnan(received.backscatter).all():
        columns |= cross_section_columns(received.backscatter)
        inputs |= {"cross_section": "back toward the source with the gap shorted"}
        inputs |= WHICH_PART_LINE
    return Table(f"Reception by {subject(sweep.is_plain)}", inputs, columns)
