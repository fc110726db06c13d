"""A pulse on a wire in words: its peaks, its first echo, and how exact the plots are."""

import math
from urllib.parse import urlencode

import numpy as np
from markupsafe import Markup

from ....model.incident_wave import ALONG_AXIS
from ....numerics.checks import Floats
from ....numerics.constants import SPEED_OF_LIGHT
from ....numerics.pulses.laplace import FULL
from ....numerics.pulses.waveforms import Gaussian
from ....quantities.formatting import format_quantity
from ....results.transient import Response, load_names
from ....settings.wire_settings import has_usual_feed
from ...content import markup
from ...content.drive import only_the_shape
from ...content.wording import hertz, metres
from ...state.state import State
from .passes import Pass, Passes
from .real_parts import what_was_replaced
from .records import point_names
from .scene import MAP_COLUMNS, Scene

_MOST_LOADS = 3


def summary(state: State, scene: Scene, passes: Passes, shown: Pass, response: Response) -> Markup:
    t, wave = response.request.t, scene.excitation.wave
    digits = 4 if shown.accuracy == FULL else 3 if shown is passes.final else 2

    def peak(row: Floats, kind: str) -> str:
        when, value = _peak(t, row)
        size = format_quantity(value, kind, digits).replace("-", "−")
        return f"{size}, at {_seconds(when)}" if value else size

    at_points = zip(point_names(scene), response.currents[MAP_COLUMNS:], strict=True)
    currents = [(name, peak(row, "current")) for name, row in at_points]
    across = zip(load_names(scene.wire)[:_MOST_LOADS], response.load_voltages, strict=False)
    loads = [(name, peak(row, "voltage")) for name, row in across]
    readings = [*currents, *((f"Across {name}", value) for name, value in loads)]
    if scene.theta is not None:
        field = peak(response.field_toward(scene.theta), "voltage")
        readings.append((f"r·E toward {format_quantity(scene.theta, 'angle')}", field))

    lead = f"{currents[0][0]} the current peaks at {currents[0][1]}. {_first_echo(scene)}".strip()
    if wave and wave.is_along_axis:
        lead = ALONG_AXIS
    elif wave and loads:
        lead = f"The voltage across {loads[0][0]} peaks at {loads[0][1]}."
    note = Markup(" ").join([_exactness(passes, shown), *_offers(scene)])
    is_blurred = shown is passes.final and shown.bandwidth != passes.wanted
    is_misleading = is_blurred and isinstance(scene.excitation.pulse, Gaussian)
    return markup.join(
        [
            markup.paragraph(lead, "lead"),
            markup.readings(readings),
            markup.paragraph(note, "warning" if is_misleading else "note"),
            only_the_shape(state),
            markup.paragraph(what_was_replaced(state), "warning"),
            markup.paragraph(_off_the_wire(scene), "warning"),
            markup.paragraph(_no_far_field(scene), "note"),
        ]
    )


def _peak(t: Floats, values: Floats) -> tuple[float, float]:
    """When the values are largest in size, and that value, from a quartic through five samples."""
    n = int(np.abs(values).argmax())
    if not 2 <= n < len(t) - 2:
        return t[n], values[n]
    near = np.linspace(-1, 1, 201)
    finer = np.vander(near, 5) @ np.linalg.solve(
        np.vander(np.arange(-2.0, 3)), values[n - 2 : n + 3]
    )
    best = np.abs(finer).argmax()
    return t[n] + near[best] * (t[1] - t[0]), finer[best]


def echo_path(scene: Scene) -> tuple[float, str] | None:
    """How far from the generator its pulse is first reflected, and by what."""
    wire = scene.wire
    if scene.excitation.wave or math.isinf(wire.length):
        return None
    below, above = (abs(end - wire.feed) for end in wire.span)
    # A feed against the ground and its image are one gap.
    is_at_base = wire.ground and has_usual_feed(wire)
    nearest, mirror = above, "the top" if wire.ground else "the nearer end"
    if below < above and not is_at_base:
        nearest, mirror = below, "the ground" if wire.ground else mirror
    elif below == above and not wire.ground:
        mirror = "the ends"
    return nearest, mirror


def _first_echo(scene: Scene) -> str:
    if not (path := echo_path(scene)):
        return ""
    nearest, mirror = path
    return f"An echo from {mirror} takes {_seconds(2 * nearest / SPEED_OF_LIGHT)} to come back."


def _exactness(passes: Passes, shown: Pass) -> str:
    if shown is not passes.final:
        return "This is a first, rough picture."
    sentences = []
    if shown.bandwidth != passes.wanted and shown.bandwidth:
        wanted = hertz(passes.wanted) if passes.wanted else "the whole pulse"
        sentences.append(
            f"To be quick, these results are seen through a bandwidth of {hertz(shown.bandwidth)}."
            f" The downloads have {wanted}, and so do plots of a shorter time."
        )
    elif shown.bandwidth:
        sentences.append(f"The pulse is seen through a bandwidth of {hertz(shown.bandwidth)}.")
    if shown.accuracy != FULL:
        sentences.append("Plots are within about 0.5% of the peak, and downloads are exact.")
    return " ".join(sentences) or "These are the largest values in the time that is plotted."


def _offers(scene: Scene) -> list[Markup]:
    if scene.wire.loads or (scene.wire.solid and not scene.wire.gap):
        return []
    return [markup.offer("Put 50 Ω in the gap", urlencode({"load": "50 Ω @ gap"}))]


def _off_the_wire(scene: Scene) -> str:
    if not scene.off_the_wire:
        return ""
    words = f"Your wire ends before {' and '.join(map(metres, scene.off_the_wire))}. "
    return words + markup.offer("Use distances on the wire", "distances=")


def _no_far_field(scene: Scene) -> str:
    if scene.theta is not None or not scene.angles:
        return ""
    reasons = ["the ground hides all beyond 90°"] if scene.wire.ground else []
    if math.isinf(scene.wire.length):
        reasons.append("an endless wire has no far field on its axis")
    return f"No radiated pulse is shown at that angle: {', and '.join(reasons)}."


def _seconds(time: float) -> str:
    return format_quantity(time, "time", 3).replace("-", "−")
