"""Lengths times the wavenumber, refused in the units that people type."""

from ..numerics.checks import InputError, real_array
from ..numerics.constants import KA_MAX, KA_MIN, KG_MAX
from ..numerics.wavenumber import check_frequency, wavenumber
from ..quantities.formatting import allowed_range, in_hertz, outside


def electrical_size(name: str, length: float, frequency: float) -> float:
    """Compute ka for the `name` "radius" or kg for "gap", from a length in metres."""
    limits = ("ka", KA_MIN, KA_MAX) if name == "radius" else ("kg", 0.0, KG_MAX)
    return times_k(name, length, frequency, *limits)


def times_k(
    name: str, length: float, frequency: float, symbol: str, low: float, high: float
) -> float:
    """Compute k·`length`, called `symbol`. A refusal gives its limits as lengths too."""
    k = float(wavenumber(check_frequency(frequency)))
    size = k * float(real_array(name, length))
    if not low <= size <= high:
        raise InputError(
            f"{name} must be {allowed_range(low / k, high / k, 'm')} at {in_hertz(frequency)}"
            f" ({symbol} {allowed_range(low, high)}); got {outside(length, low / k, high / k, 'm')}"
        )
    return size
