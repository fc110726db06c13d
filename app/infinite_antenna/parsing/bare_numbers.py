"""The unit that was likely meant by a bare number. The number itself stays in the SI unit."""

import math
import re
from typing import NamedTuple

import numpy as np

from ..numerics.checks import InputError
from ..numerics.wire.limits import CONDUCTIVITY_MIN
from .quantities import list_items, parse_grid

_FREQUENCIES = ("frequency", "fmin", "fmax", "bandwidth")
_TIMES = ("width", "rise", "decay", "delay", "t", "tmax", "moment")
_SMALL_SIZES = ("radius", "diameter", "gap", "cell")
_POSITIONS = ("feed", "z", "distances")

_SI_UNITS = {
    **dict.fromkeys(_FREQUENCIES, "Hz"),
    **dict.fromkeys(_TIMES, "s"),
    **dict.fromkeys((*_SMALL_SIZES, "length", *_POSITIONS), "m"),
    "conductivity": "S/m",
}
"""By the name of a setting, which the commands and the page share."""

_BARE = re.compile(r"[-+\d.,;: ]{1,40}", re.ASCII)
"""Whoever writes an exponent is thinking in SI units already."""

_MOST_POINTS = 100_000


class Doubt(NamedTuple):
    """What a bare number is taken as, and the texts that were more likely meant."""

    taken_as: str
    meant: tuple[str, ...]


def doubt_about(
    name: str, text: str, wavelength: float | None = None, length: float = math.inf
) -> Doubt | None:
    """The doubt about a setting's `text`, if it has no unit and is implausible in the SI one.

    The `wavelength` and the wire's `length`, in metres, tell which lengths are plausible.
    """
    if name not in _SI_UNITS or not _BARE.fullmatch(text):
        return None
    try:
        size = float(np.abs(parse_grid(text, "number", name=name, limit=_MOST_POINTS)).max())
    except InputError:
        return None  # Reading the setting will say what is wrong with it.
    units = _likely_units(name, size, wavelength, length) if size else []
    if ":" in text:  # Neither a gauge nor a percentage makes a range.
        units = [unit for unit in units if unit not in ("AWG", "%")]
    if not units:
        return None
    return Doubt(_with_unit(text, _SI_UNITS[name]), tuple(_with_unit(text, unit) for unit in units))


def _likely_units(name: str, size: float, wavelength: float | None, length: float) -> list[str]:
    if name in _FREQUENCIES:
        return _of_frequency(size)
    if name in _TIMES:
        return ["ns", "µs"] if size >= 0.05 else []
    if name in _SMALL_SIZES:
        return _of_small_size(name, size)
    if name == "length":
        return _of_length(size, wavelength)
    if name in _POSITIONS:
        return _of_position(name, size, length)
    return ["MS/m"] if size < CONDUCTIVITY_MIN / 100 else []


def _of_frequency(size: float) -> list[str]:
    """Short waves are also quoted in kilohertz, as 7150."""
    if size < 30:
        return ["MHz", "GHz"]
    if size < 1500:
        return ["MHz"]
    return ["kHz", "MHz"] if size < 30_000 else []


def _of_small_size(name: str, size: float) -> list[str]:
    if size < 0.25:
        return []
    if name == "diameter" and size.is_integer() and 8 <= size <= 40:
        return ["AWG", "mm"]
    if name in ("radius", "diameter") and size <= 2:
        return ["mm", "in"]
    return ["mm"]


def _of_length(size: float, wavelength: float | None) -> list[str]:
    """Those that make an antenna of about the usual size, if metres are far from doing so."""
    if wavelength is None:
        return ["mm"] if size > 100 else []
    if size < min(1, wavelength / 20):
        return ["wl"] if size >= 0.1 else []
    if size < 10 * wavelength:
        return []
    smaller = {"mm": 1e-3, "cm": 1e-2}
    return [unit for unit, metres in smaller.items() if 0.15 < size * metres / wavelength < 1.3]


def _of_position(name: str, size: float, length: float) -> list[str]:
    """Those that bring a place that is far off the wire on to it."""
    if size <= 2 * length:
        return []
    smaller = {"cm": 1e-2, "mm": 1e-3}
    units = [unit for unit, metres in smaller.items() if size * metres <= length]
    return ["%", *units[:1]] if name == "feed" and size <= 100 else units


def _with_unit(text: str, unit: str) -> str:
    """After each value of a list, and after the ends of a range but not after its count."""
    items = []
    for item in list_items(text):
        parts = [part.strip() for part in item.split(":")]
        ends = [part + ("%" if unit == "%" else f" {unit}") for part in parts[:2]]
        items.append(":".join(ends + parts[2:]))
    return "; ".join(items)
