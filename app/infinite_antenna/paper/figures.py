"""Figures 2 to 10 of the paper, recomputed. Figure 1 is a drawing of the contour of (1)."""

import functools
from dataclasses import dataclass

import numpy as np

from ..numerics.checks import Complexes, Floats
from ..numerics.endless.current import current
from ..numerics.series.asymptotic import asymptotic_current

NOTE = (
    "The paper compares its series with Duncan's numerical values of 1962. "
    "Here the exact current stands in for them, and the range of kz is our own choice."
)

# For each quantity: its name in a caption, its symbol and its unit.
_QUANTITIES = {
    "magnitude": ("The magnitude of the current", "|I|/V", "mA/V"),
    "phase": (
        "The phase of the current, relative to a free-space wave,",
        "Phase of I·exp(jkz)",
        "degrees",
    ),
    "real": ("The real part of the current", "Re I/V", "mA/V"),
    "imaginary": ("The imaginary part of the current", "Im I/V", "mA/V"),
}
_CURVE_LABELS = {None: "Exact", 5: "Five A terms (55)", 1: "One term (72)"}

# The number, ka, quantity and caption of each figure.
_FIGURES = (
    (2, 0.08, "magnitude", "Five terms follow the exact curve almost to the feed."),
    (3, 0.3, "magnitude", "This is the thickest antenna for which the paper claims 1%."),
    (4, 0.6, "magnitude", "Five terms overshoot near the feed, then join the exact curve."),
    (5, 1.2, "magnitude", "The circumference is over a wavelength, and the series fails."),
    (6, 0.08, "phase", "Five terms lag a little, and less with distance."),
    (7, 0.6, "phase", "It settles more slowly than the magnitude in Figure 4."),
    (8, 1.2, "phase", "Away from the feed it fares better than the magnitude in Figure 5."),
    (9, 0.08, "imaginary", "Five terms are close, while the first alone stays too large."),
    (10, 0.6, "real", "On a thick antenna even five terms need some distance to come close."),
)


@dataclass(frozen=True, eq=False)
class FigureCurve:
    label: str
    a_terms: int | None
    """None for the exact current."""
    values: Floats


@dataclass(frozen=True, eq=False)
class Figure:
    number: int
    ka: float
    quantity: str
    """One of "magnitude", "phase", "real" and "imaginary"."""
    unit: str
    axis_label: str
    caption: str
    kz: Floats
    curves: tuple[FigureCurve, ...]


def figures() -> tuple[Figure, ...]:
    """Compute the nine figures in order, from kz = 0.5 to 12."""
    kz = np.arange(5, 121) / 10

    @functools.cache
    def values(ka: float, a_terms: int | None) -> Complexes:
        return np.asarray(
            current(ka, kz) if a_terms is None else asymptotic_current(ka, kz, a_terms=a_terms)
        )

    result = []
    for number, ka, quantity, remark in _FIGURES:
        counts = (None, 5, 1) if quantity in ("real", "imaginary") else (None, 5)
        curves = (
            FigureCurve(_CURVE_LABELS[n], n, _part(quantity, values(ka, n), kz)) for n in counts
        )
        subject, symbol, unit = _QUANTITIES[quantity]
        label, caption = f"{symbol} ({unit})", f"{subject} for ka = {ka:g}. {remark}"
        result.append(Figure(number, ka, quantity, unit, label, caption, kz.copy(), tuple(curves)))
    return tuple(result)


def _part(quantity: str, values: Complexes, kz: Floats) -> Floats:
    if quantity == "phase":
        return np.asarray(np.angle(values * np.exp(1j * kz), deg=True))
    parts: dict[str, Floats] = {
        "magnitude": np.abs(values),
        "real": values.real,
        "imaginary": values.imag,
    }
    return 1e3 * parts[quantity]
