"""The columns of a table against time, and their numbers in SI units."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...numerics.checks import Floats, InputError
from ..table.columns import (
    CURRENTS,
    RESCALED,
    SKIPPED,
    Column,
    Layout,
    Rank,
    Unit,
    best,
    entries,
    plain_title,
)
from ..table.header import find_header
from ..table.impedance_columns import IMPEDANCES
from ..table.lines import check_lengths, table_separator
from ..table.rows import Rows, read_rows
from ..text import one_line
from .record import Record, checked_record

EXAMPLE = "'time ns, voltage V, current mA'"
_NAME_THEM = f"put it in the header, or name the columns in order, as in {EXAMPLE}"

PREFIXES = {"": 1.0, "k": 1e3, "c": 1e-2, "m": 1e-3, "u": 1e-6, "n": 1e-9, "p": 1e-12, "f": 1e-15}
PREFIXES |= {"kilo": 1e3, "milli": 1e-3, "micro": 1e-6, "nano": 1e-9, "pico": 1e-12}
_SPELLINGS = {
    "time": ("s", "sec", "secs", "second", "seconds"),
    "voltage": ("v", "volt", "volts"),
    "current": ("a", "amp", "amps", "ampere", "amperes"),
    "position": ("m",),
}
_UNITS = {
    role: {
        prefix + spelling: Unit(size, role)
        for prefix, size in PREFIXES.items()
        for spelling in spellings
    }
    for role, spellings in _SPELLINGS.items()
}
_NAMES = {
    "time": r"t[uvi]?|times?",
    "voltage": r"[uv](?:t|in|tot|total|port|gap|feed)?|voltages?|volts?",
    "current": r"i(?:[txyz]|in|tot|total|port|gap|feed)?|currents?|curr?",
    "position": "z|position",
}
_NOT_A_RECORD = re.compile(r"freq\w*|[kmgt]?hz|kz|re|real|im|imag|phase|db\w*")
_COUNTS = frozenset({"step", "steps", "index", "sample", "samples"})
_DOUBTFUL = re.compile(r"[%?\ufffd]|/ ?m\b|[(\[][kmunpµ] [sva]\b", re.IGNORECASE)
_FILLERS = ("in", "of", "the", "at", "port", "total", "gap", "feed")
_LONGEST_IN_SECONDS = 1e-3
"""Times with no unit that end sooner than this are in seconds, and any others are in doubt."""


class Records(NamedTuple):
    records: dict[str, Record]
    """By the quantity: "voltage", "current" or both."""
    titles: tuple[str, ...]
    warnings: tuple[str, ...]


def time_column(place: int, title: str) -> Column | None:
    """What the column holds, by the first word of its title that names a quantity."""
    words = re.findall(r"[^\W\d_]+|[%?\ufffd]", plain_title(title))
    named = [(word, role) for word in words for role in _NAMES if re.fullmatch(_NAMES[role], word)]
    # The z of "z component of the current" is no position.
    name, role = min(named, key=lambda pair: pair[1] == "position", default=("", ""))
    if not name or any(map(_NOT_A_RECORD.fullmatch, words)):
        return None
    if role == "time" and not _COUNTS.isdisjoint(words) and _UNITS[role].keys().isdisjoint(words):
        return None
    words.remove(name)
    units = {_UNITS[role][word] for word in words if word in _UNITS[role]}
    strange = [word for word in words if word not in _UNITS[role] and word not in _FILLERS]
    # A/m, a power of ten or a lost µ changes what the numbers mean. So may MV, in lower case.
    is_doubtful = RESCALED.search(title.lower()) or _DOUBTFUL.search(title)
    if is_doubtful or len(units) > 1:
        return Column(place, title, role, Unit(np.nan, role), Rank(0, len(strange) + 1, True))
    unit = units.pop() if units else None
    if unit and re.search(r"\bM[VA]\b", title) and not title.isupper():
        unit = Unit(1e6, role)
    return Column(place, title, role, unit, Rank(0, len(strange), unit is None))


def _is_header(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "time" in roles and bool(roles & {"voltage", "current"})


def _choose(columns: Sequence[Column]) -> list[Column]:
    """The time and then the values of each quantity. Each may have a time of its own before it."""
    times = [column for column in columns if column.role == "time"]
    chosen = []
    for role in ("voltage", "current"):
        rivals = best(columns, role)
        if len(rivals) > 1:
            first, second = (one_line(column.title) for column in rivals[:2])
            raise InputError(
                f"both '{first}' and '{second}' could be the {role}, as if the table had several "
                "ports or probes; name the columns in order, with 'skip' for any to pass over, "
                "as in 'time ns, voltage V, skip, current mA'"
            )
        for column in rivals if times else ():
            earlier = [time for time in times if time.place < column.place]
            # With all the times first, as in "t_u, t_i, u, i", they are in the same order.
            own = earlier[-1] if earlier else times[0]
            if len(earlier) == 2 and earlier[1].place == earlier[0].place + 1:
                own = earlier[sum(c.role != "time" and c.place < column.place for c in columns) > 0]
            chosen += [own, column]
    if not chosen:
        raise InputError(
            f"the table needs a time and a current; name its columns in order, as in {EXAMPLE}"
        )
    return chosen


def is_unit_after(column: Callable[[int, str], Column | None], title: str, word: str) -> bool:
    """In "t V I" the V is a name, and in "t s U V I A" it is a unit."""
    alone, joined = column(0, title), column(0, f"{title} {word}")
    return bool(alone and joined and joined.unit and not alone.unit)


AGAINST_TIME = Layout(time_column, _is_header, _choose, partial(is_unit_after, time_column))


def quantities_against_time(lines: Sequence[str], description: str | None) -> set[str]:
    """Which of "voltage", "current" and "position" the description, or else the header, has."""
    if description is None:
        columns = _own_header(lines)
    else:
        columns = AGAINST_TIME.columns(entries(description))
    return {column.role for column in columns} - {"time"} if _is_header(columns) else set()


def _own_header(lines: Sequence[str]) -> list[Column]:
    """No columns if the header is that of another kind of table, whose comments mention a time."""
    separator = table_separator(lines)
    start, titles = find_header(lines, separator, AGAINST_TIME)
    if not titles:
        return []
    columns = AGAINST_TIME.columns(titles)
    is_sure = any(column.role == "time" and column.unit for column in columns)
    for layout in (CURRENTS, IMPEDANCES):
        other_start, other_titles = find_header(lines, separator, layout)
        # The s of "time (s)" would pass for a position, but has no unit of its own.
        axes = [c for c in layout.columns(other_titles) if c.role in ("position", "frequency")]
        has_an_axis = any(axis.unit for axis in axes) and not (is_sure and layout is CURRENTS)
        if other_start > start or (other_start == start and has_an_axis):
            return []
    return columns


def rows_against_time(lines: Sequence[str], description: str | None, layout: Layout) -> Rows:
    check_lengths(lines)
    for entry in entries(description or ""):
        if entry.lower() not in SKIPPED and not time_column(0, entry):
            raise InputError(
                f"columns: '{one_line(entry)}' is not one of time, voltage, current, z or skip; "
                f"write them in order, as in {EXAMPLE}"
            )
    return read_rows(lines, description, layout)


def read_records(lines: Sequence[str], description: str | None) -> Records:
    rows = rows_against_time(lines, description, AGAINST_TIME)
    warnings = list(rows.warnings)
    records = {}
    for place in range(0, len(rows.columns), 2):
        t, values = in_si_units(rows, place, warnings), in_si_units(rows, place + 1, warnings)
        role = rows.columns[place + 1].role
        records[role] = checked_record(role, t, values, rows.lines)
    return Records(records, tuple(dict.fromkeys(rows.titles)), tuple(dict.fromkeys(warnings)))


def in_si_units(rows: Rows, place: int, warnings: list[str], advice: str = _NAME_THEM) -> Floats:
    """`advice` is for a column whose unit is in doubt."""
    column, values = rows.columns[place], rows.values[place]
    rows.require(place, np.isreal(values), "a real number")
    title, values = one_line(column.title), np.real(values)
    if column.unit and not np.isnan(column.unit.size):
        with np.errstate(over="ignore"):
            return np.asarray(column.unit.size * values)
    is_in_doubt = column.role == "time" and np.abs(values).max() > _LONGEST_IN_SECONDS
    if column.unit or is_in_doubt or (column.role == "position" and values.any()):
        raise InputError(f"the column '{title}' needs a plain unit; {advice}")
    if assumed := {"time": "seconds", "voltage": "volts", "current": "amperes"}.get(column.role):
        warnings.append(f"The column '{title}' has no unit; {assumed} are assumed.")
    return np.asarray(values)
