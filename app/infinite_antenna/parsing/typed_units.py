"""Lengths given back in the unit that was typed."""

import re

from ..quantities.formatting import format_quantity
from ..quantities.number_format import rounded
from ..quantities.units import KINDS, WAVELENGTH, unit_size

_SYMBOLS = ("km", "m", "cm", "mm", "µm", "ft", "in", "mil")
_WORD = re.compile(r"""[^\W\d_]+|["″”'′’]""")


def length_like(typed: str, metres: float, wavelength: float | None, digits: int = 4) -> str:
    """Format `metres` in the first unit that `typed` names, or else with an SI prefix."""
    for word in _WORD.findall(typed):
        if wavelength and word.lower() in WAVELENGTH:
            return f"{rounded(metres / wavelength, digits)} λ"
        for symbol in _SYMBOLS:
            if (size := _size(symbol)) == _size(word):
                return f"{rounded(metres / size, digits)} {symbol}"
    return format_quantity(metres, "length", digits)


def is_in_wavelengths(typed: str) -> bool:
    return any(word.lower() in WAVELENGTH for word in _WORD.findall(typed))


def _size(unit: str) -> float:
    """Return the size of `unit` in metres, or 0 if it is no unit of length."""
    factor, power = unit_size(unit, KINDS["length"]) or (0.0, 0)
    return factor * 10.0**power
