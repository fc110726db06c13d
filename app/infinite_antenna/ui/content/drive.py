"""What the views share about the choice between the generator and a plane wave."""

from markupsafe import Markup

from ...formats.incident_wave import check_incidence
from ..state.state import State
from . import markup


def check_wave(state: State) -> None:
    """Refuse a wave that cannot reach the page's wire."""
    if state.wave:
        check_incidence(state.wave.theta, state.wire, "the angle of arrival")


def generator_only(state: State) -> Markup:
    """What a view that cannot show a plane wave says when one is set."""
    if not state.wave:
        return Markup()
    words = "This view cannot show a plane wave, so here the generator drives the antenna. "
    return markup.paragraph(
        words + markup.offer("See what the wave induces", "view=current"), "warning"
    )
