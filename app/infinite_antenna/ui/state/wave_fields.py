"""The settings that put a plane wave in the generator's place."""

import math
import re

from ...model.incident_wave import parse_amplitude, parse_incidence
from .setting import Field, Slider

DRIVE_GROUP = "Generator or plane wave"
"""The title of the group of controls. It is folded until it is wanted."""

BROADSIDE = "90°"


class AngleField(Field):
    """A bare number is in radians, as everywhere, unless it is too large to be."""

    def tidy(self, text: str) -> str:
        text = text.strip()
        is_in_degrees = re.fullmatch(r"\d+(?:\.\d*)?", text) and float(text) >= 4
        return f"{text}°" if is_in_degrees else super().tidy(text)


class AngleSlider(Slider):
    """It runs in whole degrees. With no angle, it stands at broadside."""

    def position(self, value: float | None) -> float:
        return 90.0 if value is None else math.degrees(value)

    def text(self, position: float) -> str:
        return f"{round(position)}°"


def _incidence(text: str, name: str) -> float | None:
    return parse_incidence(text, name) if text else None


WAVE_FIELDS = {
    # It only shows and sets whether there is an incidence, so it is never written in a link.
    "drive": Field(
        "Driven by", "generator", choices={"generator": "Its generator", "wave": "A plane wave"}
    ),
    "incidence": AngleField(
        "Angle of arrival",
        "",
        _incidence,
        slider=AngleSlider(0, math.pi, log=False),
        hint="From the +z axis, so 90° is broadside.",
        unit="rad",
    ),
    "amplitude": Field("Peak field", "1 V/m", parse_amplitude, unit="V/m"),
}
