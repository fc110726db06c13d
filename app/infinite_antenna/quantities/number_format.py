"""Plain numbers, rounded to a few significant digits."""

import math
import re


def rounded(value: float, digits: int) -> str:
    """Format to at most `digits` significant digits, with an exponent only at the extremes."""
    short = float(f"{value + 0.0:.{digits}g}")
    text = repr(short) if 1e-4 <= abs(short) < 1e6 else f"{short:.{digits}g}"
    return re.sub(r"e\+?(-?)0*", r"e\1", text.removesuffix(".0"))


def in_full(value: float) -> str:
    """Format in as few digits as read back to the same float: "0.005", "5.8e7"."""
    short = rounded(value, 15)
    return short if float(short) == value else repr(float(value))


def at_most(limit: float, digits: int = 3) -> float:
    """Round an upper limit down to a few digits, so that it is still allowed when typed."""
    if not (limit and math.isfinite(limit)):
        return limit
    step = 10.0 ** (math.floor(math.log10(abs(limit))) - digits + 1)
    return float(f"{math.floor(limit / step + 1e-10) * step:.{digits}g}")


def at_least(limit: float, digits: int = 3) -> float:
    """Round a lower limit up to a few digits, so that it is still allowed when typed."""
    return -at_most(-limit, digits) + 0.0
