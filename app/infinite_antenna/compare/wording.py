"""How a comparison writes its numbers."""

import math
import re
import shlex
from collections.abc import Mapping

from ..quantities.formatting import format_quantity


def percent(fraction: float, digits: int = 2) -> str:
    """A fraction as a percentage of so many digits, or more where they are all before the point."""
    value = 100 * fraction
    if 10 ** (digits - 1) <= value < 1e9:
        return f"{value:,.0f}%"
    return f"{value:#.{digits}g}%".replace(".%", "%")


def ohms(impedance: complex) -> str:
    """Such as "84.82 + j48.01 Ω", with four digits in the larger part."""
    size = max(abs(impedance.real), abs(impedance.imag))
    form = f".{max(3 - math.floor(math.log10(size)), 0)}f" if 1e-3 < size < 1e7 else ".4g"
    real = format(impedance.real, form if abs(impedance.real) > 0.01 * size else ".3g")
    sign = "−" if impedance.imag < 0 else "+"
    return f"{re.sub('^-', '−', real)} {sign} j{abs(impedance.imag):{form}} Ω"


def hertz(frequency: float) -> str:
    return format_quantity(frequency, "frequency", 6)


def seconds(time: float, digits: int = 4) -> str:
    return format_quantity(time, "time", digits)


def metres(length: float, digits: int = 4) -> str:
    return format_quantity(length, "length", digits)


def decibels(magnitude: float) -> str:
    return f"{20 * math.log10(max(magnitude, 1e-15)):.2f} dB".replace("-", "−")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def as_options(settings: Mapping[str, str]) -> str:
    """Settings as a command line gives them. The page's links use the same names."""
    options = []
    for name, text in settings.items():
        options.append(f"--{name}" if text == "on" else f"--{name} {shlex.quote(text)}")
    return " ".join(options)


RADIUS_DOUBT = "The radius is printed with too few digits"


def radius_doubt(radius: float, spread: float, change: float) -> str:
    return (
        f"{RADIUS_DOUBT}: {format_quantity(radius, 'length')} may be "
        f"off by {percent(spread)}, which moves the exact answer by up to {percent(change)}. Give "
        "the radius to remove this doubt."
    )
