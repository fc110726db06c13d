"""Numbers as a reader wants them: a few digits, with the prefix that suits them."""

import math
import re

POWERS = {"p": -12, "n": -9, "µ": -6, "m": -3, "c": -2, "": 0, "k": 3, "M": 6, "G": 9, "T": 12}

_PREFIXES = {"Hz": "kMGT", "m": "pnµmk", "s": "pnµm"}


def rounded(value: float, digits: int) -> str:
    """At most `digits` significant digits, with an exponent only for the very large or small."""
    short = float(f"{value + 0.0:.{digits}g}")
    text = repr(short) if 1e-4 <= abs(short) < 1e6 else f"{short:.{digits}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text.removesuffix(".0"))


def with_prefix(value: float, symbol: str, prefixes: str, digits: int) -> str:
    """`value` and its unit, with whichever of the `prefixes` leaves it from 1 to 999."""
    prefix = ""
    if value and math.isfinite(value):
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        for candidate in prefixes:
            shift = int(exponent) - POWERS[candidate]
            if 0 <= shift < 3:
                prefix, value = candidate, float(f"{mantissa}e{shift}")
    return f"{rounded(value, digits)} {prefix}{symbol}".rstrip()


def in_unit(value: float, unit: str = "", digits: int = 6) -> str:
    """`value`, which is in the SI `unit`, as a message gives it: "14.2 MHz", "5.8e7 S/m"."""
    return with_prefix(value, unit, _PREFIXES.get(unit, ""), digits)


def in_hertz(frequency: float) -> str:
    return in_unit(frequency, "Hz")


def in_seconds(time: float) -> str:
    return in_unit(time, "s")


def in_metres(length: float) -> str:
    return in_unit(length, "m")


def at_most(limit: float, digits: int = 3) -> float:
    """An upper limit in a few digits, rounded down so that it is still allowed when typed."""
    if not (limit and math.isfinite(limit)):
        return limit
    step = 10.0 ** (math.floor(math.log10(abs(limit))) - digits + 1)
    return float(f"{math.floor(limit / step + 1e-10) * step:.{digits}g}")


def at_least(limit: float, digits: int = 3) -> float:
    """A lower limit in a few digits, rounded up."""
    return -at_most(-limit, digits) + 0.0


def allowed_range(low: float, high: float, unit: str = "") -> str:
    """A range as "from 210 mm to 5.79 m", in the fewest digits that give up under 1% of it."""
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
    """As "from 0 to 1.5 m", or as "from 20 mm to 1.5 m" if each end needs a unit of its own."""
    start, end = in_unit(first, unit, digits), in_unit(last, unit, digits)
    number, _, its_unit = start.partition(" ")
    is_shared = first == 0 or its_unit == end.partition(" ")[2]
    return f"from {number if is_shared else start} to {end}"


def outside(value: float, low: float, high: float, unit: str = "") -> str:
    """A `value` that is not from `low` to `high`, with more digits only if it would seem to be."""
    digits = next((n for n in range(5, 17) if not low <= float(f"{value:.{n}g}") <= high), 17)
    return in_unit(value, unit, digits)
