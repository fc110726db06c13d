"""The `feed` view: what the generator sees, and where the power goes."""

import dataclasses
import math

import numpy as np
from markupsafe import Markup

from ...formats.csv_writer import csv_text
from ...formats.quantities import format_quantity
from ...numerics.checks import Floats, InputError
from ...numerics.constants import KG_MAX
from ...numerics.endless.admittance import admittance
from ...numerics.endless.current import current
from ...numerics.endless.radiation import mean_power, pattern_db, radiated_power
from ...numerics.wavenumber import wavenumber
from ...results.feed import admittance_csv, admittance_touchstone
from ...results.pattern import pattern_csv
from ...results.sweep import Sweep
from ..content import markup
from ..content.plots import LINES, MARK, Axis, Curve, Plot, scale_for
from ..content.polar import polar_plot
from ..content.sampling import carries_modes
from ..content.view import ANTENNA, Outputs, View
from ..content.wording import describe_antenna, phasor
from ..state.state import State

_MOST_DRAWN = 1000
_NEAREST_DEGREES = 0.5
_INFINITE = "A delta gap has infinite susceptance, so only its conductance is finite."


def draw(state: State) -> Outputs:
    frequency = _frequencies(state, min(state["points"], _MOST_DRAWN))
    size, unit = scale_for(frequency, "frequency")
    axis, x = Axis(f"Frequency ({unit})", log=state["spacing"] == "log"), frequency / size
    sweep = _sweep(state, frequency)
    if state["kg"]:
        power = sweep.radiated_power
        if state["quantity"] == "admittance":
            parts = {"Conductance G": sweep.admittance.real, "Susceptance B": sweep.admittance.imag}
            title, kind = "Admittance", "admittance"
        else:
            parts = {"Resistance R": sweep.impedance.real, "Reactance X": sweep.impedance.imag}
            title, kind = "Impedance", "resistance"
    else:
        conductance, power = _delta_gap(sweep)
        parts, title, kind = {"Conductance G": conductance}, "Admittance", "admittance"
    plot = _against_frequency(title, kind, axis, x, parts)
    if carries_modes(dataclasses.replace(state.antenna, ka=float(sweep.ka.max()))):
        spikes = (
            " At each waveguide cut-off the admittance is infinite, and the plot only samples it."
        )
        plot = dataclasses.replace(plot, note=plot.note + spikes)
    return {
        "summary": _summary(state),
        "sweep": plot,
        "power": _against_frequency("Radiated power", "power", axis, x, {"Mean power": power}),
        "susceptance": _against_gap(state),
        "pattern": _pattern(state),
    }


def _frequencies(state: State, count: int) -> Floats:
    if state["fmin"] >= state["fmax"]:
        low, high = state.text("fmin"), state.text("fmax")
        raise InputError(f"the sweep must rise in frequency; got {low} to {high}")
    spread = np.geomspace if state["spacing"] == "log" else np.linspace
    return spread(state["fmin"], state["fmax"], count)


def _sweep(state: State, frequency: Floats) -> Sweep:
    antenna = {name: state[name] for name in ("radius", "gap", "surface", "voltage")}
    return Sweep(frequency=frequency, **antenna)


def _delta_gap(sweep: Sweep) -> tuple[Floats, Floats]:
    """The conductance and the radiated power, which are finite even with no gap."""
    conductance = current(sweep.ka, 0.0, surface=sweep.surface).real
    return conductance, radiated_power(sweep.ka, voltage=sweep.voltage)


def _against_frequency(
    title: str, kind: str, axis: Axis, x: Floats, parts: dict[str, Floats]
) -> Plot:
    size, unit = scale_for(list(parts.values()), kind)
    curves = [
        Curve(label, x, values / size, style)
        for (label, values), style in zip(parts.items(), LINES, strict=False)
    ]
    ends = (
        f"{label} goes from {format_quantity(y[0], kind, 3)} to {format_quantity(y[-1], kind, 3)}."
        for label, y in parts.items()
    )
    return Plot(
        f"{title} against frequency", axis, Axis(f"{title} ({unit})"), curves, " ".join(ends)
    )


def _against_gap(state: State) -> Plot:
    ka, kg = state["ka"], state["kg"]
    here = [kg] if kg > 1e-15 else []
    span = [min(ka / 1000, 1e-3), min(10 * ka, 2.0), *here]
    gaps = np.minimum(np.geomspace(min(span), max(span), 60), KG_MAX)
    susceptance = admittance(ka, np.append(gaps, here), surface=state["surface"]).imag
    size, unit = scale_for(susceptance, "admittance")
    metres = np.append(gaps, here) / wavenumber(state["frequency"])
    curves = [
        Curve("Susceptance B", metres[:60] * 1e3, susceptance[:60] / size, LINES[1]),
        Curve("This gap" * len(here), metres[60:] * 1e3, susceptance[60:] / size, MARK),
    ]
    step = susceptance[0] - np.interp(math.log(10 * gaps[0]), np.log(gaps), susceptance[:60])
    return Plot(
        f"Susceptance against gap, at {state.text('frequency')}",
        Axis("Gap (mm)", log=True),
        Axis(f"Susceptance ({unit})"),
        curves,
        f"Each tenfold narrowing of a small gap adds {format_quantity(step, 'admittance', 3)}.",
    )


def _angles() -> Floats:
    """From the axis, as close to it as is drawn. Fine enough for the lobes of the widest gap."""
    return np.arange(_NEAREST_DEGREES, 180, _NEAREST_DEGREES) * (math.pi / 180)


def _pattern(state: State) -> Plot:
    theta = _angles()
    decibels = pattern_db(state["ka"], theta, kg=state["kg"])
    return dataclasses.replace(
        polar_plot(
            f"Far field at {state.text('frequency')}", theta, decibels, "dB above broadside"
        ),
        note=(
            "The antenna is upright. The field has no limit toward its axis, though the power is "
            f"finite; the curve stops {_NEAREST_DEGREES:g}° short of it, at {decibels[0]:+.1f} dB."
        ),
    )


def _summary(state: State) -> Markup:
    antenna = state.antenna
    at = f"At {format_quantity(state['frequency'], 'frequency', 6)}"
    watts = radiated_power(antenna.ka, kg=antenna.kg, voltage=antenna.voltage)
    radiates = f"{state.text('voltage')} radiates {format_quantity(watts, 'power')}"
    if carries_modes(antenna):
        inner = (
            admittance(antenna.ka, antenna.kg, surface="inner")
            if antenna.kg
            else current(antenna.ka, 0.0, surface="inner")
        )
        guided = format_quantity(float(mean_power(inner.real, antenna.voltage)), "power")
        radiates += f" and sends {guided} down the inside of the tube"
    if not antenna.kg:
        conductance = current(antenna.ka, 0.0, surface=antenna.surface).real
        lead = (
            f"{at} the conductance is {format_quantity(conductance, 'admittance')}, and {radiates}."
        )
        gap = format_quantity(state["radius"] / 5, "length", 1)
        advice = markup.join([f"{_INFINITE} ", markup.offer(f"Use a gap of {gap}", f"gap={gap}")])
        return markup.paragraph(lead, "lead") + markup.paragraph(advice, "warning")
    siemens = complex(admittance(antenna.ka, antenna.kg, surface=antenna.surface))
    if not siemens:
        raise InputError("the admittance of this surface is zero to rounding")
    lead = f"{at} the generator sees {phasor(1 / siemens, 'resistance', 4)}, and {radiates}."
    values = {
        "Admittance": phasor(siemens, "admittance"),
        "Impedance": phasor(1 / siemens, "resistance"),
    }
    return markup.paragraph(lead, "lead") + markup.readings(values)


def csv(state: State) -> tuple[str, str]:
    frequency = _frequencies(state, state["points"])
    sweep = _sweep(state, frequency)
    if state["kg"]:
        return "feed.csv", admittance_csv(sweep)
    conductance, power = _delta_gap(sweep)
    inputs = sweep.inputs() | {"voltage_V": state["voltage"]}
    columns = {"frequency_Hz": frequency, "conductance_S": conductance, "radiated_power_W": power}
    return "feed.csv", csv_text("Conductance of a delta gap", inputs, columns)


def touchstone(state: State) -> tuple[str, str]:
    if not state["kg"]:
        raise InputError(f"{_INFINITE} Give the gap a width first")
    sweep = _sweep(state, _frequencies(state, state["points"]))
    return "feed.s1p", admittance_touchstone(sweep, state["reference"])


VIEW = View(
    title="Feed",
    question="What does the generator see, and where does the power go?",
    introduction=(
        "The admittance is the current averaged over the gap, divided by the voltage. "
        "A sweep keeps the radius and the gap fixed in metres."
    ),
    controls={
        "Antenna": (*ANTENNA, "gap kg", "voltage surface"),
        "Sweep": ("fmin fmax", "points spacing", "quantity", "reference"),
    },
    plots=("sweep", "power", "susceptance", "pattern"),
    texts=("summary",),
    draw=draw,
    downloads={
        "Download CSV": csv,
        "Download Touchstone": touchstone,
        "CSV of the pattern": lambda state: ("pattern.csv", pattern_csv(state.antenna, _angles())),
    },
    describe=describe_antenna,
    unused=lambda state: () if state["kg"] else ("quantity",),
)
