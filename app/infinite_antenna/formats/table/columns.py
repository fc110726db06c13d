"""What the columns of a table hold, from its header or from the user's description."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from ...numerics.checks import InputError
from ..text import one_line

EXAMPLE = "'z mm, real mA, imag mA'"


class Unit(NamedTuple):
    """A value times `size` is in the base: m, kz, A, A/V or rad."""

    size: float
    base: str


class Rank(NamedTuple):
    """Of two columns with one role, the lower is taken."""

    preference: int
    unclear: int
    """How many words of the name were not understood."""
    unitless: bool


class Column(NamedTuple):
    place: int
    title: str
    role: str
    """position, real, imag, magnitude, phase, or current for a complex number or a magnitude."""
    unit: Unit | None
    rank: Rank


def _each(names: str, value: Unit) -> dict[str, Unit]:
    return dict.fromkeys(names.split(), value)


_LENGTHS = {
    **_each("m meter meters metre metres", Unit(1, "m")),
    **_each("cm centimeters centimetres", Unit(1e-2, "m")),
    **_each("mm millimeters millimetres", Unit(1e-3, "m")),
    **_each("um microns", Unit(1e-6, "m")),
    **_each("nm", Unit(1e-9, "m")),
    **_each("km", Unit(1e3, "m")),
    **_each("inch inches", Unit(0.0254, "m")),
    **_each("ft feet", Unit(0.3048, "m")),
    **_each("wavelength wavelengths lambda lambdas lam wl", Unit(2 * math.pi, "kz")),
    **_each("kz rad radian radians", Unit(1, "kz")),
}
_CURRENTS = {
    **_each("a amp amps ampere amperes", Unit(1, "A")),
    **_each("ma milliamps milliamperes", Unit(1e-3, "A")),
    **_each("ua microamps", Unit(1e-6, "A")),
    **_each("na", Unit(1e-9, "A")),
    **_each("ka", Unit(1e3, "A")),
    **_each("s siemens", Unit(1, "A/V")),
    **_each("ms", Unit(1e-3, "A/V")),
}
_ANGLES = {
    **_each("deg degs degree degrees", Unit(math.pi / 180, "rad")),
    **_each("rad rads radian radians", Unit(1, "rad")),
}
_ALL_UNITS = _LENGTHS | _CURRENTS | _ANGLES
_UNITS = {"position": _LENGTHS, "phase": _ANGLES}
_PARTS = {
    "real": "re real",
    "imag": "im imag imaginary",
    "phase": "phase pha ph arg argument angle ang",
    "magnitude": "mag magn magnitude abs amplitude ampl modulus",
}
_FORMS = (
    ("real", "imag"),
    ("magnitude", "phase"),
    ("current", "phase"),
    ("current",),
    ("magnitude",),
)
_PART_OF = {word: role for role, words in _PARTS.items() for word in words.split()}
_POSITIONS = {"kz": 0, "position": 1, "pos": 1, "distance": 1, "dist": 1, "z": 1, "x": 1, "y": 1}
_POSITIONS |= {"s": 2, "l": 2, "length": 2}
_CURRENT = ("i", "iz", "current", "currents", "cur", "curr", "complex")
_FILLERS = ("in", "of", "the", "part", "from", "feed", "along", "wire", "per", "over")
_JOINED = re.compile(rf"(iz?|current)({'|'.join(_PART_OF)})|({'|'.join(_PART_OF)})(iz?|current)")
_SYMBOLS = str.maketrans(
    {"λ": " lambda ", "µ": "u", "μ": "u", "°": " deg ", "º": " deg ", "ζ": " kz ", "∠": " arg "}
)
_POWER_OF_TEN = re.compile(r"\d ?(?:\^|\*\*|e[-+]?\d)|(?<![a-z])[x×*/] ?\d|10[⁻⁰-⁹¹²³]|1000")


def header_columns(cells: Sequence[str]) -> list[Column]:
    """The columns of a header whose names say what they hold."""
    return [column for index, cell in enumerate(cells) if (column := _column(index, cell))]


def is_header(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "position" in roles and len(roles) > 1


def is_unit(text: str) -> bool:
    """Whether `text` is a unit and no more, as under or after a column's name."""
    words = _words(text)
    return bool(words) and all(word in _ALL_UNITS or word in ("in", "v") for word in words)


def described_columns(description: str) -> list[Column]:
    """The columns that the user lists in order, with "-" or "skip" for one to pass over."""
    if not isinstance(description, str):
        raise TypeError(f"columns must be text such as {EXAMPLE}; got {type(description).__name__}")
    columns = []
    for index, entry in enumerate(re.split("[,;]", description[:2000])):
        if entry.strip().lower() not in ("", "-", "_", "skip", "ignore"):
            column = _column(index, entry.strip())
            if column is None:
                raise InputError(
                    f"columns: '{one_line(entry.strip())}' is not one of z, kz, real, imag, "
                    f"magnitude, phase, current or skip; write them in order, as in {EXAMPLE}"
                )
            columns.append(column)
    return columns


def choose(columns: Sequence[Column]) -> tuple[list[Column], list[Column]]:
    """The candidates for the position, and the one or two columns that give the current."""

    def best(role: str) -> list[Column]:
        found = [column for column in columns if column.role == role]
        least = min((column.rank for column in found), default=None)
        return [column for column in found if column.rank == least]

    forms = [parts for form in _FORMS if all(parts := [best(role) for role in form])]
    if forms and best("position"):
        # Re(Z) in ohms, say, must not win over a plain |I|.
        parts = min(forms, key=lambda parts: parts[0][0].rank.unclear > 0)
        for rivals in parts:
            if len(rivals) > 1:
                raise rivalry(rivals, "current")
        return best("position"), [part for (part,) in parts]
    raise InputError(
        "the table needs a position, with real and imaginary parts, or a magnitude and a phase, "
        f"or a magnitude; name its columns in order, as in {EXAMPLE}"
    )


def rivalry(columns: Sequence[Column], what: str) -> InputError:
    first, second = (one_line(column.title) for column in columns[:2])
    return InputError(
        f"both '{first}' and '{second}' could be the {what}; name the columns in order, with "
        "'skip' for any to pass over, as in 'z mm, skip, real mA, imag mA'"
    )


def _words(title: str) -> list[str]:
    text = title[:200].lower().translate(_SYMBOLS)
    text = re.sub(r"(?<![a-z])(?:k_?0?|beta|β) ?[*·⋅]? ?\|?z(?![a-z])\|?", " kz ", text)
    text = re.sub(r"\| ?(iz?|current)\b[^|]*\|", r" abs \1 ", text)
    words: list[str] = []
    for word in re.findall(r"[^\W\d_]+|[%?\ufffd]", text):
        joined = None if word in _PART_OF else _JOINED.fullmatch(word)  # "Imag" is not I_mag.
        words += filter(None, joined.groups()) if joined else [word]
    return words


def _column(index: int, title: str) -> Column | None:
    words = _words(title)
    parts = {_PART_OF[word] for word in words if word in _PART_OF}
    if len(parts) == 1:
        (role,) = parts
    elif any(word in _CURRENT for word in words) and not parts:
        role = "current"
    elif any(word in _POSITIONS for word in words) and not parts:
        role = "position"
    else:
        return None
    known = _UNITS.get(role, _CURRENTS)
    names = _POSITIONS if role == "position" else (*_PART_OF, *_CURRENT, "v", "volt", "z")
    units = {known[word] for word in words if word in known}
    if role == "position" and words[-1] == "in" and not units:
        units = {Unit(0.0254, "m")}
    strange = [w for w in words if w not in known and w not in names and w not in _FILLERS]
    # A/m, dB, a power of ten or a lost µ changes what the numbers mean, so the unit is unknown.
    if _POWER_OF_TEN.search(title.lower()) or any(
        word in _ALL_UNITS or word.startswith("db") or word in "%?\ufffd" for word in strange
    ):
        units, strange = set(), [*strange, title]
    unit = units.pop() if len(units) == 1 else None
    if known is _CURRENTS and {"v", "volt"} & set(words):
        per_volt = unit and re.search(r"(/|per)[ _]*v", title.lower())
        unit = Unit(unit.size, "A/V") if unit and per_volt else None
        strange += [title] * (unit is None)
    preference = min(_POSITIONS.get(word, 9) for word in words) if role == "position" else 0
    return Column(index, title, role, unit, Rank(preference, len(strange) + len(units), not unit))
