"""Quantities as text: a few digits, with the SI prefix that suits them."""

import math
import re
from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from .number_format import at_least, at_most, rounded
from .units import FOOT, KINDS, POWERS

_PREFIXES = {"Hz": "kMGT", "m": "pnµmk", "s": "pnµm"}


def with_prefix(value: float, symbol: str, prefixes: str, digits: int) -> str:
    """Format `value` and its unit, with whichever of the `prefixes` leaves it from 1 to 999."""
    prefix = ""
    if value and math.isfinite(value):
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        for candidate in prefixes:
            shift = int(exponent) - POWERS[candidate]
            if 0 <= shift < 3:
                prefix, value = candidate, float(f"{mantissa}e{shift}")
    return f"{rounded(value, digits)} {prefix}{symbol}".rstrip()


def format_quantity(value: float, kind: str, digits: int = 4) -> str:
    """Format a `value` in the SI unit with the prefix that suits it: "12.72 mm", "144 MHz"."""
    if kind == "angle":
        return rounded(math.degrees(value), digits) + "°"
    return with_prefix(value, KINDS[kind].symbol, KINDS[kind].prefixes.replace("c", ""), digits)


def as_one_word(text: str) -> str:
    """Spell a formatted quantity as it is typed after an option: "4.7 µH" is "4.7uH"."""
    return text.replace(" ", "").replace("µ", "u").replace("−", "-")


def in_unit(value: float, unit: str = "", digits: int = 6) -> str:
    """Format a `value` that is in the SI `unit`: "14.2 MHz", "5.8e7 S/m"."""
    return with_prefix(value, unit, _PREFIXES.get(unit, ""), digits)


def in_hertz(frequency: float, digits: int = 6) -> str:
    return in_unit(frequency, "Hz", digits)


def in_seconds(time: float, digits: int = 6) -> str:
    return in_unit(time, "s", digits)


def in_metres(length: float, digits: int = 6) -> str:
    return in_unit(length, "m", digits)


def in_feet(length: float) -> str:
    """Format a `length` in metres as "33.606 ft", or if it is under a foot in inches."""
    feet = length / FOOT
    return f"{rounded(feet, 5)} ft" if feet >= 1 else f"{rounded(12 * feet, 5)} in"


def in_ohms(resistance: float, digits: int = 4) -> str:
    return with_minus_sign(format_quantity(resistance, "resistance", digits))


def in_percent(fraction: float, digits: int = 2) -> str:
    """Format a fraction as a percentage. It has more `digits` if they are all before the point."""
    value = 100 * fraction
    if 10 ** (digits - 1) <= value < 1e9:
        return f"{value:,.0f}%"
    if 0 < abs(value) < 1e-4 or value >= 1e9:
        return f"{rounded(value, digits)}%"
    return f"{value:#.{digits}g}%".replace(".%", "%")


def in_decibels(magnitude: float) -> str:
    """Format a ratio of amplitudes, such as |S11|."""
    return format_level(20 * math.log10(max(magnitude, 1e-15)), "dB")


def format_impedance(impedance: complex) -> str:
    """Format an impedance as "84.82 + j48.01 Ω", with four digits in the larger part."""
    size = max(abs(impedance.real), abs(impedance.imag))
    form = f".{max(3 - math.floor(math.log10(size)), 0)}f" if 1e-3 < size < 1e7 else ".4g"
    real = format(impedance.real, form if abs(impedance.real) > 0.01 * size else ".3g")
    sign = "−" if impedance.imag < 0 else "+"
    return f"{re.sub('^-', '−', real)} {sign} j{abs(impedance.imag):{form}} Ω"


def format_phasor(value: complex, kind: str, digits: int = 6) -> str:
    """Format a complex quantity as "(1.2 − j 0.34) mA". Parts far apart in size each get a unit."""
    size, unit = scale_for(value, kind)
    sign, parts = "−" if value.imag < 0 else "+", (value.real, abs(value.imag))
    least_shared = 1.0 if kind == "resistance" and size > 1 else 1e-2  # 50 Ω is not "0.05 kΩ".
    if 1e-12 < min(map(abs, parts)) / size < least_shared:
        real, imag = (format_quantity(part, kind, digits) for part in parts)
        return with_minus_sign(f"{real} {sign} j {imag}")
    real, imag = (rounded(part / size, digits) for part in parts)
    return with_minus_sign(f"({real} {sign} j {imag}) {unit}")


def format_swr(swr: float) -> str:
    """Format a standing-wave ratio to three digits. From 1e15 up it is "infinite"."""
    if swr >= 1e15:
        return "infinite"
    return f"{swr:.2f}" if swr < 10 else rounded(swr, 3)


def format_level(level: float, unit: str) -> str:
    """Format a level that is already in decibels, such as "−3.01 dBi"."""
    return with_minus_sign(f"{level:z.2f} {unit}".replace("inf", "∞"))


def scale_for(values: ArrayLike, kind: str) -> tuple[float, str]:
    """Choose the unit that suits the largest of `values`, and return such as (1e-3, "mA")."""
    sizes = np.abs(values)
    largest = float(np.max(sizes, where=np.isfinite(sizes), initial=0.0))
    unit = format_quantity(largest, kind).split()[-1]
    return 10.0 ** POWERS[unit.removesuffix(KINDS[kind].symbol)], unit


def unbroken(quantity: str) -> str:
    """Join the parts of a formatted quantity with no-break spaces, to keep it on one line."""
    return quantity.replace(" ", "\N{NO-BREAK SPACE}")


def with_minus_sign(number: str) -> str:
    """Replace the hyphens in a formatted number with the typographic minus sign."""
    return number.replace("-", "−")


def counted(count: int, noun: str) -> str:
    """Format a count with its noun, as "1 point" or "1,200 points"."""
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def listed_in_words(items: Iterable[str], last: str = "and") -> str:
    """Join items as "a, b and c"."""
    *others, final = items
    return f"{', '.join(others)} {last} {final}" if others else final


def allowed_range(low: float, high: float, unit: str = "") -> str:
    """Format limits as "from 210 mm to 5.79 m", rounded inward by under 1% of the range."""
    for digits in range(3, 16):
        least, most = at_least(low, digits), at_most(high, digits)
        if math.isinf(high):
            return f"at least {in_unit(least, unit)}"
        if math.isinf(low):
            return f"at most {in_unit(most, unit)}"
        if most - least >= 0.99 * (high - low):
            break
    return from_to(least, most, unit, digits)


def from_to(first: float, last: float, unit: str = "", digits: int = 6) -> str:
    """Format a range as "from 0 to 1.5 m", or as "from 20 mm to 1.5 m" if the units differ."""
    start, end = in_unit(first, unit, digits), in_unit(last, unit, digits)
    number, _, its_unit = start.partition(" ")
    is_shared = first == 0 or its_unit == end.partition(" ")[2]
    return f"from {number if is_shared else start} to {end}"


def outside(value: float, low: float, high: float, unit: str = "") -> str:
    """Format a refused `value`, with enough digits to show that it is outside its limits."""
    digits = next((n for n in range(5, 17) if not low <= float(f"{value:.{n}g}") <= high), 17)
    return in_unit(value, unit, digits)
