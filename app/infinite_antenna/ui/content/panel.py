"""The one panel that sets the antenna. It stands first in every view that has controls."""

from ..state.state import State
from ..state.wave_fields import DRIVE_GROUP
from ..state.wire_fields import ANTENNA_GROUP, WIRE_GROUP


class Folded(tuple[str, ...]):
    """The rows of a group that stays folded until it is wanted, or until something in it is set."""


PANEL: dict[str, tuple[str, ...]] = {
    ANTENNA_GROUP: ("frequency", "length ground", "radius diameter ka", "gap kg"),
    WIRE_GROUP: Folded(("conductivity solid", "load", "feed")),
    DRIVE_GROUP: Folded(("drive", "incidence amplitude", "voltage")),
}

_IN_RADIANS = ("ka", "kg", "kz", "kzmax")


def unused_in_panel(state: State) -> list[str]:
    """One box takes the thickness, and the sizes times k are for Kunz's tube."""
    inputs = ["radius" if "diameter" in state.typed else "diameter"]
    if state.is_real_wire and state.view != "series":
        inputs += _IN_RADIANS
    return [*(f"{name}-input" for name in inputs), "voltage" if state.wave else "incidence"]
