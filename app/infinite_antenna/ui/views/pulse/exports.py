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

_MAKING = "Making the file"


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
        f"t = np.linspace({number(t[0])}, {number(t[-1])}, {len(t)})",
        call(
            f"current = {response}.pulse_response",
            *("z[:, None]", since, "pulse"),
            **snippets.surface_keyword(state) | keywords,
        ),
    ]
    if scene.theta is not None:
        theta = f"np.radians({number(round(np.degrees(scene.theta), 12))})"
        lines.append(call(f"field = {response}.radiated_pulse", theta, since, "pulse", **keywords))
    python = snippets.script(*lines, 'print(abs(current).max(axis=1), "A")')
    return Code(python, snippets.command("pulse", options))
