"""The `feed` view in a plane wave: what a receiver at the gap gets, and what is scattered."""

import dataclasses
import functools
import math

import numpy as np
from markupsafe import Markup

from ....model.findings import Finding, Severity
from ....model.incident_wave import ALONG_AXIS, IncidentWave
from ....numerics.checks import Floats
from ....numerics.wire import Wire
from ....quantities.formatting import (
    format_level,
    format_quantity,
    in_hertz,
    in_metres,
    in_ohms,
    scale_for,
)
from ....results.receiving import Reception, reception
from ....results.scattering import NO_CROSS_SECTION, WHICH_PART, dbsm
from ....results.sweep import FeedSweep
from ....settings.analysis import REFERENCE
from ....settings.sizes import FREQUENCY
from ...content import markup
from ...content.plots import LINES, Axis, Curve, Plot
from ...content.stages import Stages
from ...content.view import Outputs
from ...state.state import State
from .plots import frequency_axis, working_frequency
from .sweep import blocks_for, fed_wire, in_blocks

PLOTS = ("antenna-factor", "cross-section", "effective-length", "received")


def answer(state: State, wave: IncidentWave) -> Markup:
    """Say what the receiver gets at the page's frequency."""
    if wave.is_along_axis:
        return markup.finding(Finding("wave_along_axis", Severity.ERROR, ALONG_AXIS))
    here = _reception(fed_wire(state), wave.theta, np.array([state[FREQUENCY]]).tobytes())
    resistance = state[REFERENCE]
    volts = format_quantity(abs(wave.amplitude * here.voltage(resistance).item()), "voltage")
    watts = format_quantity(here.power(resistance, wave.amplitude).item(), "power")
    lead = (
        f"At {in_hertz(state[FREQUENCY])} a receiver of {in_ohms(resistance)} gets {volts} peak, "
        f"and {watts}."
    )
    values = {
        "Antenna factor": format_level(here.antenna_factor_db(resistance).item(), "dB/m"),
        "Effective length": in_metres(abs(here.effective_length.item()), 4),
    }
    if math.isfinite(state.wire.length):
        area, level = here.backscatter.item(), dbsm(here.backscatter).item()
        values["Radar cross-section, receiver shorted"] = (
            f"{format_quantity(area, 'number')} m² ({format_level(level, 'dBsm')})"
        )
    return markup.paragraph(lead, "lead") + markup.readings(values)


def caveat(state: State) -> Finding:
    """Say what the cross-section leaves out, or why there is none."""
    if math.isinf(state.wire.length):
        words = f"{NO_CROSS_SECTION.capitalize()}."
        return Finding("no_cross_section", Severity.NOTE, words)
    return Finding("symmetric_scattering_only", Severity.NOTE, WHICH_PART)


def plots(state: State, wave: IncidentWave, frequency: Floats) -> Stages[Outputs]:
    if wave.is_along_axis:
        return {}
    wire = fed_wire(state)

    def solve(block: Floats) -> Reception:
        return _reception(wire, wave.theta, block.tobytes())

    blocks = yield from in_blocks("Receiving", frequency, blocks_for(state, frequency.size), solve)
    swept = Reception._make(map(np.concatenate, zip(*blocks, strict=True)))
    outputs: Outputs = {
        "antenna-factor": _antenna_factor(state, frequency, swept),
        "effective-length": _effective_length(state, frequency, swept),
        "received": _received(state, wave, frequency, swept),
    }
    if math.isfinite(state.wire.length):
        outputs["cross-section"] = _cross_section(state, frequency, swept)
    return outputs


def _antenna_factor(state: State, frequency: Floats, swept: Reception) -> Plot:
    factor = swept.antenna_factor_db(state[REFERENCE])
    note = (
        f"Add it to the dBµV on a receiver of {in_ohms(state[REFERENCE])} to get the field in "
        "dBµV/m."
    )
    return _plot(state, "Antenna factor", "dB/m", frequency, factor, note)


def _effective_length(state: State, frequency: Floats, swept: Reception) -> Plot:
    size, unit = scale_for(swept.effective_length, "length")
    note = "The voltage across the open gap, over the wave's field."
    lengths = np.abs(swept.effective_length) / size
    return _plot(state, "Effective length", unit, frequency, lengths, note)


def _received(state: State, wave: IncidentWave, frequency: Floats, swept: Reception) -> Plot:
    volts = np.abs(wave.amplitude * swept.voltage(state[REFERENCE]))
    watts = swept.power(state[REFERENCE], wave.amplitude)
    (size, unit), best = scale_for(volts, "voltage"), int(watts.argmax())
    note = (
        f"Peak values. The most power in this sweep is {format_quantity(watts[best], 'power', 3)},"
        f" at {in_hertz(frequency[best], 4)}."
    )
    plot = _plot(state, "Received voltage", unit, frequency, volts / size, note)
    return _with_readout(plot, "Mean power (W)", watts)


def _cross_section(state: State, frequency: Floats, swept: Reception) -> Plot:
    note = "Back toward the source, with the receiver shorted. 0 dBsm is 1\xa0m²."
    plot = _plot(state, "Cross-section", "dBsm", frequency, dbsm(swept.backscatter), note)
    return _with_readout(plot, "Cross-section (m²)", swept.backscatter)


def _plot(state: State, name: str, unit: str, frequency: Floats, values: Floats, note: str) -> Plot:
    axis, x = frequency_axis(state, frequency)
    values = np.where(np.isfinite(values), values, np.nan)
    curves = [Curve(name, x, values, LINES[0]), working_frequency(state)]
    return Plot(f"{name} against frequency", axis, Axis(f"{name} ({unit})"), curves, note)


def _with_readout(plot: Plot, label: str, values: Floats) -> Plot:
    """Add one more quantity to what the plot shows under the mouse."""
    curve = plot.curves[0]
    readout = {plot.x.label: curve.x, plot.y.label: curve.y, label: values}
    return dataclasses.replace(plot, readout=readout)


# A new amplitude or receiver needs no new solution.
@functools.lru_cache(maxsize=64)
def _reception(wire: Wire, theta: float, frequencies: bytes) -> Reception:
    return reception(FeedSweep.of(wire, np.frombuffer(frequencies)), theta)
