"""Amplitudes that are typed as rms values or in decibels, and powers in dBm or dBW."""

import math
import re

from ..numerics.checks import InputError
from ..quantities.formatting import format_quantity
from .quantities import parse_quantity, quoted

_MEASURE = re.compile(r"[\s,_]*\(?(rms|r\.m\.s\.|peak|pk)\)?(?=\s*(?:/\s*m\s*)?$)", re.IGNORECASE)
_LEVEL = r"\s*([-+−]?\s?\d{1,3}(?:[.,]\d*)?) ?dB ?"
_FIELD_LEVEL = re.compile(_LEVEL + r"\(?([muµμ]?)V ?/ ?m\)?\s*", re.IGNORECASE)
_POWER_LEVEL = re.compile(_LEVEL + r"(m|mW|W)\s*", re.IGNORECASE)
_PREFIXES = {"": 1.0, "m": 1e-3, **dict.fromkeys("uµμ", 1e-6)}


def is_rms(text: str) -> bool:
    """Tell whether `text` says that its amplitude is an rms value."""
    measure = _MEASURE.search(text)
    return measure is not None and measure[1][0] in "rR"


def parse_peak(text: str, kind: str, name: str) -> float:
    """Read a "voltage" or a "field strength" as a peak value. It may end in "rms" or "peak"."""
    bare = _MEASURE.sub("", text)
    if kind == "field strength" and (level := _FIELD_LEVEL.fullmatch(bare)):
        value = 10 ** (_decibels(level[1]) / 20) * _PREFIXES[level[2].lower()]
        if bare == text:
            plain, peak = (format_quantity(x * value, kind) for x in (1, math.sqrt(2)))
            raise InputError(
                f"{name} {quoted(text)} is ambiguous: add rms, for a peak of {peak}, or else add"
                f" peak, for {plain}"
            )
    elif kind == "field strength" and re.search(r"(v|volts?)\s*$", bare, re.IGNORECASE):
        raise InputError(f"{name} is a field strength, such as 1 V/m; got {quoted(text)}")
    else:
        value = parse_quantity(bare, kind, name=name)
    return math.sqrt(2) * value if is_rms(text) else value


def parse_power(text: str, name: str) -> float:
    """Read a power in watts, which may be typed in dBm or dBW."""
    level = _POWER_LEVEL.fullmatch(text)
    if not level:
        return parse_quantity(text, "power", name=name)
    reference = 1.0 if level[2].upper() == "W" else 1e-3
    return float(reference * 10 ** (_decibels(level[1]) / 10))


def _decibels(text: str) -> float:
    return parse_quantity(text, "number", name="a level")
