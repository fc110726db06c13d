"""What changes in time: a curve that the page can set moving, and a map of signed values."""

import functools
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup

from ...numerics.checks import Floats
from ...quantities.formatting import format_quantity

_NEGATIVE, _POSITIVE = "#e0560b", "#1f7ae0"
"""They fade toward zero, so the map suits the light and the dark page alike."""


@dataclass(frozen=True, eq=False)
class Film:
    """The y of a plot's first curve at even times. Its second curve is the area under the first."""

    frames: Floats
    """A row for each time."""
    span: tuple[float, float]
    """The first and the last time."""
    unit: str
    moment: float
    """The time that is shown while the film is not playing."""

    @property
    def still(self) -> Floats:
        """The frame at that `moment`."""
        place = float(np.interp(self.moment, self.span, (0, len(self.frames) - 1)))
        n = min(int(place), len(self.frames) - 2)
        return np.asarray(self.frames[n] + (place - n) * (self.frames[n + 1] - self.frames[n]))


@dataclass(frozen=True, eq=False)
class SignedMap:
    """Values on an even grid that fills the axes, in rows from the bottom up."""

    label: str
    values: Floats
    limit: float
    """The size from which a value has the full colour of its sign."""

    @property
    def ticks(self) -> list[float]:
        return [share * self.limit for share in (-1, -0.5, 0, 0.5, 1)]

    def bar(self) -> Markup:
        """The colour bar, for the plot's caption."""
        tick = Markup('<span style="left: {:.0%}">{}</span>')
        ticks = Markup().join(
            tick.format(n / 4, format_quantity(value, "number").replace("-", "−"))
            for n, value in enumerate(self.ticks)
        )
        return Markup(
            '<div class="colour-bar"><span>{}</span>'
            '<div style="background: linear-gradient(to right, {})">{}</div></div>'
        ).format(self.label, ", ".join(signed_palette()[::8]), ticks)


@functools.cache
def signed_palette() -> list[str]:
    return [
        f"{_POSITIVE if share > 0 else _NEGATIVE}{round(255 * abs(share) ** 0.85):02x}"
        for share in np.linspace(-1, 1, 257).tolist()
    ]
