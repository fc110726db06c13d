"""The one panel that sets the antenna. It stands first in every view that has controls."""

from ...settings.drive import PULSE, RISE, SHAPE_TIMES, WIDTH
from ...settings.sizes import DIAMETER, SIZES
from ...settings.wire import CONDUCTIVITY, FEED, GROUND, LENGTH, LOAD, SOLID, WIRE_SETTINGS
from ..state.state import State

ANTENNA_GROUP = "Antenna"
WIRE_GROUP = "Material, loads and feed"
DRIVE_GROUP = "Generator or plane wave"


class Folded(tuple[str, ...]):
    """The rows of a group that stays folded until it is wanted, or until something in it is set."""


_PLACED = (LENGTH, GROUND, CONDUCTIVITY, SOLID, LOAD, FEED)
_OTHER_PROPERTIES = [setting.name for setting in WIRE_SETTINGS if setting not in _PLACED]

PANEL: dict[str, tuple[str, ...]] = {
    ANTENNA_GROUP: ("frequency", "length ground", "radius diameter ka", "gap kg"),
    WIRE_GROUP: Folded(("conductivity solid", *_OTHER_PROPERTIES, "load", "feed")),
    DRIVE_GROUP: Folded(("drive", "incidence amplitude", "voltage")),
}
"""The rows of each group, under its title. A row names its fields, with spaces between."""

PULSE_ROWS = ("pulse", "width", "rise decay")
"""The rows that give a pulse its shape, in the views that have one."""


def unused_in_panel(state: State) -> list[str]:
    """Return the parts to hide: one box takes the thickness, and sizes times k are for the tube."""
    inputs = ["radius" if DIAMETER.name in state.entries else "diameter"]
    if not state.wire.is_plain and state.view != "series":
        inputs += [size.product.name for size in SIZES]
    return [*(f"{name}-input" for name in inputs), "voltage" if state.wave else "incidence"]


def unused_by_shape(state: State) -> list[str]:
    """Return those of `PULSE_ROWS`, by their first field, that the chosen shape has no use for."""
    return [time.name for time in (RISE, WIDTH) if time not in SHAPE_TIMES.get(state[PULSE], ())]
