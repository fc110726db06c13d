"""The columns of a table of current against position."""

import math
import re
from collections.abc import Sequence

from ....numerics.checks import InputError
from ..columns import (
    EXAMPLE,
    PART_OF,
    Column,
    ColumnUnit,
    Rank,
    TableKind,
    ambiguous_columns,
    best,
    split_joined,
)
from ..titles import WAVELENGTHS, Title, without_variation

_FORMS = (
    ("real", "imag"),
    ("magnitude", "phase"),
    ("current", "phase"),
    ("current",),
    ("magnitude",),
)
_POSITIONS = {"kz": 0, "position": 1, "pos": 1, "distance": 1, "dist": 1, "z": 1, "x": 1, "y": 1}
_POSITIONS |= {"s": 2, "l": 2, "length": 2}
_CURRENT = ("i", "ix", "iy", "iz", "current", "currents", "cur", "curr", "complex")
_FILLERS = ("in", "of", "the", "part", "from", "feed", "along", "wire", "per", "over")
_PART = "|".join(PART_OF)
_JOINED = re.compile(rf"(i[xyz]?|current)({_PART})|({_PART})(i[xyz]?|current)")
_BASES = {
    "position": {"length": "m"},
    "phase": {"angle": "rad"},
    "current": {"current": "A", "admittance": "A/V"},
}
"""For each sort of column, the kinds of unit that it may have and the base unit of each."""


def _units(title: Title, sort: str) -> dict[str, ColumnUnit]:
    """Find the title's words that are units for this sort of column."""
    units = {
        word: ColumnUnit(size, base)
        for kind, base in _BASES[sort].items()
        for word, size in title.unit_sizes(kind).items()
    }
    if sort == "position":
        units |= dict.fromkeys(WAVELENGTHS, ColumnUnit(2 * math.pi, "kz"))
        units |= dict.fromkeys(("kz", "rad", "radian", "radians"), ColumnUnit(1, "kz"))
    return units


def _column(index: int, text: str) -> Column | None:
    title = Title(without_variation(text))
    words = split_joined(title.words, _JOINED)
    parts = {PART_OF[word] for word in words if word in PART_OF}
    if len(parts) == 1:
        (role,) = parts
    elif any(word in _CURRENT for word in words) and not parts:
        role = "current"
    elif any(word in _POSITIONS for word in words) and not parts:
        role = "position"
    else:
        return None
    sort = role if role in _BASES else "current"
    known = _units(title, sort)
    names = _POSITIONS if role == "position" else (*PART_OF, *_CURRENT, "v", "volt", "z")
    units = {known[word] for word in words if word in known}
    if role == "position" and words[-1] == "in" and not units:
        units = {ColumnUnit(0.0254, "m")}
    unclear = [w for w in words if w not in known and w not in names and w not in _FILLERS]
    # A/m, dB, a power of ten or a lost µ changes what the numbers mean, so the unit is unknown.
    other_units = {word for other in _BASES for word in _units(title, other)}
    if title.is_rescaled or any(
        word in other_units or word.startswith("db") or word in "%?\ufffd" for word in unclear
    ):
        units, unclear = set(), [*unclear, text]
    unit = units.pop() if len(units) == 1 else None
    if sort == "current" and {"v", "volt"} & set(words):
        is_per_volt = re.search(r"(/|per)[ _]*v", text.lower())
        unit = ColumnUnit(unit.size, "A/V") if unit and is_per_volt else None
        if unit is None:
            unclear.append(text)
    preference = min(_POSITIONS.get(word, 9) for word in words) if role == "position" else 0
    rank = Rank(preference, len(unclear) + len(units), not unit)
    axes = ("x", "y", "z") if role == "position" else ("ix", "iy", "iz")
    axis = next((word[-1] for word in words if word in axes), "")
    return Column(index, text, role, unit, rank, axis)


def _is_header(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "position" in roles and len(roles) > 1


def _choose(columns: Sequence[Column]) -> list[Column]:
    """Select the candidates for the position, then the parts of the current or its components."""
    forms = [parts for form in _FORMS if all(parts := [best(columns, role) for role in form])]
    if forms and best(columns, "position"):
        # Re(Z) in ohms, say, must not win over a plain |I|.
        parts = min(forms, key=lambda parts: parts[0][0].rank.unclear > 0)
        if all(any(not column.axis for column in rivals) for rivals in parts):
            parts = [[column for column in rivals if not column.axis] for rivals in parts]
        axes = [sorted(column.axis for column in rivals) for rivals in parts]
        for rivals, names in zip(parts, axes, strict=True):
            if len(rivals) > 1 and (len(set(names)) < len(names) or any(x != names for x in axes)):
                raise ambiguous_columns(rivals, "current")
        return best(columns, "position") + [column for rivals in parts for column in rivals]
    raise InputError(
        "the table needs a position, with real and imaginary parts, or a magnitude and a phase, "
        f"or a magnitude; name its columns in order, as in {EXAMPLE}"
    )


def _choose_metres(columns: Sequence[Column]) -> list[Column]:
    """Select columns as `_choose` does, but prefer z to kz: the current is steep at an end."""
    if any(c.axis == "z" and c.unit and c.unit.base == "m" for c in columns):
        columns = [c for c in columns if c.role != "position" or c.rank.preference]
    return _choose(columns)


CURRENTS = TableKind(_column, _is_header, _choose)
CURRENTS_ON_A_WIRE = TableKind(_column, _is_header, _choose_metres)
