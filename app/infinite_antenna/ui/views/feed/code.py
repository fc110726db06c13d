"""The code that gives the `feed` view's sweep, and each figure of its answer."""

import math

from ....model.incident_wave import IncidentWave
from ....settings.analysis import FMAX, FMIN, POINTS, REFERENCE, SPACING, SURFACE
from ....settings.drive import VOLTAGE
from ....settings.sizes import FREQUENCY, KA, KG
from ...content import snippets
from ...content.sampling import carries_modes
from ...content.snippets import call, number
from ...content.view import Code
from ...state.state import State
from .pattern import angles, peak
from .sweep import fed_wire


def code(state: State) -> Code:
    wire, reference = fed_wire(state), number(state[REFERENCE])
    spread = "np.geomspace" if state[SPACING] == "log" else "np.linspace"
    ends, surface = (state[FMIN], state[FMAX]), snippets.surface_keyword(state)
    lines = [
        snippets.wire_source(wire),
        f"line = {reference}  # ohm",
        "\n# The sweep, and after it the page's frequency",
        call(f"sweep = {spread}", *map(number, ends), str(state[POINTS])),
        f"f = {number(state[FREQUENCY])}",
        "frequency = np.append(sweep, f)",
        call("impedance = wire.impedance", "frequency", **surface),
        "reflection = abs((impedance - line) / (impedance + line))",
        "swr = (1 + reflection) / (1 - reflection)",
        'print(impedance[-1], "ohm,", 1 / impedance[-1], "S, SWR", swr[-1])',
    ]
    if state.wave:
        lines += _reception(state, state.wave)
    if not state.wire.is_plain:
        lines += _radiation_of_wire(state)
    elif not state.wave:
        lines += _radiation_of_tube(state)

    grid = ":".join([*map(snippets.frequency_option, ends), str(state[POINTS])])
    options: snippets.Options = {"frequency": grid, "log": state[SPACING] == "log"}
    options |= snippets.wire_options(wire) | snippets.drive_options(state, wire)
    if state.wave or not wire.is_plain:
        options |= snippets.changed_options(state, REFERENCE)
    return Code(snippets.script(*lines), snippets.command("admittance", options))


def _reception(state: State, wave: IncidentWave) -> list[str]:
    lines = [
        "\n# What a receiver gets",
        snippets.wave_source(wave),
        "length = wire.effective_length(frequency, wave.theta)",
        "per_field = 1 / wire.antenna_factor(frequency, wave.theta, line)",
        "antenna_factor = -20 * np.log10(per_field)",
        f"voltage = {snippets.times(wave.amplitude)}per_field",
        "power = voltage**2 / (2 * line)",
        'print(abs(voltage[-1]), "V peak,", power[-1], "W")',
        'print(antenna_factor[-1], "dB/m,", abs(length[-1]), "m")',
    ]
    if math.isfinite(state.wire.length):
        lines += [
            "cross_section = wire.cross_section(frequency, wave.theta)",
            'print(cross_section[-1], "m^2,", 10 * np.log10(cross_section[-1]), "dBsm")',
        ]
    return lines


def _radiation_of_wire(state: State) -> list[str]:
    lines = [
        "\n# Where the power goes",
        "conductance = wire.admittance(f).real",
        "efficiency = wire.efficiency(f)",
        'print("efficiency", efficiency)',
    ]
    if not state.wave:
        lines.append(f'print(efficiency * conductance * {_half_square(state)}, "W radiated")')
    if peak(state):
        count = 10 * (angles(state).size - 1) + 1
        lines += [
            f"degrees = np.linspace(0, {90 if state.wire.ground else 180}, {count})",
            "gain = wire.gain(f, np.radians(degrees))",
            "best = (gain / gain.max()).round(9).argmax()",
            'print(10 * np.log10(gain[best]), "dBi at", degrees[best], "degrees")',
        ]
    return lines


def _radiation_of_tube(state: State) -> list[str]:
    def conductance(surface: str) -> str:
        if state[KG]:
            return f'wire.admittance(f, surface="{surface}").real'
        return f'ia.current(ka, 0, surface="{surface}").real'

    lines = ["\n# Where the power goes"]
    if not state[KG]:
        lines.append(f"ka = {number(state[KA])}")
        lines.append(f'print({conductance(state[SURFACE])}, "S across a delta gap")')
    lines.append(f'print({conductance("outer")} * {_half_square(state)}, "W radiated")')
    if carries_modes(state.antenna):
        lines.append(f'print({conductance("inner")} * {_half_square(state)}, "W inside")')
    return lines


def _half_square(state: State) -> str:
    return f"{number(abs(state[VOLTAGE]))}**2 / 2"
