"""A product of floats to twice their precision, for differences and phases that would lose it."""

from .checks import Floats


def exact_product(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Return x·y rounded, and what the rounding lost (Dekker's product)."""
    (x_high, x_low), (y_high, y_low) = _halves(x), _halves(y)
    product = x * y
    return product, x_high * y_high - product + x_high * y_low + x_low * y_high + x_low * y_low


def _halves(x: Floats) -> tuple[Floats, Floats]:
    """Two floats of 26 bits that add up to x."""
    scaled = (2**27 + 1) * x
    high = scaled - (scaled - x)
    return high, x - high
