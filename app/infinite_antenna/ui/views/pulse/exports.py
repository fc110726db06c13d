"""A pulse on a wire as files and as code, at full accuracy."""

import numpy as np

from ....numerics.pulses.sampled import Sampled
from ...content import snippets
from ...content.snippets import call, number
from ...content.stages import Stages
from ...content.view import Code
from ...state.state import State
from .passes import Pass
from .scene import scene_of
from .summary import echo_path

_MAKING = "Making the file"
_FINER = 10
"""The code has so many times for each of a file's, so that its largest value is the peak."""

_PRINT_PEAK = """
def print_peak(values, unit):
    n = abs(values).argmax()
    print(values[n], unit, "at", t[n], "s")

for row in current:
    print_peak(row, "A")"""


def current_csv(state: State) -> Stages[tuple[str, str]]:
    response = yield from Pass(scene_of(state).at_points()).stages(_MAKING)
    return "pulse.csv", response.current_table().csv()


def radiated_csv(state: State) -> Stages[tuple[str, str]]:
    response = yield from Pass(scene_of(state).toward_angle()).stages(_MAKING)
    return "radiated-pulse.csv", response.field_table().csv()


def code(state: State) -> Code:
    scene = scene_of(state)
    wire, excitation, t = scene.wire, scene.excitation, scene.at_points().t
    pulse, wave, keywords = excitation.pulse, excitation.wave, {}
    options = snippets.wire_options(wire) | snippets.drive_options(state, wire)
    options["surface"] = scene.surface != "total" and scene.surface

    if isinstance(pulse, Sampled):
        samples = call("samples = np.loadtxt", '"waveform.csv"', delimiter='","')
        source = f"{samples}  # two bare columns, in SI units\npulse = ia.Sampled(*samples.T)"
        options["waveform"] = excitation.name
    else:
        constants = {name: number(seconds) for name, seconds in vars(pulse).items()}
        source = call(f"pulse = ia.{type(pulse).__name__}", *constants.values())
        options |= {name: seconds + "s" for name, seconds in constants.items()}
    if wave:
        keywords["source"] = "wave"
    if excitation.delay:
        options["delay"] = number(excitation.delay) + "s"
    if excitation.bandwidth:
        keywords["bandwidth"] = number(excitation.bandwidth)
        options["bandwidth"] = snippets.frequency_option(excitation.bandwidth)
    if wire.is_plain and not (wire.gap or wave or excitation.bandwidth):
        options["surface"] = scene.surface
    options["z"] = ",".join(number(z) + "m" for z in scene.points)
    options["t"] = f"{number(t[0])}s:{number(t[-1])}s:{len(t)}"

    since = f"t - {number(excitation.delay)}" if excitation.delay else "t"
    response = f"{snippets.times(excitation.strength)}wire"
    lines = [
        snippets.wire_source(wire),
        snippets.wave_source(wave) if wave else "",
        source,
        f"z = np.array([{', '.join(map(number, scene.points))}])",
        f"t = np.linspace({number(t[0])}, {number(t[-1])}, {_FINER * (len(t) - 1) + 1})",
        call(
            f"current = {response}.pulse_response",
            *("z[:, None]", since, "pulse"),
            **snippets.surface_keyword(state) | keywords,
        ),
    ]
    lines.append(_PRINT_PEAK)
    if scene.theta is not None:
        theta = f"np.radians({number(round(np.degrees(scene.theta), 12))})"
        lines.append(call(f"field = {response}.radiated_pulse", theta, since, "pulse", **keywords))
        lines.append('print_peak(field, "V")')
    for n, load in enumerate(wire.loads):
        if callable(load.impedance):
            lines.append(f"# The command gives the voltage across load {n + 1}.")
            continue
        through = call(f"through = {response}.pulse_response", "across", since, "pulse", **keywords)
        lines += [
            f"load = wire.loads[{n}]",
            "across = load.z + load.width * np.linspace(-0.475, 0.475, 20)[:, None]",
            through,
            'print_peak(load.impedance.real * through.mean(axis=0), "V")',
        ]
    if way := echo_path(scene):
        lines.append(f'print("An echo takes", 2 * {number(way[0])} / 299792458, "s")')
    return Code(snippets.script(*lines), snippets.command("pulse", options))
