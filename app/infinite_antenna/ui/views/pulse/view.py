"""The `pulse` view: the current after a step or a pulse, on the endless tube or on any wire."""

import dataclasses
import math

from ....model.excitation import describe_excitation
from ....numerics.checks import InputError
from ....numerics.wire import Wire
from ....parsing.wire_text import describe_wire
from ....results.transient import Response
from ...content import markup
from ...content.sketch.subject import Subject, subject_of
from ...content.stages import InStages, Progress, Stages
from ...content.view import Code, Outputs, View
from ...content.wording import hertz, metres
from ...state.pulse_fields import PULSE_ROWS
from ...state.state import State
from ...state.waveform import unused_by_shape
from . import exports, tube
from .along import film_plot, map_plot
from .passes import Pass, Passes
from .records import record_plots
from .scene import scene_of
from .summary import summary

_RADIATED_CSV = "CSV of the radiated pulse"
_TUBE_PLOTS = ("pulse-current", "pulse-voltage")
_WIRE_PLOTS = ("film", "echoes", "wire-current", "load-voltage", "radiated", "wire-drive")
_ONLY_ON_A_WIRE = ("surface", "theta", "tmax", "delay", _RADIATED_CSV)

_last: list[Passes] = []
"""It is kept, since a new moment, angle or kind of axis needs no new solutions."""


def _is_on_tube(state: State) -> bool:
    """Whether the formula for the endless tube's delta gap gives the answer."""
    is_more = state["pulse"] == "sampled" or state["delay"] or state["bandwidth"]
    return state.is_kunz_tube and not is_more


@InStages
def draw(state: State) -> Stages[Outputs]:
    if _is_on_tube(state):
        return tube.draw(state)
    if state["pulse"] == "sampled" and state.waveform is None:
        # As an error, this would refuse the very choice that brings up the button for a file.
        return {
            "summary": markup.paragraph("Choose a file with the waveform, or drop it here.", "lead")
        }
    scene = scene_of(state)
    if not _last or _last[0].scene != scene:
        _last[:] = [Passes(scene)]
    passes = _last[0]

    def outputs(shown: Pass, response: Response) -> Outputs:
        return {
            "summary": summary(state, scene, passes, shown, response),
            "film": film_plot(scene, response, scene.moment(state["moment"])),
            "echoes": map_plot(scene, response),
            **record_plots(state, scene, response),
        }

    try:
        if sketch := passes.sketch(scene.theta):
            rough = yield from sketch.stages("Following the pulse")
            yield Progress("Refining", 0.0, outputs(sketch, rough))
        return outputs(passes.final, (yield from passes.final.stages("Refining")))
    except Exception:
        _last.clear()  # A pass that has failed cannot be taken up again.
        raise


@InStages
def csv(state: State) -> Stages[tuple[str, str]]:
    if _is_on_tube(state):
        return tube.csv(state)
    return (yield from exports.current_csv(state))


@InStages
def radiated_csv(state: State) -> Stages[tuple[str, str]]:
    if _is_on_tube(state):
        raise InputError("give the wire a length, to have its radiated pulse")
    return (yield from exports.radiated_csv(state))


def code(state: State) -> Code:
    return tube.code(state) if _is_on_tube(state) else exports.code(state)


def describe(state: State) -> str:
    if _is_on_tube(state):
        return tube.describe(state)
    scene = scene_of(state)
    gap = f"gap {metres(scene.wire.gap)}" if scene.wire.gap else "delta gap"
    parts = [describe_wire(scene.wire), gap, describe_excitation(scene.excitation)]
    if bandwidth := Passes(scene).final.bandwidth:
        parts.append(f"bandwidth {hertz(bandwidth)}")
    return f"On {', '.join(parts)}"


def _subject(state: State) -> Subject:
    subject = subject_of(state)
    return (
        dataclasses.replace(subject, wire=Wire(state["radius"])) if _is_on_tube(state) else subject
    )


def unused(state: State) -> list[str]:
    parts = list(unused_by_shape(state))
    if state["pulse"] != "sampled":
        parts.append("waveform")
    if _is_on_tube(state):
        return [*parts, *_ONLY_ON_A_WIRE]
    # Plots that will not come must not be waited for.
    parts += _TUBE_PLOTS
    if not state.wire.loads:
        parts.append("load-voltage")
    if state.wave and math.isinf(state.wire.length):
        parts += ["radiated", "theta", _RADIATED_CSV]
    return parts


VIEW = View(
    title="Pulse",
    question="What does a step or a pulse do?",
    introduction=(
        "A pulse leaves the gap at the speed of light. On the endless tube it fades only as the "
        "logarithm of the distance. On a wire with ends it bounces: pick one, and press Play."
    ),
    controls={
        "Pulse": (*PULSE_ROWS, "distances"),
        "Plots": ("theta", "tmax moment", "delay bandwidth", "surface", "clock", "timescale"),
    },
    plots=_TUBE_PLOTS + _WIRE_PLOTS,
    texts=("summary",),
    draw=draw,
    downloads={"Download CSV": csv, _RADIATED_CSV: radiated_csv},
    describe=describe,
    subject=_subject,
    hints={"frequency": "A pulse has none. This is for sizes in λ, and for fixed reactances."},
    later=("Plots",),
    unused=unused,
    code=code,
    manual="page.md#pulse",
)
