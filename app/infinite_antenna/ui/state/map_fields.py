"""The settings of the `field` view."""

import math

from ...parsing.quantities import parse_quantity
from ...quantities.units import PI
from .setting import Field, Slider, quantity

_POWER = quantity("power", 1e-18, 1e12)
_DEGREES = quantity("number", 0, 360)


def length_of(name: str, text: str, wavelength: float) -> float:
    """The `text` of one of this view's lengths, in metres."""
    return parse_quantity(text, "length", name=MAP_FIELDS[name].label, wavelength=wavelength)


def _length(text: str, name: str) -> str:
    """A length stays as text, since one in wavelengths follows the frequency."""
    parse_quantity(text, "length", name=name, wavelength=1.0)
    return text


def _optional_length(text: str, name: str) -> str:
    return _length(text, name) if text else ""


def _optional_power(text: str, name: str) -> float | None:
    return _POWER(text, name) if text else None


def _degrees(text: str, name: str) -> float:
    if any(unit in text.lower() for unit in ("rad", *PI)):
        text = f"{math.degrees(parse_quantity(text, 'angle', name=name)):.12g}"
    return float(_DEGREES(text.removesuffix("°").removesuffix("deg"), name))


MAP_FIELDS = {
    "rho": Field("Distance from axis", "0.5 λ", _length, unit="m"),
    "along": Field(
        "Position z", "", _optional_length, hint="A blank z is level with the feed.", unit="m"
    ),
    "power": Field(
        "Input power",
        "",
        _optional_power,
        hint="Such as 100 W. Or leave it blank, and give the voltage.",
        unit="W",
    ),
    "colours": Field(
        "Colours show",
        "electric",
        choices={
            "electric": "Electric field, |E|",
            "magnetic": "Magnetic field, |H|",
            "power": "Power flow",
        },
    ),
    "height": Field(
        "Height of the map", "", _optional_length, hint="Blank suits the antenna.", unit="m"
    ),
    "instant": Field("Instant ωt, in degrees", "0", _degrees, slider=Slider(0, 360, False)),
}
