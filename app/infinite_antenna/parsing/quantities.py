"""Quantities and grids as people type them: `5mm`, `0,5 mm`, `1/8 in`, `λ/4`, `1m:5m:200`."""

import math
import re
from typing import NamedTuple

import numpy as np

from ..numerics.checks import Floats, InputError
from ..quantities.number_format import rounded
from ..quantities.units import KINDS, PI, WAVELENGTH, unit_size

MAX_POINTS = 10_000_000
"""The most points in a grid or rows in a table."""

_MAX_CHARACTERS = 80
_MAX_GRID_CHARACTERS = 20_000
_LARGEST = 1e100  # So that no product of a few quantities overflows.

_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "‐": "-", "‑": "-", "⁄": "/", "∕": "/"}
    | {"½": " 1/2", "¼": " 1/4", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
)
_QUANTITY = re.compile(
    r"""(?P<sign>[+-])?\ ?
    (?: (?:(?P<whole>\d+)[\ -](?=\d+/\d))?                        # the 1 of 1 1/2
        (?P<digits>[.,]?\d(?:[\d.,_]|\ (?=\d{3}(?!\d)))*)
        (?:(?:[ed]|\ ?[x×*]\ ?10\^)(?P<exponent>[+-]?\d+))?
        (?:\ ?/\ ?(?P<denominator>[\d.,]+))? )?
    [\ *]*(?P<unit>[^\d\ /.,*+-]*)
    (?:\ ?/\ ?(?P<divisor>[\d.,]+))?                              # the 4 of λ/4
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_PLAIN = re.compile(r"\d+(?:[.,]\d*)?|[.,]\d+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([ _.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?")
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2},\d{3}")
_RUN_OF_GROUPS = re.compile(
    r"(?<![\d.,])[1-9]\d{0,2}([ ,])[1-9]\d\d(?:\1[1-9]\d\d){1,9}(?![ ,]?\d)", re.ASCII
)
_FEET_AND_INCHES = re.compile(
    r"""(\d+ ?(?:ft|foot|feet|['′’])) ?(\d[\d.,/ ]*(?:in|inch|inches|["″”]))""", re.IGNORECASE
)


class _Reading(NamedTuple):
    value: float
    unit: str
    in_si_unit: bool


def parse_quantity(text: str, kind: str, *, name: str, wavelength: float | None = None) -> float:
    """Read `text` as a value in the SI unit of its `kind`, which a bare number is also in.

    A length may be in wavelengths if `wavelength` is given, in metres. Every message starts with
    `name`.
    """
    return _read(text, kind, name, wavelength).value


def parse_grid(
    text: str,
    kind: str,
    *,
    name: str,
    wavelength: float | None = None,
    log: bool = False,
    limit: int = MAX_POINTS,
) -> Floats:
    """Read one quantity, a range `start:stop:count`, or a list of these, as an array.

    A range includes both ends, and with `log` its steps are equal ratios. More than `limit` points
    are refused before any is made.
    """
    if len(text) > _MAX_GRID_CHARACTERS:
        raise InputError(f"{name} is too long: at most {_MAX_GRID_CHARACTERS:,} characters")
    _refuse_list_of_thousands(text, name)
    ranges = [_read_range(item, kind, name, wavelength) for item in list_items(text)]
    # In 10:200cm:5, the 10 might be meant in metres or in centimetres.
    ends = [end for start, stop, _ in ranges for end in (start, stop)]
    if any(end.value and not end.unit for end in ends) and not all(end.in_si_unit for end in ends):
        raise InputError(f"{name} {quoted(text)} is ambiguous: give each value its unit")
    total = sum(count for _, _, count in ranges)
    if total > limit:
        got = f"{total:,}" if total < 1e9 else rounded(total, 3)
        raise InputError(f"{name} can have at most {limit:,} points; got {got}")
    parts = [_spread(start.value, stop.value, count, name, log) for start, stop, count in ranges]
    return parts[0] if len(parts) == 1 else np.concatenate(parts)


def _read(text: str, kind: str, name: str, wavelength: float | None) -> _Reading:
    if len(text) > _MAX_CHARACTERS:
        raise InputError(f"{name} is too long: at most {_MAX_CHARACTERS} characters")
    noun = f"an {kind}" if kind[0] in "aeiou" else f"a {kind}"
    unreadable = InputError(
        f"{name} must be {noun} such as {KINDS[kind].example}; got {quoted(text)}"
    )
    tidy = " ".join(text.translate(_LOOKALIKES).split())
    if kind == "length" and (both := _FEET_AND_INCHES.fullmatch(tidy)):
        feet, inches = (_read(part, kind, name, None) for part in both.groups())
        return feet._replace(value=feet.value + inches.value)
    if KINDS[kind].symbol.endswith("/m"):
        tidy = re.sub(r"(?<=[sSvV]) ?/ ?m$", "", tidy)
    match = _QUANTITY.fullmatch(tidy)
    if not match or not (match["digits"] or match["unit"].lower() in (*WAVELENGTH, *PI)):
        raise unreadable

    numbers = []
    for digits in match.group("digits", "denominator", "divisor"):
        if digits and _AMBIGUOUS.fullmatch(digits):
            choices = f"{digits.replace(',', '')} or {float(digits.replace(',', '.')):g}"
            raise InputError(f"{name} {quoted(text)} is ambiguous: write {choices}")
        numbers.append(_decimal(digits or "1"))
    numerator, denominator, divisor = numbers
    if not (numerator and denominator and divisor and float(denominator) * float(divisor)):
        raise unreadable

    factor, power = _size(match["unit"], kind, name, wavelength)
    # Shifting the exponent keeps 0.7 mm the float nearest to 0.0007, which a product would not.
    value = float(f"{numerator}e{int(match['exponent'] or 0) + power}") / float(denominator)
    value = (value + float(f"{match['whole'] or 0}e{power}")) * factor / float(divisor)
    if value > _LARGEST or (value == 0 and float(numerator)):
        raise InputError(f"{name} {quoted(text)} is too {'large' if value else 'small'} to use")
    in_si_unit = (factor, power) == (1, 0) or match["unit"].lower() in PI
    return _Reading(-value if value and match["sign"] == "-" else value, match["unit"], in_si_unit)


def _decimal(digits: str) -> str | None:
    """Normalise `digits` to a decimal point and no grouping. Return None if they are no number."""
    if _PLAIN.fullmatch(digits):
        return digits.replace(",", ".")
    grouped = _GROUPED.fullmatch(digits)
    return digits.replace(grouped[1], "").replace(",", ".") if grouped else None


def _size(unit: str, kind: str, name: str, wavelength: float | None) -> tuple[float, int]:
    if kind == "length" and unit.lower() in WAVELENGTH:
        if wavelength is None:
            raise InputError(f"{name} can be in wavelengths only when there is a single frequency")
        return wavelength, 0
    if kind == "frequency" and unit == "mHz":
        raise InputError(f"{name} in mHz is ambiguous: write MHz, or give millihertz in Hz")
    if kind == "capacitance" and unit == "MF":  # As old capacitors are marked, for microfarads.
        raise InputError(f"{name} in MF is ambiguous: write uF or mF")
    size = unit_size(unit, KINDS[kind])
    if size is None:
        raise InputError(f"{name} takes {KINDS[kind].hint}; got {quoted(unit)}")
    return size


def _refuse_list_of_thousands(text: str, name: str) -> None:
    """Refuse a grid such as 100,200,300, which could be three values or one."""
    for match in _RUN_OF_GROUPS.finditer(text):
        groups = match[0].split(match[1])
        if groups == sorted(set(groups), key=int):
            raise InputError(
                f"{name} {quoted(match[0])} is ambiguous: put semicolons between the values of"
                " a list, or write one number with no separators"
            )


def list_items(text: str) -> list[str]:
    """Split at each semicolon, and at each comma that cannot belong to a number."""

    def part_numbers(run: re.Match[str]) -> str:
        return run[0] if _decimal(run[0]) else run[0].replace(",", ";")

    text = re.sub(r"(?<!\d),|,(?!\d)", ";", text)
    text = re.sub(r"([eE/][+-]?\d+),", r"\1;", text)  # After an exponent or a denominator,
    text = re.sub(r"(:[^:;]*: ?\d+),(?!\d{3}\b)", r"\1;", text)  # and after a count.
    text = re.sub(r"[\d.,]+", part_numbers, text)
    return text.strip().removesuffix(";").split(";")


def _read_range(
    text: str, kind: str, name: str, wavelength: float | None
) -> tuple[_Reading, _Reading, int]:
    parts = text.split(":")
    if len(parts) not in (1, 3):
        raise InputError(f"{name} must be one value or start:stop:count; got {quoted(text)}")
    start = _read(parts[0], kind, name, wavelength)
    if len(parts) == 1:
        return start, start, 1
    stop = _read(parts[1], kind, name, wavelength)
    count = parse_quantity(parts[2], "number", name=f"{name} count")
    if not count.is_integer() or count < (1 if start.value == stop.value else 2):
        raise InputError(
            f"{name} is start:stop:count, with a whole count of 2 or more; got {quoted(text)}"
        )
    return start, stop, int(count)


def _spread(start: float, stop: float, count: int, name: str, log: bool) -> Floats:
    if start == stop:
        return np.full(count, start)
    if log:
        if np.sign(start) != np.sign(stop):
            raise InputError(f"{name} cannot reach or cross 0 with logarithmic spacing")
        return np.geomspace(start, stop, count)
    grid = np.linspace(start, stop, count)
    # Rounding must not move a point off the feed, where the current is singular.
    zero = start / (start - stop) * (count - 1)
    if 0.5 < zero < count - 1.5 and math.isclose(zero, round(zero), rel_tol=1e-15):
        grid[round(zero)] = 0.0
    return grid


def quoted(text: str) -> str:
    """Quote what was typed for a message, shortened and made printable."""
    text = text.strip()
    return repr(text if len(text) <= 24 else text[:21] + "...") if text else "nothing"
