"""The words that the views share."""

from ...formats.quantities import format_quantity
from ...paper.errors import terms_text
from ..state.state import State
from .plots import scale_for


def describe_antenna(state: State) -> str:
    frequency, voltage = (
        format_quantity(state[name], name, 6) for name in ("frequency", "voltage")
    )
    radius, gap = (format_quantity(state[name], "length", 5) for name in ("radius", "gap"))
    feed = f"gap {gap}" if state["kg"] else "delta gap"
    return (
        f"{frequency}, radius {radius} (ka = {state['ka']:.5g}), {feed}, "
        f"{state['surface']} surface, {voltage} peak"
    )


def terms_of(state: State) -> str:
    """The chosen terms, such as "five A terms"."""
    return terms_text(**state.terms)


def sentence(error: Exception) -> str:
    """An error's message with a full stop, and with a capital unless it starts with a symbol."""
    text = str(error).rstrip(".") + "."
    return text if text.startswith(("ka", "kg", "kz", "z ", "t ")) else text[0].upper() + text[1:]


def percentage(fraction: float) -> str:
    return format_quantity(100 * fraction, "number", 3) + "%"


def phasor(value: complex, kind: str, digits: int = 6) -> str:
    """A complex quantity as "(1.2 − j 0.34) mA"."""
    size, unit = scale_for(value, kind)
    real, imag = (
        format_quantity(x / size, "number", digits) for x in (value.real, abs(value.imag))
    )
    return f"({real} {'−' if value.imag < 0 else '+'} j {imag}) {unit}".replace("-", "−")
