"""Refusals of tables that `compare` does not check. Each says how to get the exact values."""

import re
from collections.abc import Sequence

import numpy as np

from ...numerics.checks import InputError
from ..findings import refusal
from ..text import HEAD_LINES, one_line
from .columns import Column, ColumnUnit, Rank, TableKind
from .header import header_columns
from .impedances.columns import IMPEDANCES, gives_impedance
from .rows import read_rows
from .titles import WAVELENGTHS, Title

_ANGLES = {"theta", "θ", "phi", "φ", "ϕ", "angle", "azimuth", "az", "elevation", "el", "elev"}
_PATTERN_WORD = re.compile(
    r"dbi|dbd|dbsm|rcs|pattern|farfield|(?:realized|realised)?(?:gain|dir|directivity)(?:total)?"
    r"|r?e(?:theta|phi|total)"
)
_PLACES = {"x", "y", "z", "r", "rho", "ρ"}
_FIELD_WORD = re.compile(r"[eh](?:x|y|z|r|rho|phi)?")
_PALACE_TITLE = re.compile(r"\bRe\{[VI]\[\d|\bV_inc\[\d")
_SIZES = {
    "length": re.compile(r"k?[hl]|len|length|height|arm|halflength"),
    "radius": re.compile(r"k?a|radius|diameter|dia"),
    "gap": re.compile(r"kg|gap"),
}
_SIZE_FILLERS = {"half", "total", "wire", "dipole", "monopole", "electrical", "k", "beta", "β"}
_INSTEAD = "compare checks currents and impedances. The {} command gives the exact one"


def refuse_other_results(lines: Sequence[str]) -> None:
    """Refuse a table whose header is that of a pattern, a near field or a port's voltage."""
    for line in lines[:HEAD_LINES]:
        if _PALACE_TITLE.search(line[:2000]):
            raise InputError(
                "this is Palace's voltage or current at its ports; give its port-S.csv, or of a "
                "run in time its port-I.csv"
            )
        words = set(Title(line).words)
        if words & _ANGLES and any(map(_PATTERN_WORD.fullmatch, words)):
            raise InputError(f"this is a radiation pattern, and {_INSTEAD.format('pattern')}")
        if words & _ANGLES and words & {"t", "time"} and "field" in words:
            raise InputError(f"this is a radiated pulse, and {_INSTEAD.format('pulse')}")
        is_per_metre = re.search(r"[VA](?:/|_per_)m", line[:2000])
        if words & _PLACES and is_per_metre and any(map(_FIELD_WORD.fullmatch, words)):
            raise InputError(f"this is a near field, and {_INSTEAD.format('field')}")


def refuse_size_sweep(lines: Sequence[str]) -> None:
    """Refuse a table of impedance against a size of the wire, whose rows are different wires."""
    if not header_columns(lines, _SIZE_SWEEP):
        return
    try:
        rows = read_rows(lines, None, _SIZE_SWEEP)
    except InputError:
        return
    by_role = {column.role: x for column, x in zip(rows.columns, rows.values, strict=True)}
    frequency = by_role.get("frequency")
    # Along a sweep of frequency, only the electrical sizes of one wire change.
    is_of_frequency = frequency is not None and len(np.unique(frequency)) == len(frequency)
    for column, values in zip(rows.columns, rows.values, strict=True):
        varies = not np.allclose(values, values[0], rtol=1e-3, atol=0)
        if column.role in _SIZES and varies and (column.unit or not is_of_frequency):
            raise refusal(
                f"{column.role}_sweep",
                f"the table is a sweep of the wire's {column.role} ('{one_line(column.title)}'), "
                "but a file is compared with one wire. Compare each row in Python: "
                "ia.compare_values(ia.Wire(radius, length, gap=gap), frequency, "
                "impedance=complex(r, x))",
                column=column.title,
            )


def _size_or_impedance_column(place: int, text: str) -> Column | None:
    title = Title(text)
    metres = title.unit_sizes("length")
    names = set(title.words) - {*metres, *WAVELENGTHS, *_SIZE_FILLERS, "in", "rad", "deg"}
    for role, pattern in _SIZES.items():
        if any(map(pattern.fullmatch, names)) and all(
            any(other.fullmatch(name) for other in _SIZES.values()) for name in names
        ):
            unit = ColumnUnit(max(metres.values()), "m") if metres else None
            return Column(place, text, role, unit, Rank(0, 0, not unit))
    return IMPEDANCES.column(place, text)


_SIZE_SWEEP = TableKind(
    _size_or_impedance_column,
    lambda columns: gives_impedance(columns) and any(x.role in _SIZES for x in columns),
    lambda columns: [x for x in columns if x.role in (*_SIZES, "frequency")],
)
