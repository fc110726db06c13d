"""A drawing of the antenna. Places along it are to scale; its thickness and its gap are not."""

import functools

from markupsafe import Markup

from ....model.incident_wave import describe_wave
from ....numerics.wire import Load
from ....parsing.load_text import describe_impedance
from ....parsing.wire_text import describe_wire
from ..markup import join, paragraph
from .horizontal import horizontal
from .subject import Subject
from .upright import upright

_MOST_LOADS_LISTED = 3


@functools.lru_cache(maxsize=8)
def sketch(subject: Subject) -> Markup:
    """Draw the antenna that stands beside a view's question, and list its loads."""
    wire = subject.wire
    marks = upright(subject) if wire.ground else horizontal(subject)
    words = describe_wire(wire) if subject.has_size else "an endless tube"
    words += f", {subject.gap_words}"
    if subject.wave:
        words += f", in {describe_wave(subject.wave)}"
    svg = Markup('<svg class="drawing" viewBox="0 0 520 142" role="img" aria-label="{}">{}</svg>')
    return svg.format(f"A drawing of {words}.", join(marks)) + paragraph(_loads(subject), "note")


def _loads(subject: Subject) -> str:
    loads = subject.wire.loads
    words = [_load(subject, load) for load in loads[:_MOST_LOADS_LISTED]]
    if len(loads) > len(words):
        words.append(f"and {len(loads) - len(words)} more")
    return f"Z: {'; '.join(words)}" if words else ""


def _load(subject: Subject, load: Load) -> str:
    where = "the feed" if load.z == subject.wire.feed else f"z = {subject.place(load.z)}"
    return f"{describe_impedance(load.impedance)} at {where}, {subject.width(load.width)} wide"
