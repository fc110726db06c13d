"""The `feed` view in a plane wave: what a receiver at the gap gets, and what is scattered."""

import dataclasses
import functools

import numpy as np
from markupsafe import Markup

from ....model.findings import Finding, Severity
from ....model.incident_wave import ALONG_AXIS, IncidentWave
from ....numerics.checks import Floats
from ....numerics.wire import Wire
from ....parsing.load_text import describe_impedance
from ....quantities.formatting import (
    format_level,
    format_quantity,
    in_hertz,
    in_metres,
    scale_for,
)
from ....results.receiving import TOTAL_FIELD_DB, Reception, has_cross_section, reception
from ....results.scattering import WHICH_PART, dbsm
from ....results.sweep import FeedSweep
from ....settings.analysis import RECEIVER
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
    receiver = state.receiver
    volts = format_quantity(abs(wave.amplitude * here.voltage(receiver).item()), "voltage")
    watts = format_quantity(here.power(receiver, wave.amplitude).item(), "power")
    lead = (
        f"At {in_hertz(state[FREQUENCY])} a receiver of {describe_impedance(receiver)} gets "
        f"{volts} peak, and {watts}."
    )
    values = {name: format_level(x.item(), "dB/m") for name, x in _factors(state, here).items()}
    values |= {name: in_metres(x.item(), 4) for name, x in _lengths(state, here).items()}
    if shows_cross_section(state):
        area, level = here.backscatter.item(), dbsm(here.backscatter).item()
        values["Radar cross-section, receiver shorted"] = (
            f"{format_quantity(area, 'number')} m² ({format_level(level, 'dBsm')})"
        )
    return markup.paragraph(lead, "lead") + markup.readings(values)


def shows_cross_section(state: State) -> bool:
    """Whether the answer has the cross-section. Whoever gives a receiver is not asking for it."""
    return has_cross_section(state.wire) and state[RECEIVER] is None


def plots(state: State, wave: IncidentWave, frequency: Floats) -> Stages[Outputs]:
    if wave.is_along_axis:
        return {}
    wire = fed_wire(state)

    def solve(block: Floats) -> Reception:
        return _reception(wire, wave.theta, block.tobytes())

    blocks = yield from in_blocks("Receiving", frequency, blocks_for(state, frequency.size), solve)
    swept = Reception._make(map(np.concatenate, zip(*blocks, strict=True)))
    outputs: Outputs = {
        "antenna-factor": _antenna_factor(state, swept),
        "effective-length": _effective_length(state, swept),
        "received": _received(state, wave, swept),
    }
    if shows_cross_section(state):
        outputs["cross-section"] = _cross_section(state, swept)
    return outputs


def _factors(state: State, received: Reception) -> dict[str, Floats]:
    """Name the antenna factor in dB/m. Over a ground it has two conventions."""
    factor = received.antenna_factor_db(state.receiver)
    if not state.wire.ground:
        return {"Antenna factor": factor}
    return {
        "Antenna factor, incident": factor,
        "Antenna factor, total (EMC)": factor + TOTAL_FIELD_DB,
    }


def _lengths(state: State, received: Reception) -> dict[str, Floats]:
    """Name the effective length in metres. Over a ground it has two conventions."""
    length = np.abs(received.effective_length)
    if not state.wire.ground:
        return {"Effective length": length}
    return {
        "Effective length, incident": length,
        "Effective height, total (EMC)": length / 2,
    }


def _antenna_factor(state: State, swept: Reception) -> Plot:
    note = (
        f"Add it to the dBµV on a receiver of {describe_impedance(state.receiver)} to get the "
        "field in dBµV/m."
    )
    if state.wire.ground:
        note += " EMC standards use the total field along the ground: twice the incident wave's."
    return _plot(state, "Antenna factor", "dB/m", swept, _factors(state, swept), note)


def _effective_length(state: State, swept: Reception) -> Plot:
    size, unit = scale_for(swept.effective_length, "length")
    note = "The voltage across the open gap, over the field."
    lengths = {name: metres / size for name, metres in _lengths(state, swept).items()}
    return _plot(state, "Effective length", unit, swept, lengths, note)


def _received(state: State, wave: IncidentWave, swept: Reception) -> Plot:
    volts = np.abs(wave.amplitude * swept.voltage(state.receiver))
    watts = swept.power(state.receiver, wave.amplitude)
    (size, unit), best = scale_for(volts, "voltage"), int(watts.argmax())
    note = (
        f"Peak values. The most power in this sweep is {format_quantity(watts[best], 'power', 3)},"
        f" at {in_hertz(swept.frequency[best], 4)}."
    )
    plot = _plot(state, "Received voltage", unit, swept, {"Received voltage": volts / size}, note)
    return dataclasses.replace(plot, readout={**plot.readout, "Mean power (W)": watts})


def _cross_section(state: State, swept: Reception) -> Plot:
    note = f"Back toward the source, with the receiver shorted. 0 dBsm is 1\xa0m². {WHICH_PART}"
    levels = {"Cross-section": dbsm(swept.backscatter)}
    plot = _plot(state, "Cross-section", "dBsm", swept, levels, note)
    areas = {"Cross-section (m²)": swept.backscatter}
    return dataclasses.replace(plot, readout={**plot.readout, **areas})


def _plot(
    state: State, title: str, unit: str, swept: Reception, values: dict[str, Floats], note: str
) -> Plot:
    axis, x = frequency_axis(state, swept.frequency)
    curves = [
        Curve(name, x, np.where(np.isfinite(y), y, np.nan), style)
        for (name, y), style in zip(values.items(), LINES, strict=False)
    ]
    readout = {axis.label: x} | {f"{curve.label} ({unit})": curve.y for curve in curves}
    curves.append(working_frequency(state))
    return Plot(
        f"{title} against frequency", axis, Axis(f"{title} ({unit})"), curves, note, readout
    )


# A new amplitude or receiver needs no new solution.
@functools.lru_cache(maxsize=64)
def _reception(wire: Wire, theta: float, frequencies: bytes) -> Reception:
    return reception(FeedSweep.of(wire, np.frombuffer(frequencies)), theta)
