"""The sliders that stand under some of the page's fields."""

import math
from dataclasses import dataclass

from ..quantities.formatting import format_quantity


@dataclass(frozen=True)
class Slider:
    """The part of a setting's range that its slider covers. Any other value can be typed."""

    low: float
    high: float
    log: bool = True
    kind: str = "number"
    """The kind of quantity, whose unit the slider writes in the field."""
    step: float = 0.02
    """In decades, if it is logarithmic."""

    def position(self, value: float) -> float:
        value = min(max(abs(value), self.low), self.high)
        return math.log10(value) if self.log else value

    def text(self, position: float) -> str:
        return format_quantity(10**position if self.log else round(position), self.kind, 3)


def whole_numbers(low: int, high: int) -> Slider:
    return Slider(low, high, log=False, step=1)


@dataclass(frozen=True)
class LengthSlider(Slider):
    """It runs in wavelengths, finely enough to pass through a resonance, and ends at "endless"."""

    step: float = 0.005

    def text(self, position: float) -> str:
        if position > self.position(self.high) - self.step / 2:
            return "endless"
        return f"{format_quantity(10**position, 'number', 3)} λ"


@dataclass(frozen=True)
class AngleSlider(Slider):
    """It runs in whole degrees from the axis. With no angle, it stands at broadside."""

    low: float = 0.0
    high: float = math.pi
    step: float = 1

    def position(self, value: float | None) -> float:
        return 90.0 if value is None else math.degrees(value)

    def text(self, position: float) -> str:
        return f"{round(position)}°"
