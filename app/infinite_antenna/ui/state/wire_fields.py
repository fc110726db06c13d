"""The settings that turn Kunz's endless tube into a real wire."""

from collections.abc import Mapping

from ...numerics.wire import Wire
from ...parsing.places import ParseContext
from ...parsing.wire_text import default_load_width
from ...quantities.formatting import format_quantity
from ...settings.wire_settings import SETTINGS, Setting, read_typed
from .setting import SWITCH, Field, Slider

ENDLESS = "endless"

ANTENNA_GROUP, WIRE_GROUP = "Antenna", "Material, loads and feed"
"""The titles of the groups of controls that set the antenna."""


class LengthSlider(Slider):
    """It runs in wavelengths, finely enough to pass through a resonance, and ends at "endless"."""

    @property
    def step(self) -> float:
        return 0.005

    def text(self, position: float) -> str:
        if position > self.position(self.high) - self.step / 2:
            return ENDLESS
        return f"{format_quantity(10**position, 'number', 3)} λ"


_SLIDERS = {"length": LengthSlider(0.1, 10)}
_PLACEHOLDERS = {"load": "none", "feed": "the centre, or the base"}


def _field(setting: Setting) -> Field:
    """It has no reader of its own, since `read_wire` reads all of these together."""
    return Field(
        setting.label,
        setting.usual_text,
        choices=setting.choices or (SWITCH if setting.is_switch else {}),
        slider=_SLIDERS.get(setting.name),
        hint=setting.hint,
        unit=setting.unit,
        placeholder=_PLACEHOLDERS.get(setting.name, ""),
    )


WIRE_FIELDS = {setting.name: _field(setting) for setting in SETTINGS}


def read_wire(texts: Mapping[str, str], wavelength: float, radius: float, gap: float) -> Wire:
    """The wire of this radius and gap, with the `texts` of those fields that were typed."""
    known = ParseContext(wavelength, gap, default_load_width(radius, gap))

    def called(setting: Setting) -> str:
        """A switch's label is a whole phrase, which would not do as the subject of a message."""
        return setting.name.capitalize() if setting.is_switch else label_of(setting.name, texts)

    return Wire(radius, gap=gap, **read_typed(texts, known, called))


def label_of(name: str, texts: Mapping[str, str]) -> str:
    """What one of these fields is called, given the `texts` of the others."""
    return "Height" if name == "length" and texts.get("ground") == "on" else WIRE_FIELDS[name].label
