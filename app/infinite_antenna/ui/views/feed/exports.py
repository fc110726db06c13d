"""What the `feed` view hands over: its files, and the code that gives its result."""

import math
from collections.abc import Callable

from ....formats.csv_writer import csv_text, without_heading
from ....formats.incident_wave import IncidentWave
from ....numerics.checks import Floats
from ....numerics.endless.current import current
from ....numerics.endless.radiation import radiated_power
from ....results.feed import admittance_csv, admittance_touchstone
from ....results.pattern import pattern_csv
from ....results.receiving import receiving_table
from ....results.scattering import scattering_table
from ....results.sweep import Sweep
from ...content import snippets
from ...content.snippets import call, number
from ...content.stages import InStages, Stages
from ...content.view import Code
from ...state.state import State
from .pattern import angles, radiating, scattered_wave
from .sweep import blocks_for, fed_wire, frequencies, gap_of, in_blocks, sweep_of

_RECEIVED_PER_BLOCK = 4


@InStages
def csv(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        if state.wave:
            sweep = sweep_of(state, frequency)
            return receiving_table(sweep, state.wave, state["reference"]).csv()
        if state.wire.is_plain and not state["kg"]:
            return _delta_gap_csv(state, frequency)
        return admittance_csv(sweep_of(state, frequency), state["reference"])

    return "feed.csv", (yield from _whole_file(state, export, receives=bool(state.wave)))


@InStages
def touchstone(state: State) -> Stages[tuple[str, str]]:
    def export(frequency: Floats) -> str:
        return admittance_touchstone(sweep_of(state, frequency), state["reference"])

    return "feed.s1p", (yield from _whole_file(state, export))


def pattern(state: State) -> tuple[str, str]:
    if wave := scattered_wave(state):
        return "pattern.csv", scattering_table(radiating(state), wave, angles(state)).csv()
    return "pattern.csv", pattern_csv(radiating(state), angles(state))


def code(state: State) -> Code:
    wire, reference = fed_wire(state), number(state["reference"])
    spread = "np.geomspace" if state["spacing"] == "log" else "np.linspace"
    ends, surface = (state["fmin"], state["fmax"]), snippets.surface_keyword(state)
    python = snippets.script(
        snippets.wire_source(wire),
        call(f"frequency = {spread}", *map(number, ends), str(state["points"])),
        call("impedance = wire.impedance", "frequency", **surface),
        f"reflection = abs((impedance - {reference}) / (impedance + {reference}))",
        "swr = (1 + reflection) / (1 - reflection)",
        call("at_frequency = wire.impedance", number(state["frequency"]), **surface),
        'print(at_frequency, "ohm")',
        *(_receiving_source(state, state.wave) if state.wave else ()),
    )
    grid = ":".join([*map(snippets.frequency_option, ends), str(state["points"])])
    options: snippets.Options = {"frequency": grid, "log": state["spacing"] == "log"}
    options |= snippets.wire_options(wire) | snippets.drive_options(state, wire)
    if state["reference"] != 50 and not state.is_kunz_tube:
        options["reference"] = reference
    return Code(python, snippets.command("admittance", options))


def _receiving_source(state: State, wave: IncidentWave) -> list[str]:
    reference = number(state["reference"])
    impedance = "impedance" if state["surface"] == "total" else "wire.impedance(frequency)"
    lines = [
        snippets.wave_source(wave),
        "length = wire.effective_length(frequency, wave.theta)",
        f"per_field = length * {reference} / ({reference} + {impedance})",
        "antenna_factor = -20 * np.log10(abs(per_field))  # dB/m",
        f"voltage = {snippets.times(wave.amplitude)}per_field  # peak",
        f"power = abs(voltage) ** 2 / (2 * {reference})",
    ]
    if math.isfinite(state["length"]):
        lines.append("echo = wire.far_field(frequency, wave.theta, source=wave)")
        lines.append("cross_section = 4 * np.pi * abs(echo) ** 2  # square metres")
    return lines


def _whole_file(
    state: State, export: Callable[[Floats], str], *, receives: bool = False
) -> Stages[str]:
    frequency = frequencies(state, state["points"])
    count = blocks_for(state, frequency.size)
    if receives:
        count = math.ceil(frequency.size / _RECEIVED_PER_BLOCK)
    first, *others = yield from in_blocks("Sweeping", frequency, count, export)
    return first + "".join(map(without_heading, others))


def _delta_gap_csv(state: State, frequency: Floats) -> str:
    """The conductance and the power, which are finite, and the admittance of the stand-in gap."""
    voltage, surface = state["voltage"], state["surface"]
    delta = Sweep(frequency=frequency, radius=state["radius"], gap=0.0, surface=surface)
    stand_in = sweep_of(state, frequency).admittance
    inputs = delta.inputs() | {"voltage_V": voltage, "stand_in_gap_m": gap_of(state)}
    columns = {
        "frequency_Hz": frequency,
        "conductance_S": current(delta.ka, 0.0, surface=surface).real,
        "radiated_power_W": radiated_power(delta.ka, voltage=voltage),
        "stand_in_conductance_S": stand_in.real,
        "stand_in_susceptance_S": stand_in.imag,
    }
    return csv_text("Conductance of a delta gap", inputs, columns)
