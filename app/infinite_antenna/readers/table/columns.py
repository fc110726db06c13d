"""What a table's columns hold: the terms for any table, and the names in one of currents."""

import math
import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ...numerics.checks import InputError
from ..text import one_line

EXAMPLE = "'z mm, real mA, imag mA'"
SKIPPED = ("", "-", "_", "skip", "ignore")
"""The user's names for a column that is to be passed over."""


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
    axis: str = ""
    """x, y or z, for a coordinate or a component of the current."""


class Layout(NamedTuple):
    """One kind of table: how its columns are named, and which of them are read."""

    column: Callable[[int, str], Column | None]
    """What the column with this place and title holds, if it is of any use."""
    is_header: Callable[[Sequence[Column]], bool]
    choose: Callable[[Sequence[Column]], list[Column]]
    is_unit_after: Callable[[str, str], bool] | None = None
    """Between blanks, whether a word is the unit of the title before it, if `is_unit` errs."""

    def columns(self, titles: Sequence[str]) -> list[Column]:
        """The columns of a header whose names say what they hold."""
        found = (self.column(place, title) for place, title in enumerate(titles))
        return [column for column in found if column]

    def described(self, description: str) -> list[Column]:
        """The columns that the user lists in order, with "-" or "skip" for one to pass over."""
        columns = []
        for place, entry in enumerate(entries(description)):
            if entry.lower() not in SKIPPED:
                column = self.column(place, entry)
                if column is None:
                    raise InputError(
                        f"columns: '{one_line(entry)}' is not one of z, kz, real, imag, magnitude, "
                        "phase, current, frequency, R, X or skip; write them in order, as in "
                        f"{EXAMPLE} or 'frequency MHz, R ohm, X ohm'"
                    )
                columns.append(column)
        return columns


def entries(description: str) -> list[str]:
    if not isinstance(description, str):
        raise TypeError(f"columns must be text such as {EXAMPLE}; got {type(description).__name__}")
    return [entry.strip() for entry in re.split("[,;]", description[:2000])]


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
ANGLES = {
    **_each("deg degs degree degrees", Unit(math.pi / 180, "rad")),
    **_each("rad rads radian radians", Unit(1, "rad")),
}
_ALL_UNITS = _LENGTHS | _CURRENTS | ANGLES
_OTHER_UNITS = ["in", "v", "hz", "khz", "mhz", "ghz", "thz", "ohm", "ohms", "ω", "db"]
_OTHER_UNITS += ["us", "ns", "ps", "fs", "mv", "kv"]
_UNITS = {"position": _LENGTHS, "phase": ANGLES}
_PARTS = {
    "real": "re real",
    "imag": "im imag imaginary",
    "phase": "phase pha ph arg argument angle ang cang",
    "magnitude": "mag magn magnitude abs amplitude ampl modulus",
}
_FORMS = (
    ("real", "imag"),
    ("magnitude", "phase"),
    ("current", "phase"),
    ("current",),
    ("magnitude",),
)
PART_OF = {word: role for role, words in _PARTS.items() for word in words.split()}
_POSITIONS = {"kz": 0, "position": 1, "pos": 1, "distance": 1, "dist": 1, "z": 1, "x": 1, "y": 1}
_POSITIONS |= {"s": 2, "l": 2, "length": 2}
_CURRENT = ("i", "ix", "iy", "iz", "current", "currents", "cur", "curr", "complex")
_FILLERS = ("in", "of", "the", "part", "from", "feed", "along", "wire", "per", "over")
_JOINED = re.compile(
    rf"(i[xyz]?|current)({'|'.join(PART_OF)})|({'|'.join(PART_OF)})(i[xyz]?|current)"
)
_SYMBOLS = str.maketrans({"λ": " lambda ", "°": " deg ", "º": " deg ", "ζ": " kz ", "∠": " arg "})
_PREFIX_APART = re.compile(
    r"(kilo|mega|centi|milli|micro|nano|pico|(?<=[(\[])[kmun])[-_ ]"
    r"(?=ohm|ω|siemens|mho|amp|volt|met(?:er|re)|sec)"
)
RESCALED = re.compile(
    r"\d ?(?:\^|\*\*|e[-+]?\d)|(?<![a-z])[x×*/] ?\d|10[⁻⁰-⁹¹²³]|1000|(?:\^|\*\*) ?2|²|db10|squared"
)
"""In a title in lower case, a power of ten or a square."""


def _is_header(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "position" in roles and len(roles) > 1


def is_unit(text: str) -> bool:
    """Whether `text` is a unit and no more, as under or after a column's name."""
    words = words_of(text)
    return bool(words) and all(word in _ALL_UNITS or word in _OTHER_UNITS for word in words)


def best(columns: Sequence[Column], role: str) -> list[Column]:
    """The columns of a role whose names fit it best."""
    found = [column for column in columns if column.role == role]
    least = min((column.rank for column in found), default=None)
    return [column for column in found if column.rank == least]


def _choose(columns: Sequence[Column]) -> list[Column]:
    """The candidates for the position, then the parts of the current or of its components."""
    forms = [parts for form in _FORMS if all(parts := [best(columns, role) for role in form])]
    if forms and best(columns, "position"):
        # Re(Z) in ohms, say, must not win over a plain |I|.
        parts = min(forms, key=lambda parts: parts[0][0].rank.unclear > 0)
        if all(any(not column.axis for column in rivals) for rivals in parts):
            parts = [[column for column in rivals if not column.axis] for rivals in parts]
        axes = [sorted(column.axis for column in rivals) for rivals in parts]
        for rivals, names in zip(parts, axes, strict=True):
            if len(rivals) > 1 and (len(set(names)) < len(names) or any(x != names for x in axes)):
                raise rivalry(rivals, "current")
        return best(columns, "position") + [column for rivals in parts for column in rivals]
    raise InputError(
        "the table needs a position, with real and imaginary parts, or a magnitude and a phase, "
        f"or a magnitude; name its columns in order, as in {EXAMPLE}"
    )


def _choose_metres(columns: Sequence[Column]) -> list[Column]:
    """The same, but with z before kz, since the current is steep at the end of a wire."""
    if any(c.axis == "z" and c.unit and c.unit.base == "m" for c in columns):
        columns = [c for c in columns if c.role != "position" or c.rank.preference]
    return _choose(columns)


def rivalry(
    columns: Sequence[Column], what: str, example: str = "'z mm, skip, real mA, imag mA'"
) -> InputError:
    first, second = (one_line(column.title) for column in columns[:2])
    return InputError(
        f"both '{first}' and '{second}' could be the {what}; name the columns in order, with "
        f"'skip' for any to pass over, as in {example}"
    )


def plain_title(title: str) -> str:
    """In lower case, with u for µ, and with each prefix joined to its unit."""
    return _PREFIX_APART.sub(r"\1", re.sub("[µμ]", "u", title[:200].lower()))


def words_of(title: str) -> list[str]:
    text = plain_title(title).translate(_SYMBOLS)
    text = re.sub(r"(?<![a-z])(?:k_?0?|beta|β) ?[*·⋅]? ?\|?z(?![a-z])\|?", " kz ", text)
    text = re.sub(r"\| ?(i[xyz]?|current)\b[^|]*\|", r" abs \1 ", text)
    words: list[str] = []
    for word in re.findall(r"[^\W\d_]+|[%?\ufffd]", text):
        joined = None if word in PART_OF else _JOINED.fullmatch(word)  # "Imag" is not I_mag.
        words += filter(None, joined.groups()) if joined else [word]
    return words


def without_variation(title: str) -> str:
    """The title less what HFSS adds to it, as in " - arm='77mm' : Setup1 : Sweep"."""
    return re.sub(r"\$?\w+='[^']*'|(?<=[])])\s+:\s.*|(?<=\])\s+-\s+(?=\$?\w+=).*", " ", title[:400])


def _column(index: int, title: str) -> Column | None:
    name = without_variation(title)
    words = words_of(name)
    parts = {PART_OF[word] for word in words if word in PART_OF}
    if len(parts) == 1:
        (role,) = parts
    elif any(word in _CURRENT for word in words) and not parts:
        role = "current"
    elif any(word in _POSITIONS for word in words) and not parts:
        role = "position"
    else:
        return None
    known = _UNITS.get(role, _CURRENTS)
    names = _POSITIONS if role == "position" else (*PART_OF, *_CURRENT, "v", "volt", "z")
    units = {known[word] for word in words if word in known}
    if role == "position" and words[-1] == "in" and not units:
        units = {Unit(0.0254, "m")}
    strange = [w for w in words if w not in known and w not in names and w not in _FILLERS]
    # A/m, dB, a power of ten or a lost µ changes what the numbers mean, so the unit is unknown.
    if RESCALED.search(name.lower()) or any(
        word in _ALL_UNITS or word.startswith("db") or word in "%?\ufffd" for word in strange
    ):
        units, strange = set(), [*strange, title]
    unit = units.pop() if len(units) == 1 else None
    if known is _CURRENTS and {"v", "volt"} & set(words):
        per_volt = unit and re.search(r"(/|per)[ _]*v", title.lower())
        unit = Unit(unit.size, "A/V") if unit and per_volt else None
        if unit is None:
            strange.append(title)
    preference = min(_POSITIONS.get(word, 9) for word in words) if role == "position" else 0
    rank = Rank(preference, len(strange) + len(units), not unit)
    axes = ("x", "y", "z") if role == "position" else ("ix", "iy", "iz")
    axis = next((word[-1] for word in words if word in axes), "")
    return Column(index, title, role, unit, rank, axis)


CURRENTS = Layout(_column, _is_header, _choose)
CURRENTS_ON_A_WIRE = Layout(_column, _is_header, _choose_metres)
