"""The words that the views share."""

import re

from ...model.incident_wave import describe_wave
from ...paper.errors import terms_text
from ...parsing.wire_text import describe_wire
from ...quantities.formatting import format_quantity
from ..state.state import State
from .plots import scale_for

_SYMBOL_OR_PROGRAM = re.compile(r"k[agz]|[zt] |[a-z]+[A-Z\d]|pymininec")
_REACTANCE = re.compile(r" [+−] j ?\S+ \w?Ω")


def describe_antenna(state: State) -> str:
    frequency, voltage = (
        format_quantity(state[name], name, 6) for name in ("frequency", "voltage")
    )
    radius, gap = (format_quantity(state[name], "length", 5) for name in ("radius", "gap"))
    feed = f"gap {gap}" if state["kg"] else "delta gap"
    tube = f"radius {radius} (ka = {state['ka']:.5g})"
    if state.is_real_wire:
        tube = describe_wire(state.wire)
    drive = describe_wave(state.wave) if state.wave else f"{voltage} peak"
    return f"{frequency}, {tube}, {feed}, {state['surface']} surface, {drive}"


def endless_only(state: State) -> str:
    """What a view of Kunz's tube says if the page's antenna is a real wire."""
    if state.wire.is_plain:
        return ""
    whose = "rod's flat faces," if state["solid"] else "wire's"
    return (
        f"This view is about Kunz's endless, perfect tube. Your {whose} length, feed position, "
        "ground, material and loads play no part in it."
    )


def tube_or_rod(state: State) -> str:
    return "rod" if state["solid"] else "tube"


def terms_of(state: State) -> str:
    """The chosen terms, such as "five A terms"."""
    return terms_text(**state.terms)


def sentence(error: Exception | str) -> str:
    """An error's message with a full stop, and a capital unless a symbol or a program starts it."""
    text = str(error).rstrip(".") + "."
    return text if _SYMBOL_OR_PROGRAM.match(text) else text[0].upper() + text[1:]


def explained(opening: str, cause: Exception | str) -> str:
    """Make a sentence of an `opening` and an error's message, whose spelling is left as it is."""
    return f"{opening}: {str(cause).rstrip('.')}."


def metres(length: float, digits: int = 4) -> str:
    return format_quantity(length, "length", digits).replace("-", "−")


def hertz(frequency: float, digits: int = 4) -> str:
    return format_quantity(frequency, "frequency", digits)


def ohms(resistance: float, digits: int = 4) -> str:
    return format_quantity(resistance, "resistance", digits).replace("-", "−")


def swr_text(swr: float) -> str:
    """A standing-wave ratio to three digits. One with no resistance to speak of is "infinite"."""
    if swr >= 1e15:
        return "infinite"
    return f"{swr:.2f}" if swr < 10 else format_quantity(swr, "number", 3)


def percentage(fraction: float, digits: int = 3) -> str:
    return format_quantity(100 * fraction, "number", digits) + "%"


def with_impedances_unbroken(text: str) -> str:
    """So that no line ends inside one, between its parts or before its unit."""
    return _REACTANCE.sub(lambda words: words[0].replace(" ", "\N{NO-BREAK SPACE}"), text)


def phasor(value: complex, kind: str, digits: int = 6) -> str:
    """A complex quantity as "(1.2 − j 0.34) mA". Parts that are far apart each have a unit."""
    size, unit = scale_for(value, kind)
    sign = "−" if value.imag < 0 else "+"
    least_shared = 1.0 if kind == "resistance" and size > 1 else 1e-2  # 50 Ω is not "0.05 kΩ".
    if 1e-12 < min(abs(value.real), abs(value.imag)) / size < least_shared:
        real, imag = (format_quantity(x, kind, digits) for x in (value.real, abs(value.imag)))
        return f"{real} {sign} j {imag}".replace("-", "−")
    real, imag = (
        format_quantity(x / size, "number", digits) for x in (value.real, abs(value.imag))
    )
    return f"({real} {sign} j {imag}) {unit}".replace("-", "−")
