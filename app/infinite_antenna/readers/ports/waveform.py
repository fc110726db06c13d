"""A drive that the user gives as a table of time and value."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model.findings import Finding
from ...numerics.checks import InputError
from ...numerics.pulses.sampled import Sampled
from ..findings import warning
from ..table.cells import is_number
from ..table.columns import RESCALED, Column, Layout, Rank, Unit, best, plain_title
from ..table.lines import cells_of, check_lengths, table_separator
from ..table.rows import header_columns, read_rows
from ..text import HEAD_LINES, decoded, one_line
from .columns import PREFIXES, in_si_units, is_unit_after, quantities_against_time, time_column
from .record import checked_record

_EXAMPLE = "'time (ns), voltage (V)' or 'time (ns), field (kV/m)'"
_NAMES = re.compile(r"[uvy]|e[xyz]?|volt(?:age|s)?|field|value|amplitude|signal|pulse|waveform")
_UNIT = re.compile(
    rf"(?<![a-z])({'|'.join(PREFIXES)})v(?:olts?)?(?: ?(?:/|_per_| per ) ?([cm]?m))?(?![a-z])"
)
_LENGTHS = {"m": 1.0, "cm": 1e-2, "mm": 1e-3}


class Waveform(NamedTuple):
    pulse: Sampled
    unit: str | None
    """ "V" or "V/m", if the header says."""
    warnings: tuple[str, ...]

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(warning("doubtful_file", text) for text in self.warnings)


def read_waveform(data: bytes) -> Waveform:
    """With no header, the table is two columns: seconds, and volts or V/m."""
    lines = decoded(data).split("\n")
    check_lengths(lines)
    has_header = bool(header_columns(lines, _WAVEFORM))
    if not has_header:
        _check_bare(lines)
    rows = read_rows(lines, None if has_header else "time, value", _WAVEFORM)
    t = in_si_units(rows, 0, [], f"give the table a header such as {_EXAMPLE}")
    unit = rows.columns[1].unit
    if unit and np.isnan(unit.size):
        raise InputError(f"the column '{rows.titles[1]}' needs a plain unit, as in {_EXAMPLE}")
    with np.errstate(over="ignore"):
        values = rows.values[1] * (unit.size if unit else 1.0)
    record = checked_record("value", t, values, rows.lines)
    if record.peak == 0:
        raise InputError("every value of the waveform is 0")
    pulse = Sampled(record.t, record.values)
    return Waveform(pulse, unit.base if unit else None, tuple(rows.warnings))


def _check_bare(lines: Sequence[str]) -> None:
    if quantities_against_time(lines, None) == {"current"}:
        raise InputError(
            "this is a current against time, but a waveform is the generator's voltage or a wave's "
            f"field, under a header such as {_EXAMPLE}"
        )
    rows = (cells for _, cells in cells_of(lines, 0, HEAD_LINES, table_separator(lines)))
    first = next((cells for cells in rows if all(map(is_number, cells))), [])
    if len(first) != 2:
        raise InputError(
            "a waveform is a table of two columns, time and value, or has a header such as "
            f"{_EXAMPLE}"
        )


def _column(place: int, title: str) -> Column | None:
    if (known := time_column(place, title)) and known.role in ("time", "current"):
        return known if known.role == "time" else None
    text = plain_title(title)
    is_named = any(map(_NAMES.fullmatch, re.findall(r"[a-z]+", text)))
    # In "V (kV)" the first V is the name.
    units = [
        match for match in _UNIT.finditer(text) if match.start() or match[0] not in ("v", "volts")
    ]
    if not (is_named or units):
        return None
    unit = None
    if units:
        prefix, length = units[-1].groups()
        is_mega = "MV" in title and not title.isupper()
        size = (1e6 if is_mega else PREFIXES[prefix]) / _LENGTHS.get(length, 1.0)
        unit = Unit(size, "V/m" if length else "V")
    rest = _UNIT.sub("", text)
    if RESCALED.search(text) or re.search(r"[%?\ufffd/]|\bdb|[(\[] ?[kmu]\b", rest):
        unit = Unit(np.nan, "")
    return Column(place, title, "value", unit, Rank(0, 0, unit is None))


def _is_header(columns: Sequence[Column]) -> bool:
    return {column.role for column in columns} == {"time", "value"}


def _choose(columns: Sequence[Column]) -> list[Column]:
    values = best(columns, "value")
    if len(values) > 1:
        first, second = (one_line(column.title) for column in values[:2])
        raise InputError(f"both '{first}' and '{second}' could be the waveform; keep only one")
    return [best(columns, "time")[0], values[0]]


_WAVEFORM = Layout(_column, _is_header, _choose, partial(is_unit_after, _column))
