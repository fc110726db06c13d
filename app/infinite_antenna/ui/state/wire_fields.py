"""The settings that turn Kunz's endless tube into a real wire."""

from collections.abc import Mapping

from ...formats.quantities import format_quantity
from ...formats.wire_text import (
    default_load_width,
    gap_middle,
    parse_conductivity,
    parse_feed,
    parse_length,
    parse_loads,
)
from ...numerics.wire import Wire
from .setting import SWITCH, Field, Slider

ENDLESS = "endless"

WIRE_GROUP = "Length, material and loads"
"""The title of the group of controls that sets a real wire. It is folded until it is wanted."""

WIRE_ROWS = ("length", "diameter conductivity", "ground", "feed", "load")
"""The rows of that group."""


class LengthSlider(Slider):
    """It runs in wavelengths, finely enough to pass through a resonance, and ends at "endless"."""

    @property
    def step(self) -> float:
        return 0.005

    def text(self, position: float) -> str:
        if position > self.position(self.high) - self.step / 2:
            return ENDLESS
        return f"{format_quantity(10**position, 'number', 3)} λ"


WIRE_FIELDS = {
    "length": Field(
        "Length",
        ENDLESS,
        slider=LengthSlider(0.1, 10),
        hint="Such as 10.3 m, 33 ft, 0.5 wl or endless.",
        unit="m",
    ),
    "ground": Field("Stands on a perfect ground", "off", choices=SWITCH),
    "feed": Field(
        "Feed position",
        "",
        hint="Blank for the centre or the base. Or its z, or 33% of the way up.",
        unit="m",
    ),
    "conductivity": Field(
        "Material", "perfect", parse_conductivity, hint="Such as 14 AWG, and copper or 5.8e7 S/m."
    ),
    "load": Field("Loads", "", hint="Such as 10 uH @ 2 m; 50 - j30 @ -1 m"),
}
"""In the order in which each can be judged, given those before it."""


def read_wire(texts: Mapping[str, str], wavelength: float, radius: float, gap: float) -> Wire:
    """The wire of this radius and gap, with the `texts` of those fields that were typed."""
    text = {name: texts.get(name, field.default) for name, field in WIRE_FIELDS.items()}
    label = {name: field.label for name, field in WIRE_FIELDS.items()}
    length = parse_length(text["length"], label["length"], wavelength)
    ground = WIRE_FIELDS["ground"].read(text["ground"], "Ground")
    feed = None
    if text["feed"]:
        feed = parse_feed(text["feed"], label["feed"], wavelength, length, ground)
        feed = gap_middle(feed, gap, length, ground)
    return Wire(
        radius,
        length,
        gap=gap,
        feed=feed,
        conductivity=parse_conductivity(text["conductivity"], label["conductivity"]),
        ground=ground,
        loads=parse_loads(text["load"], label["load"], wavelength, default_load_width(radius, gap)),
    )
