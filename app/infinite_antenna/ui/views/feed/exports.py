"""The `feed` view's numbers, as files and as a table on the page."""

import functools
from collections.abc import Callable

from markupsafe import Markup
from numpy.typing import ArrayLike

from ....numerics.checks import Floats
from ....numerics.wire.frequency.figures_of_merit import (
    mean_power,
    reflection_coefficient,
    standing_wave_ratio,
)
from ....quantities.formatting import in_ohms
from ....results.feed import admittance_table, admittance_touchstone
from ....results.pattern import pattern_table
from ....results.power import decibels
from ....results.receiving import receiving_table
from ....results.scattering import scattering_table
from ....results.sweep import FeedSweep
from ....settings.analysis import FMAX, FMIN, POINTS, RECEIVER, REFERENCE, SURFACE
from ....settings.drive import VOLTAGE
from ....settings.sizes import FREQUENCY, KG
from ....writers.csv import csv_text, without_heading
from ...content.numbers import number_table
from ...content.plots import Plot
from ...content.stages import InStages, Stages
from ...content.view import Outputs
from ...content.wording import file_name
from ...state.state import State
from . import receiving
from .curve import SweptCurve
from .pattern import angles, radiating, scattered_wave
from .plots import frequency_axis
from .sweep import blocks_for, frequencies, gap_of, in_blocks, sweep_of


@InStages
def csv(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        if state.wave:
            sweep = sweep_of(state, frequency)
            return receiving_table(sweep, state.wave, state[REFERENCE], state[RECEIVER]).csv()
        if state.wire.is_plain and not state[KG]:
            return _delta_gap_csv(state, frequency)
        return admittance_table(sweep_of(state, frequency), state[REFERENCE]).csv()

    return _sweep_name(state, "csv"), (yield from _whole_file(state, export))


@InStages
def touchstone(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        return admittance_touchstone(sweep_of(state, frequency), state[REFERENCE])

    return _sweep_name(state, "s1p"), (yield from _whole_file(state, export))


def pattern(state: State) -> tuple[str, str]:
    name = file_name("pattern", state.wire, state[FREQUENCY])
    if wave := scattered_wave(state):
        return name, scattering_table(radiating(state), wave, angles(state)).csv()
    return name, pattern_table(radiating(state), angles(state)).csv()


def sweep_table(state: State, curve: SweptCurve, outputs: Outputs) -> Callable[[], Markup]:
    """Defer the sweep's table, which has a column for each plot of reception in `outputs`."""

    def make() -> Markup:
        frequency, siemens = curve.asked_for
        axis, x = frequency_axis(state, frequency)
        columns: dict[str, ArrayLike] = {
            axis.label: x,
            "R (Ω)": (1 / siemens).real,
            "X (Ω)": (1 / siemens).imag,
            f"SWR on {in_ohms(state[REFERENCE])}": standing_wave_ratio(siemens, state[REFERENCE]),
            "S11 (dB)": decibels(reflection_coefficient(siemens, state[REFERENCE])),
            "G (mS)": 1e3 * siemens.real,
            "B (mS)": 1e3 * siemens.imag,
        }
        for name in receiving.PLOTS:
            if isinstance(plot := outputs.get(name), Plot):
                columns |= dict(list(plot.readout.items())[1:])
        note = ""
        if x.size < state[POINTS]:
            note = f"It has {x.size:,} points, as the plots do. The CSV has all {state[POINTS]:,}."
        return number_table("The sweep", columns, note)

    return functools.cache(make)


def _sweep_name(state: State, suffix: str) -> str:
    return file_name("feed", state.wire, state[FMIN], state[FMAX], suffix=suffix)


def _whole_file(state: State, export: Callable[[Floats], str]) -> Stages[str]:
    frequency = frequencies(state, state[POINTS])
    count = blocks_for(state, frequency.size)
    first, *others = yield from in_blocks("Sweeping", frequency, count, export)
    return first + "".join(map(without_heading, others))


def _delta_gap_csv(state: State, frequency: Floats) -> str:
    """Write a delta gap's conductance and power, and the admittance of the stand-in gap."""
    wire, voltage, surface = state.wire, state[VOLTAGE], state[SURFACE]
    stand_in = sweep_of(state, frequency).admittance
    inputs = FeedSweep.of(wire, frequency, surface=surface).inputs()
    inputs |= {"voltage_V": voltage, "stand_in_gap_m": gap_of(state)}
    outer = wire.current(frequency, wire.feed, surface="outer").real
    columns = {
        "frequency_Hz": frequency,
        "conductance_S": wire.current(frequency, wire.feed, surface=surface).real,
        "radiated_power_W": mean_power(outer, voltage),
        "stand_in_conductance_S": stand_in.real,
        "stand_in_susceptance_S": stand_in.imag,
    }
    return csv_text("Conductance of a delta gap", inputs, columns)
