"""A drawing of the antenna. Places along it are to scale; its thickness and its gap are not."""

from markupsafe import Markup

from ....formats.incident_wave import describe_wave
from ....formats.wire_text import describe_wire
from ...state.state import State
from ..markup import join
from .drive import generator, plane_wave, receiver, short
from .wire import body, gap_place


def sketch(state: State, *, receiving: bool = False) -> Markup:
    """The content of a view's place "drawing".

    In a plane wave the gap is shorted, or if it is `receiving` has the receiver across it.
    """
    wire, wave = state.wire, state.wave
    gap, subject = gap_place(wire, state.wavelength), describe_wire(wire)
    if wave:
        across = receiver(state["reference"], gap) if receiving else short(gap)
        drive = [*across, *plane_wave(wave, gap)]
        subject = f"{describe_wire(wire, without='feed')}, in {describe_wave(wave)}"
    else:
        drive = [*generator(wire, state["voltage"], gap)]
    svg = Markup('<svg class="drawing" viewBox="0 0 520 142" role="img" aria-label="{}">{}</svg>')
    return svg.format(f"A drawing of {subject}.", join([*body(wire, state.wavelength), *drive]))
