"""The `feed` view's plots against frequency: impedance, SWR, Smith chart and where power goes."""

import dataclasses
import math

import numpy as np

from ....numerics.checks import Complexes, Floats
from ....numerics.wavenumber import wavenumber
from ....numerics.wire import Wire
from ....quantities.formatting import format_quantity
from ....results.sweep import standing_wave_ratio
from ....settings.wire_settings import has_usual_feed
from ...content.plots import LINES, MARK, Axis, Curve, Plot, Style, scale_for, upright
from ...content.sampling import is_past_cutoff
from ...content.smith import MATCHED, reflection, smith_chart
from ...content.wording import hertz, ohms, swr_text, tube_or_rod
from ...state.state import State
from .curve import SweptCurve
from .sweep import fed_wire, frequencies

_START = Style(LINES[0].colour, kind="points", width=7)
_RESONANCE = Style(LINES[2].colour, kind="points", width=8)
# Over a narrow sweep it hardly moves, and a line would be too short to see.
_ENDLESS = Style(LINES[1].colour, kind="points", width=7)
_SPACER = dataclasses.replace(MARK, width=0)
_ENDLESS_POINTS = 25


def sweep_plot(state: State, curve: SweptCurve, resonances: Floats) -> Plot:
    frequency, siemens = curve.asked_for
    if state["quantity"] == "admittance":
        parts = {"Conductance G": siemens.real, "Susceptance B": siemens.imag}
        plot = _against_frequency(state, "Admittance", "admittance", frequency, parts)
    else:
        parts = {"Resistance R": (1 / siemens).real, "Reactance X": (1 / siemens).imag}
        plot = _against_frequency(state, "Impedance", "resistance", frequency, parts)
    curves, note = list(plot.curves), plot.note
    if math.isfinite(state["length"]):
        x = resonances / _frequency_unit(state)[0]
        curves.append(Curve("Resonances" if x.size else "", x, np.zeros(x.size), _RESONANCE))
        note = ""
    highest_ka = float(wavenumber(frequency[-1]) * state["radius"])
    if is_past_cutoff(highest_ka, state["surface"]):
        pole = "resonance between the gap's faces" if state["solid"] else "waveguide cut-off"
        note += f" At each {pole} the admittance is infinite, and the plot only samples it."
    return dataclasses.replace(plot, curves=curves, note=note.strip())


def power_plot(state: State, frequency: Floats, watts: Floats) -> Plot:
    return _against_frequency(state, "Radiated power", "power", frequency, {"Mean power": watts})


def efficiency_plot(state: State, frequency: Floats, efficiency: Floats) -> Plot:
    axis, x = frequency_axis(state, frequency)
    curves = [
        Curve("Efficiency", x, 100 * efficiency, LINES[0]),
        Curve("", x, 100 * efficiency, dataclasses.replace(_START, width=4)),
        Curve("", x[[0, 0]], [95, 100], _SPACER),
        working_frequency(state),
    ]
    note = "The radiated power over the input power. The rest heats the wire and its loads."
    return Plot("Efficiency against frequency", axis, Axis("Efficiency (%)"), curves, note)


def swr_plot(state: State, curve: SweptCurve) -> Plot:
    frequency, siemens = curve.smooth()
    swr = np.minimum(standing_wave_ratio(siemens, state["reference"]), 1e15)
    axis, x = frequency_axis(state, frequency)
    best = int(swr.argmin())
    # Far from a match the SWR is in the hundreds, which would flatten the part that matters.
    top = min(swr.max(), max(6, 3 * swr[best]))
    curves = [
        Curve("SWR", x, swr, dataclasses.replace(LINES[0], sets_range=False)),
        Curve("", x[[0, 0]], [1, top], _SPACER),
        Curve("SWR of 2", x[[0, -1]], [2, 2], MATCHED),
        working_frequency(state),
    ]
    note = (
        f"It is {swr_text(swr[0])} at {hertz(frequency[0], 5)} and {swr_text(swr[-1])} at "
        f"{hertz(frequency[-1], 5)}. Its lowest here is {swr_text(swr[best])}, at "
        f"{hertz(frequency[best])}."
    )
    return Plot(f"SWR on a {ohms(state['reference'])} line", axis, Axis("SWR"), curves, note)


def smith_plot(state: State, curve: SweptCurve, here: complex) -> Plot:
    """`here` is the admittance at the page's frequency."""
    frequency, siemens = curve.smooth()
    reference = state["reference"]
    gamma, mark = reflection(1 / siemens, reference), reflection([1 / here], reference)
    curves = [
        Curve("The sweep", gamma.real, gamma.imag, LINES[0]),
        Curve(f"Its start, {hertz(frequency[0])}", gamma.real[:1], gamma.imag[:1], _START),
        Curve(hertz(state["frequency"], 6), mark.real, mark.imag, MARK),
    ]
    axis, x = frequency_axis(state, frequency)
    readout = {axis.label: x, "R (Ω)": (1 / siemens).real, "X (Ω)": (1 / siemens).imag}
    return smith_chart(f"Smith chart for {ohms(reference)}", reference, curves, readout)


def circling_plot(state: State, curve: SweptCurve, here: complex) -> Plot:
    """A finite wire's admittance in the complex plane, around that of the same with no ends."""
    frequency, siemens = curve.smooth()
    endless, label = _without_ends(state)
    size, unit = scale_for(np.append(siemens, endless), "admittance")
    siemens, endless, mark = siemens / size, endless / size, np.array([here / size])
    curves = [
        Curve("This wire", siemens.real, siemens.imag, LINES[0]),
        Curve(label, endless.real, endless.imag, _ENDLESS),
        Curve(hertz(state["frequency"], 6), mark.real, mark.imag, MARK),
    ]
    axis, x = frequency_axis(state, frequency)
    return Plot(
        "Admittance in the complex plane",
        Axis(f"Conductance G ({unit})"),
        Axis(f"Susceptance B ({unit})"),
        curves,
        "As the frequency rises the echoes turn in phase, and carry the admittance round.",
        {axis.label: x, f"G ({unit})": siemens.real, f"B ({unit})": siemens.imag},
        equal_scales=True,
    )


def _without_ends(state: State) -> tuple[Complexes, str]:
    wire, label = fed_wire(state), f"Endless perfect {tube_or_rod(state)}"
    # With its image, a gap on the ground is twice as wide and has twice the voltage.
    images = 2 if wire.ground and has_usual_feed(wire) else 1
    endless = Wire(wire.radius, gap=images * wire.gap, solid=wire.solid)
    siemens = endless.admittance(frequencies(state, _ENDLESS_POINTS), surface=state["surface"])
    return images * siemens, f"{label} on this ground" if images == 2 else label


def _frequency_unit(state: State) -> tuple[float, str]:
    """A sweep that only just reaches 1 GHz reads better in MHz."""
    return scale_for(state["fmax"] / 2.5, "frequency")


def frequency_axis(state: State, frequency: Floats) -> tuple[Axis, Floats]:
    size, unit = _frequency_unit(state)
    return Axis(f"Frequency ({unit})", log=state["spacing"] == "log"), frequency / size


def working_frequency(state: State) -> Curve:
    """A guide at the page's frequency, if that is in the sweep."""
    if not state["fmin"] <= state["frequency"] <= state["fmax"]:
        return upright("", [])
    size, _ = _frequency_unit(state)
    return upright(hertz(state["frequency"], 6), state["frequency"] / size)


def _against_frequency(
    state: State, title: str, kind: str, frequency: Floats, parts: dict[str, Floats]
) -> Plot:
    axis, x = frequency_axis(state, frequency)
    # Ohms are read in the hundreds and thousands, so kΩ is kept for larger peaks.
    size, unit = scale_for(np.divide(list(parts.values()), 10 if kind == "resistance" else 1), kind)
    curves = [
        Curve(label, x, values / size, style)
        for (label, values), style in zip(parts.items(), LINES, strict=False)
    ]
    return Plot(
        f"{title} against frequency",
        axis,
        Axis(f"{title} ({unit})"),
        [*curves, working_frequency(state)],
        " ".join(_course(label, kind, frequency, values) for label, values in parts.items()),
    )


def _course(label: str, kind: str, frequency: Floats, values: Floats) -> str:
    """A curve in words: its ends if it stays between them, and otherwise its extremes."""
    first, last, least, most = (
        format_quantity(value, kind, 3).replace("-", "−")
        for value in (values[0], values[-1], values.min(), values.max())
    )
    if {least, most} == {first, last}:
        return f"{label} goes from {first} to {last}."
    low, high = (hertz(frequency[n], 3) for n in (values.argmin(), values.argmax()))
    return f"{label} is highest at {high}, with {most}, and lowest at {low}, with {least}."
