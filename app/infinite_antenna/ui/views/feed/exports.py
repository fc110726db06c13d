"""The files that the `feed` view hands over."""

from collections.abc import Callable

from ....numerics.checks import Floats
from ....numerics.endless.current import current
from ....numerics.endless.radiation import radiated_power
from ....results.feed import admittance_csv, admittance_touchstone
from ....results.pattern import pattern_csv
from ....results.receiving import receiving_table
from ....results.scattering import scattering_table
from ....results.sweep import FeedSweep
from ....writers.csv import csv_text, without_heading
from ...content.stages import InStages, Stages
from ...state.state import State
from .pattern import angles, radiating, scattered_wave
from .sweep import blocks_for, frequencies, gap_of, in_blocks, sweep_of


@InStages
def csv(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        if state.wave:
            sweep = sweep_of(state, frequency)
            return receiving_table(sweep, state.wave, state["reference"]).csv()
        if state.wire.is_plain and not state["kg"]:
            return _delta_gap_csv(state, frequency)
        return admittance_csv(sweep_of(state, frequency), state["reference"])

    return "feed.csv", (yield from _whole_file(state, export))


@InStages
def touchstone(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        return admittance_touchstone(sweep_of(state, frequency), state["reference"])

    return "feed.s1p", (yield from _whole_file(state, export))


def pattern(state: State) -> tuple[str, str]:
    if wave := scattered_wave(state):
        return "pattern.csv", scattering_table(radiating(state), wave, angles(state)).csv()
    return "pattern.csv", pattern_csv(radiating(state), angles(state))


def _whole_file(state: State, export: Callable[[Floats], str]) -> Stages[str]:
    frequency = frequencies(state, state["points"])
    count = blocks_for(state, frequency.size)
    first, *others = yield from in_blocks("Sweeping", frequency, count, export)
    return first + "".join(map(without_heading, others))


def _delta_gap_csv(state: State, frequency: Floats) -> str:
    """The conductance and the power, which are finite, and the admittance of the stand-in gap."""
    voltage, surface = state["voltage"], state["surface"]
    delta = FeedSweep.of(state.wire, frequency, surface=surface)
    stand_in = sweep_of(state, frequency).admittance
    inputs = delta.inputs() | {"voltage_V": voltage, "stand_in_gap_m": gap_of(state)}
    columns = {
        "frequency_Hz": frequency,
        "conductance_S": current(delta.columns["ka"], 0.0, surface=surface).real,
        "radiated_power_W": radiated_power(delta.columns["ka"], voltage=voltage),
        "stand_in_conductance_S": stand_in.real,
        "stand_in_susceptance_S": stand_in.imag,
    }
    return csv_text("Conductance of a delta gap", inputs, columns)
