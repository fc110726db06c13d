"""Loads as people type them: `50-30j@1m`, `10uH+2ohm@-2m,2m`, `8.2uH//60pF@5m:3cm`.

A load is VALUE@Z or VALUE@Z:WIDTH, and Z is any of `places.py`, or a list of them.
Semicolons part one load from the next.
"""

import re
from collections.abc import Callable, Iterable

from ..numerics.checks import InputError
from ..numerics.wire.circuits import Circuit
from ..numerics.wire.load import Impedance, Load
from ..quantities.formatting import format_quantity
from .load_value import EXAMPLES, parse_load_value
from .places import ParseContext, load_places
from .quantities import parse_quantity, quoted

_MAX_CHARACTERS = 8000
_AT = re.compile(r"@|\bat\b", re.IGNORECASE)
_PART_AFTER_PLACE = re.compile(r"(?:\+|//).*(?:ohms?|Ω|[HF])$", re.IGNORECASE)
_UNITS = {"resistance": "ohm", "inductance": "H", "capacitance": "F"}


def parse_loads(text: str, name: str, context: ParseContext) -> tuple[Load, ...]:
    """Read the loads in `text`, on the wire that `context` describes."""
    if len(text) > _MAX_CHARACTERS:
        raise InputError(f"{name} is too long: at most {_MAX_CHARACTERS:,} characters")
    return tuple(load for item in load_items(text) for load in _read_load(item, name, context))


def load_items(text: str) -> list[str]:
    """Split a list of loads into the text of each."""
    return [item.strip() for item in re.split(r"[;\n]", text) if item.strip()]


def loads_text(loads: Iterable[Load]) -> str:
    """Write the loads with every digit, so that `parse_loads` gives them back."""
    return "; ".join(
        f"{impedance_text(load.impedance)}@{_in_full(load.z, 'length')}"
        f":{_in_full(load.width, 'length')}"
        for load in loads
    )


def describe_load(load: Load) -> str:
    """Describe one load in round numbers, such as "8.2 µH // 60 pF at z = 5 m (20 mm wide)"."""
    z, width = (format_quantity(size, "length") for size in (load.z, load.width))
    return f"{describe_impedance(load.impedance)} at z = {z} ({width} wide)"


def describe_impedance(impedance: Impedance) -> str:
    return _value_text(impedance, format_quantity, space=" ")


def impedance_text(impedance: Impedance) -> str:
    """Write an impedance with every digit, so that `parse_load_value` gives it back."""
    return _value_text(impedance, _in_full)


def _read_load(text: str, name: str, context: ParseContext) -> list[Load]:
    parts = _AT.split(text)
    if len(parts) != 2 or parts[1].count(":") > 1:
        raise InputError(
            f"{name} must be VALUE@Z or VALUE@Z:WIDTH, such as {EXAMPLES}; got {quoted(text)}"
        )
    if _PART_AFTER_PLACE.search(parts[1]):
        raise InputError(
            f"{name} must have all of a value before its @, as in 5 uH + 10 ohm @ feed;"
            f" got {quoted(text)}"
        )
    impedance = parse_load_value(parts[0], name)
    where, colon, wide = parts[1].partition(":")
    width = None
    if colon:
        width = parse_quantity(wide, "length", name=f"{name} width", wavelength=context.wavelength)
    places = load_places(where, f"{name} position", width, context)
    return [Load(z, impedance, its_width) for z, its_width in places]


def _value_text(impedance: Impedance, show: Callable[[float, str], str], space: str = "") -> str:
    if isinstance(impedance, Circuit):
        parts = [show(value, kind) for kind in _UNITS if (value := getattr(impedance, kind))]
        joint = "//" if impedance.parallel else "+"
        return f"{space}{joint}{space}".join(parts) or show(0.0, "resistance")
    if callable(impedance):
        return "a load that varies with frequency" if space else "a function of frequency"
    ohms = complex(impedance)
    if ohms.imag == 0:
        return show(ohms.real, "resistance")
    sign = "-" if ohms.imag < 0 else "+"
    real, imag = show(ohms.real, "number"), show(abs(ohms.imag), "number")
    return f"{real}{space}{sign}{space}j{imag}{space}{'Ω' if space else 'ohm'}"


def _in_full(value: float, kind: str) -> str:
    digits = repr(float(value) + 0.0).removesuffix(".0").replace("e+", "e")
    return digits + {**_UNITS, "length": "m", "number": ""}[kind]
