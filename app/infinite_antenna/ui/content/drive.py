"""What the views share about the choice between the generator and a plane wave."""

import math
from urllib.parse import urlencode

from markupsafe import Markup

from ...model.incident_wave import check_incidence
from ...numerics.pulses.waveforms import HEMP_PEAK
from ..state.state import State
from . import markup


def check_wave(state: State) -> None:
    """Refuse a wave that cannot reach the page's wire."""
    if state.wave:
        check_incidence(state.wave.theta, state.wire, "the angle of arrival")


def only_the_shape(state: State) -> Markup:
    """What the Pulse view says of a HEMP that is not the standard's wave."""
    is_standard = state.wave and math.isclose(abs(state.strength), HEMP_PEAK, rel_tol=1e-3)
    if state["pulse"] != "hemp" or is_standard:
        return Markup()
    words = "This has only the shape of a HEMP, which is a plane wave of 50 kV/m. "
    wave = urlencode({"drive": "wave", "amplitude": "50 kV/m"})
    return markup.paragraph(words + markup.offer("Use that wave", wave), "warning")


def generator_only(state: State) -> Markup:
    """What a view that cannot show a plane wave says when one is set."""
    if not state.wave:
        return Markup()
    words = "This view cannot show a plane wave, so here the generator drives the antenna. "
    return markup.paragraph(
        words + markup.offer("See what the wave induces", "view=current"), "warning"
    )
