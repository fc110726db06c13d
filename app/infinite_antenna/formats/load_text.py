"""Loads as people type them: `50-30j@1m`, `10uH+2ohm@-2m,2m`, `8.2uH//60pF@5m:3cm`.

A load is VALUE@Z or VALUE@Z:WIDTH, and Z may be a list. Semicolons part one load from the next.
A space may stand for a plus sign, which is what a URL makes of one.
"""

import re
from collections.abc import Callable, Iterable

from ..numerics.checks import InputError
from ..numerics.wire import Load
from ..numerics.wire.circuits import Circuit
from .quantities import format_quantity, parse_grid, parse_quantity, quoted

_MAX_CHARACTERS = 8000
_EXAMPLES = "50-30j@1m, 10uH@2m, 100pF@2m or 8uH//60pF@5m:3cm"

_AT = re.compile(r"@|\bat\b", re.IGNORECASE)
_PARALLEL = re.compile(r"//|\|\||∥")
_AFTER_UNIT = re.compile(r"(h|f|ohms?|ω|henry|henries|farads?)[\s+,]+(?=[\d.])", re.IGNORECASE)
_NUMBER = r"[\d.,]+(?:e[+-]?\d+)?"
_COMPLEX = re.compile(
    rf"""(?:(?P<real>[+-]?{_NUMBER})\s*(?:ohms?|ω)?(?=[\s+-]))?
    \s*(?P<sign>[+-]?)\s*(?:[ij]\s*(?P<after>{_NUMBER})|(?P<before>{_NUMBER})\s*[ij])
    \s*(?P<unit>\w*)""",
    re.VERBOSE | re.IGNORECASE,
)
_UNITS = {"resistance": "ohm", "inductance": "H", "capacitance": "F"}


def parse_loads(
    text: str, name: str, wavelength: float | None = None, default_width: float | None = None
) -> tuple[Load, ...]:
    """The loads in `text`. One that gives no width is `default_width` metres wide."""
    if len(text) > _MAX_CHARACTERS:
        raise InputError(f"{name} is too long: at most {_MAX_CHARACTERS:,} characters")
    loads: list[Load] = []
    for item in re.split(r"[;\n]", text):
        if item.strip():
            loads += _read_load(item, name, wavelength, default_width)
    return tuple(loads)


def loads_text(loads: Iterable[Load]) -> str:
    """The loads with every digit, so that `parse_loads` gives them back."""
    return "; ".join(
        f"{_value_text(load, _in_full)}@{_in_full(load.z, 'length')}"
        f":{_in_full(load.width, 'length')}"
        for load in loads
    )


def describe_load(load: Load) -> str:
    """One load in round numbers, such as "8.2 µH // 60 pF at z = 5 m"."""
    value = _value_text(load, format_quantity, space=" ")
    return f"{value} at z = {format_quantity(load.z, 'length')}"


def _read_load(text: str, name: str, wavelength: float | None, width: float | None) -> list[Load]:
    parts = _AT.split(text)
    if len(parts) != 2 or parts[1].count(":") > 1:
        raise InputError(
            f"{name} must be VALUE@Z or VALUE@Z:WIDTH, such as {_EXAMPLES}; got {quoted(text)}"
        )
    impedance = _read_value(parts[0], name)
    where, colon, wide = parts[1].partition(":")
    positions = parse_grid(where, "length", name=f"{name} position", wavelength=wavelength)
    if colon:
        width = parse_quantity(wide, "length", name=f"{name} width", wavelength=wavelength)
    if width is None:
        raise InputError(f"{name} needs a width here, as in 10uH@2m:3cm; got {quoted(text)}")
    return [Load(z, impedance, width) for z in positions.tolist()]


def _read_value(text: str, name: str) -> complex | Circuit:
    text = " ".join(text.replace("−", "-").split())
    if match := _COMPLEX.fullmatch(text.strip("()")):
        real, imag = (
            parse_quantity(f"{digits} {match['unit']}", "resistance", name=name)
            for digits in (
                match["real"] or "0",
                match["sign"] + (match["after"] or match["before"]),
            )
        )
        return complex(real, imag)

    parallel = _PARALLEL.split(text)
    series = _AFTER_UNIT.sub("\\1\n", text).split("\n")
    if len(parallel) > 1 and len(series) > 1:
        raise InputError(
            f"{name} must have its parts all in series (+) or all in parallel (//);"
            f" got {quoted(text)}"
        )
    elements: dict[str, float] = {}
    for part in max(parallel, series, key=len):
        kind = _kind_of(part)
        if kind in elements:
            raise InputError(f"{name} can have only one {kind}; got {quoted(text)}")
        elements[kind] = _read_element(part, kind, name, in_parallel=len(parallel) > 1)
    if list(elements) == ["resistance"]:
        return complex(elements["resistance"])
    return Circuit(**elements, parallel=len(parallel) > 1)


def _kind_of(element: str) -> str:
    if re.search(r"(h|henry|henries)\s*$", element, re.IGNORECASE):
        return "inductance"
    if re.search(r"(f|farads?)\s*$", element, re.IGNORECASE):
        return "capacitance"
    return "resistance"


def _read_element(text: str, kind: str, name: str, *, in_parallel: bool) -> float:
    try:
        value = parse_quantity(text, kind, name=name)
    except InputError as error:
        raise InputError(f"{error}. Loads look like {_EXAMPLES}") from None
    # A circuit takes 0 to mean that a part is left out, which is not what these would mean.
    if value == 0 and (in_parallel or kind == "capacitance"):
        raise InputError(f"{name} needs its {kind} to be above 0, or left out; got {quoted(text)}")
    return value


def _value_text(load: Load, show: Callable[[float, str], str], space: str = "") -> str:
    impedance = load.impedance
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
