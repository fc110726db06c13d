"""The words that the views share."""

from ..formats.quantities import format_quantity
from ..paper.errors import terms_text
from .state import State


def describe_antenna(state: State) -> str:
    gap = f"gap {state.text('gap')}" if state["kg"] else "delta gap"
    return (
        f"{state.text('frequency')}, radius {state.text('radius')} (ka = {state.text('ka')}), "
        f"{gap}, {state['surface']} surface, {state.text('voltage')} peak"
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
    """A complex quantity as "1.2 mA − j 340 µA"."""
    real, imag = (format_quantity(x, kind, digits) for x in (value.real, abs(value.imag)))
    return f"{real} {'−' if value.imag < 0 else '+'} j {imag}".replace("-", "−")
