"""A drawing of the antenna. Places along it are to scale; its thickness and its gap are not."""

import functools

from markupsafe import Markup

from ....model.incident_wave import describe_wave
from ....numerics.wire import Load, Wire
from ....parsing.load_text import describe_impedance
from ....parsing.materials import describe_insulation, describe_medium
from ....parsing.wire_text import describe_wire
from ....quantities.formatting import in_metres, unbroken
from ..markup import join, paragraph
from .canvas import path
from .horizontal import horizontal
from .subject import Subject
from .upright import upright

_MOST_LOADS_LISTED = 3


@functools.lru_cache(maxsize=8)
def sketch(subject: Subject) -> Markup:
    """Draw the antenna that stands beside a view's question, with notes on what is in it."""
    wire = subject.wire
    marks = upright(subject) if wire.ground else horizontal(subject)
    words = describe_wire(wire) if subject.has_size else "an endless tube"
    words += f", {subject.gap_words}"
    if subject.wave:
        words += f", in {describe_wave(subject.wave)}"
    svg = Markup('<svg class="drawing" viewBox="0 0 520 142" role="img" aria-label="{}">{}</svg>')
    medium = path("M0 0h520v142H0z", "medium") if wire.medium else Markup()
    notes = paragraph(_surroundings(wire), "note") + paragraph(_loads(subject), "note")
    return svg.format(f"A drawing of {words}.", medium + join(marks)) + notes


def _surroundings(wire: Wire) -> str:
    parts = [
        wire.wall and f"wall {in_metres(wire.wall, 4)}",
        wire.insulation and describe_insulation(wire.insulation),
        wire.medium and f"in {describe_medium(wire.medium)}",
    ]
    return ", ".join(unbroken(part) for part in parts if part)


def _loads(subject: Subject) -> str:
    loads = subject.wire.loads
    words = [_load(subject, load) for load in loads[:_MOST_LOADS_LISTED]]
    if len(loads) > len(words):
        words.append(f"and {len(loads) - len(words)} more")
    return f"Z: {'; '.join(words)}" if words else ""


def _load(subject: Subject, load: Load) -> str:
    if subject.wire.aperture and load.z == subject.wire.feed:
        return f"{describe_impedance(load.impedance)} in the line"
    where = "the feed" if load.z == subject.wire.feed else f"z = {subject.place(load.z)}"
    return f"{describe_impedance(load.impedance)} at {where}, {subject.width(load.width)} wide"
