"""A field as a picture: a map in colour, with lines over it that the page can set moving."""

import functools
import math
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from ...numerics.checks import Complexes, Floats
from ...quantities.formatting import format_quantity

COLOURS = ("#000003", "#140d35", "#3b0f6f", "#63197f", "#8c2980", "#b53679", "#dd4968", "#f66e5b",
           "#fd9f6c", "#fdcd90")  # fmt: skip
"""Matplotlib's "magma", which is in the public domain, less the end that would hide a white line.

Its lightness alone tells the value, so it suits every kind of colour vision.
"""


@dataclass(frozen=True, eq=False)
class ColourMap:
    """Positive `values` on an even grid, in rows from the bottom up, on a logarithmic scale."""

    label: str
    values: Floats
    x: tuple[float, float]
    y: tuple[float, float]
    scale: tuple[float, float]
    """The values that take the first and the last colour."""

    @property
    def ticks(self) -> list[float]:
        """The round values to mark on its colour bar."""
        low, high = self.scale
        decades = math.log10(high / low)
        digits = (1, 2, 5) if decades < 1.7 else (1, 3) if decades < 3.2 else (1,)
        stride = math.ceil(decades / 7)
        powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1, stride)
        values = (float(f"{digit}e{power}") for power in powers for digit in digits)
        return [value for value in values if low <= value <= high]

    def bar(self) -> Markup:
        """The colour bar, for the plot's caption."""
        low, high = self.scale
        tick = Markup('<span style="left: {:.1%}">{}</span>')
        ticks = Markup().join(
            tick.format(math.log(value / low, high / low), format_quantity(value, "number"))
            for value in self.ticks
        )
        return Markup(
            '<div class="colour-bar"><span>{}</span>'
            '<div style="background: linear-gradient(to right, {})">{}</div></div>'
        ).format(self.label, ", ".join(COLOURS), ticks)


@dataclass(frozen=True, eq=False)
class FieldLines:
    """The contours of Re(phasor·exp(jωt)) at ±½, ±1½ and so on, and their mirror images in x = 0.

    `phasor` has a row for each `x` and a column for each `y`. No line is drawn where it is NaN.
    """

    x: Floats
    y: Floats
    phasor: Complexes
    most: int
    """How many levels of each sign are drawn."""


@dataclass(frozen=True, eq=False)
class Picture:
    colours: ColourMap
    lines: FieldLines
    degrees: float
    """The ωt at which the lines stand while they are not playing."""


@functools.cache
def palette() -> list[str]:
    """256 colours that pass evenly through `COLOURS`."""
    stops = np.array([list(bytes.fromhex(colour[1:])) for colour in COLOURS])
    places = np.linspace(0, len(COLOURS) - 1, 256)
    channels = [np.interp(places, np.arange(len(COLOURS)), channel) for channel in stops.T]
    return [f"#{bytes(colour).hex()}" for colour in np.rint(channels).T.astype(int).tolist()]
