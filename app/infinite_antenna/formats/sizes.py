"""Lengths times the wavenumber, refused in the units that people type."""

from ..numerics.antenna import check_frequency
from ..numerics.checks import InputError, real_array
from ..numerics.constants import KA_MAX, KA_MIN, KG_MAX
from ..numerics.wavenumber import wavenumber
from .quantities import format_quantity


def electrical_size(name: str, length: float, frequency: float) -> float:
    """ka for the `name` "radius" or kg for "gap", from a length in metres."""
    limits = ("ka", KA_MIN, KA_MAX) if name == "radius" else ("kg", 0.0, KG_MAX)
    return times_k(name, length, frequency, *limits)


def times_k(
    name: str, length: float, frequency: float, symbol: str, low: float, high: float
) -> float:
    """k·`length`, which is called `symbol`. A message gives its limits as lengths too."""
    k = float(wavenumber(check_frequency(frequency)))
    size = k * float(real_array(name, length))
    if not low <= size <= high:
        least, most, got = (format_quantity(x, "length") for x in (low / k, high / k, length))
        raise InputError(
            f"{name} must be from {least} to {most} at {format_quantity(frequency, 'frequency')}"
            f" ({symbol} from {low:g} to {high:g}); got {got}"
        )
    return size
