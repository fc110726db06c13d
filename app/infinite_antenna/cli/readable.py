"""A result in round numbers, for a person at a terminal."""

import argparse
import math
import shutil
import sys
import textwrap
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing

import numpy as np

from ..formats.quantities import format_quantity
from ..formats.units import POWERS
from ..formats.wire_text import describe_wire
from ..numerics.antenna import Antenna
from ..numerics.checks import Floats
from ..results.table import Table, joined
from .output import blocks_of

_MOST_ROWS = 2000
_DIGITS = 5
_WIDEST_RANGE = 1e3
_LAST_LINE = "For every column and digit as CSV, pipe this or add --out FILE."

_UNITS = {
    **{"V_per_m": "V/m", "A_per_m": "A/m", "W_per_m2": "W/m²", "ohm": "Ω", "deg": "°"},
    **{unit: unit for unit in ("m", "Hz", "A", "V", "S", "W", "s", "dB", "dBi")},
}
_NO_PREFIX = ("", "°", "%", "dB", "dBi")
_PERCENTAGES = ("efficiency", "series_error")


def is_read_by_a_person(args: argparse.Namespace, rows: int) -> bool:
    """Whether the result goes to a terminal, and is short enough to be read there."""
    return args.out is None and sys.stdout.isatty() and rows <= _MOST_ROWS


def whole_table(export: Callable[[slice], Table], rows: int, block: int) -> Table:
    """The table that `export` gives a block at a time, with progress if that is slow."""
    with closing(blocks_of(rows, block, watched=sys.stderr.isatty())) as blocks:
        return joined([export(some) for some in blocks])


def print_answer(
    heading: str, table: Table, labels: Mapping[str, str], notes: Sequence[str] = ()
) -> None:
    """Print those columns of `table` that have `labels`, between a heading and some notes.

    One row is printed as a list, and several as a table.
    """
    columns = [
        (label, *_with_unit(name, table.columns[name]))
        for name, label in labels.items()
        if name in table.columns
    ]
    body = _as_list(columns) if columns[0][1].size == 1 else _as_table(columns)
    closing = [_wrapped(note) for note in (*notes, _LAST_LINE)]
    print(_wrapped(heading), "", *body, "", *closing, sep="\n")


def describe_antenna(antenna: Antenna) -> str:
    """The antenna and its drive, as a phrase that a heading ends with."""
    volts = f"with {format_quantity(antenna.voltage, 'voltage')} peak across"
    if antenna.frequency is None:
        gap = f"a gap of kg = {antenna.kg:.5g}" if antenna.kg else "a delta gap"
        return f"an endless tube of ka = {antenna.ka:.5g}, {volts} {gap}"
    wire, frequency = antenna.wire, format_quantity(antenna.frequency, "frequency", 6)
    gap = f"a gap of {format_quantity(wire.gap, 'length')}" if wire.gap else "a delta gap"
    return f"{describe_wire(wire)}, at {frequency}, {volts} {gap}"


def _with_unit(name: str, values: Floats) -> tuple[Floats, str]:
    if name in _PERCENTAGES:
        return 100 * values, "%"
    return values, next((unit for end, unit in _UNITS.items() if name.endswith(f"_{end}")), "")


def _as_list(columns: Sequence[tuple[str, Floats, str]]) -> list[str]:
    width = max(len(label) for label, _, _ in columns)
    lines = []
    for label, values, unit in columns:
        if not np.isnan(values[0]):
            scaled, unit = _prefixed(values, unit)
            number = format_quantity(float(scaled[0]), "number", _DIGITS)
            space = "" if unit in ("", "°", "%") else " "
            lines.append(f"  {label.ljust(width)}  {number}{space}{unit}")
    return lines


def _as_table(columns: Sequence[tuple[str, Floats, str]]) -> list[str]:
    texts = []
    for label, values, unit in columns:
        cells, unit = _cells(values, unit)
        column = [label, unit, *cells]
        width = max(map(len, column))
        texts.append([cell.rjust(width) for cell in column])
    return [f"  {'  '.join(row)}".rstrip() for row in zip(*texts, strict=True)]


def _cells(values: Floats, unit: str) -> tuple[list[str], str]:
    """The values with their decimal points in line, and the unit that they are then in."""
    scaled, prefixed = _prefixed(values, unit)
    largest, sizes = _largest(scaled), np.abs(scaled[np.isfinite(scaled) & (scaled != 0)])
    if unit in ("°", "dB", "dBi"):
        style = ".2f" if largest >= 1 else ".2e"
    elif not 1e-3 <= largest < 1e6 or (sizes.size and largest > _WIDEST_RANGE * np.median(sizes)):
        scaled, prefixed, style = values, unit, f".{_DIGITS - 2}e"
    else:
        style = f".{max(_DIGITS - 1 - math.floor(math.log10(largest)), 0)}f"
    return ["" if math.isnan(x) else format(x, f"z{style}") for x in scaled.tolist()], prefixed


def _prefixed(values: Floats, unit: str) -> tuple[Floats, str]:
    """The values in the multiple of `unit` that suits the largest of them."""
    if unit not in _NO_PREFIX:
        power = 3 * math.floor(math.log10(_largest(values)) / 3)
        for prefix in POWERS:
            if POWERS[prefix] == power:
                return values / 10.0**power, prefix + unit
    return values, unit


def _largest(values: Floats) -> float:
    """The largest finite magnitude, or 1 if there is none above 0."""
    return float(np.abs(values[np.isfinite(values)]).max(initial=0)) or 1.0


def _wrapped(text: str) -> str:
    return textwrap.fill(text, min(max(shutil.get_terminal_size().columns, 40), 100) - 1)
