"""The one panel that sets the antenna. It stands first in every view that has controls."""

import math

from ...settings.drive import PULSE, RISE, SHAPE_TIMES, WIDTH
from ...settings.sizes import DIAMETER, SIZES
from ...settings.wire import FED_BY, WIRE_SETTINGS
from ..state.state import State

ANTENNA_GROUP = "Antenna"
WIRE_GROUP = "Material, loads and feed"
SURROUNDINGS_GROUP = "Insulation and medium"
DRIVE_GROUP = "Generator or plane wave"


class Folded(tuple[str, ...]):
    """The rows of a group that stays folded until it is wanted, or until something in it is set."""


_METAL = ("conductivity solid", "permeability wall")
_LOADS_AND_FEED = ("load", "fed_by", "coax", "frill", "feed")
_SURROUNDINGS = ("insulation", "loss_tangent", "medium")
_PLACED = " ".join(("length ground", *_METAL, *_LOADS_AND_FEED, *_SURROUNDINGS)).split()
_OTHER_PROPERTIES = [setting.name for setting in WIRE_SETTINGS if setting.name not in _PLACED]
_UNUSED_BY_FEED = {
    "gap": ("coax", "frill"),
    "coax": ("gap", "frill", "feed"),
    "frill": ("gap", "coax"),
}

PANEL: dict[str, tuple[str, ...]] = {
    ANTENNA_GROUP: ("frequency", "length ground", "radius diameter ka", "gap kg"),
    WIRE_GROUP: Folded((*_METAL, *_OTHER_PROPERTIES, *_LOADS_AND_FEED)),
    SURROUNDINGS_GROUP: Folded(_SURROUNDINGS),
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
    rows = ["voltage" if state.wave else "incidence"]
    if math.isinf(state.wire.conductivity):
        rows.append("permeability")
    rows += _UNUSED_BY_FEED[state[FED_BY]]
    if not state.wire.insulation:
        rows.append("loss_tangent")
    return [*(f"{name}-input" for name in inputs), *rows]


def unused_by_shape(state: State) -> list[str]:
    """Return those of `PULSE_ROWS`, by their first field, that the chosen shape has no use for."""
    return [time.name for time in (RISE, WIDTH) if time not in SHAPE_TIMES.get(state[PULSE], ())]
