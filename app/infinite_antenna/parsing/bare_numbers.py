"""The unit that was likely meant by a bare number. The number itself stays in the SI unit.

Each `for_` function is the `likely_units` of some settings. It gives none for a plausible size.
"""

import re
from collections.abc import Callable

import numpy as np

from ..numerics.checks import InputError
from ..numerics.wire.limits import CONDUCTIVITY_MIN
from .places import ParseContext
from .quantities import list_items, parse_grid

LikelyUnits = Callable[[float, ParseContext], list[str]]
"""Takes a bare number's magnitude, and the wavelength and the wire's length if they are known."""

_BARE = re.compile(r"[-+\d.,;: ]{1,40}", re.ASCII)
"""Whoever writes an exponent is thinking in SI units already."""

_MOST_POINTS = 100_000


def likely_texts(text: str, likely_units: LikelyUnits, context: ParseContext) -> list[str]:
    """Return `text` with each unit that was likely meant, if it has none and is implausible."""
    if not _BARE.fullmatch(text):
        return []
    try:
        size = float(np.abs(parse_grid(text, "number", name="", limit=_MOST_POINTS)).max())
    except InputError:
        return []  # Reading the setting will say what is wrong with it.
    units = likely_units(size, context) if size else []
    if ":" in text:  # Neither a gauge nor a percentage makes a range.
        units = [unit for unit in units if unit not in ("AWG", "%")]
    return [with_unit(text, unit) for unit in units]


def with_unit(text: str, unit: str) -> str:
    """Put `unit` after each value of a list, and after the ends of a range but not its count."""
    items = []
    for item in list_items(text):
        parts = [part.strip() for part in item.split(":")]
        ends = [part + ("%" if unit == "%" else f" {unit}") for part in parts[:2]]
        items.append(":".join(ends + parts[2:]))
    return "; ".join(items)


def for_frequency(size: float, context: ParseContext) -> list[str]:
    if size < 30:
        return ["MHz", "GHz"]
    if size < 1500:
        return ["MHz"]
    return ["kHz", "MHz"] if size < 30_000 else []  # Short waves are quoted in kilohertz, as 7150.


def for_time(size: float, context: ParseContext) -> list[str]:
    return ["ns", "µs"] if size >= 0.05 else []


def for_conductivity(size: float, context: ParseContext) -> list[str]:
    return ["MS/m"] if size < CONDUCTIVITY_MIN / 100 else []


def for_small_size(size: float, context: ParseContext) -> list[str]:
    return ["mm"] if size >= 0.25 else []


def for_radius(size: float, context: ParseContext) -> list[str]:
    return ["mm", "in"] if 0.25 <= size <= 2 else for_small_size(size, context)


def for_diameter(size: float, context: ParseContext) -> list[str]:
    return ["AWG", "mm"] if size.is_integer() and 8 <= size <= 40 else for_radius(size, context)


def for_wire_length(size: float, context: ParseContext) -> list[str]:
    """Suggest units that make an antenna of about the usual size, if metres are far from it."""
    wavelength = context.wavelength
    if wavelength is None:
        return ["mm"] if size > 100 else []
    if size < min(1, wavelength / 20):
        return ["wl"] if size >= 0.1 else []
    if size < 10 * wavelength:
        return []
    smaller = {"mm": 1e-3, "cm": 1e-2}
    return [unit for unit, metres in smaller.items() if 0.15 < size * metres / wavelength < 1.3]


def for_position(size: float, context: ParseContext) -> list[str]:
    """Suggest units that bring a position that is far off the wire on to it."""
    if size <= 2 * context.length:
        return []
    smaller = {"cm": 1e-2, "mm": 1e-3}
    return [unit for unit, metres in smaller.items() if size * metres <= context.length]


def for_feed(size: float, context: ParseContext) -> list[str]:
    units = for_position(size, context)
    return ["%", *units[:1]] if 2 * context.length < size <= 100 else units
