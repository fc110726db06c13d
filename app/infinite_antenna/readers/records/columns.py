"""What a column of a table against time holds, and in which unit, from its title.

A column's role is one of the keys of `_NAMES`, or "any" for a channel that names no quantity.
"""

import re
from collections.abc import Sequence

from ..table.cells import is_number
from ..table.columns import Column, ColumnUnit, Rank, TableKind
from ..table.titles import Title, is_unit
from ..text import one_line

TIME_EXAMPLE = "'time ns, voltage V, current mA'"
BASE_UNITS = {"time": "s", "voltage": "V", "field": "V/m", "current": "A", "position": "m"}

_KINDS = {"field": "field strength", "position": "length"}
_NAMES = {
    "time": r"t[uvi]?|times?|zeit|temps|tiempo|tempo|tijd|tid|czas|čas|aika|zaman|время"
    r"|時間|时间|時刻|시간",
    "voltage": r"[uv](?:t|in|tot|total|port|gap|feed)?|voltages?|volts?|\w*spannung|spanning"
    r"|tensi[oó]ne?|tensão|voltaje|spänning|napięcie|napětí|напряжение|電圧|电压|電壓|전압",
    "field": r"e[xyz]?|e?field|feld(?:stärke)?|champ|campo|поле|電界|电场",
    "current": r"i(?:[txyz]|in|tot|total|port|gap|feed)?|currents?|curr?|strom(?:stärke)?|stroom"
    r"|courant|corriente|corrente|ström|prąd|ток|電流|电流|전류",
    "position": "z|position",
    "index": r"n[or]?|index|idx|steps?|samples?|sequence|points?|row",
    "axis": "x",
}
_GENERIC_NAME = re.compile(r"values?|ampl(?:itude)?|signal|data|wert|valeur|ch|channel|y")
_NOT_AGAINST_TIME = re.compile(r"freq\w*|[kmgt]?hz|kz|re|real|im|imag|phase")
_CHANNEL_LETTER = re.compile(r"\b(ch|channel|kanal|canal|canale|voie|trace|probe) [A-H]\b", re.I)
_TRACE_REMARK = re.compile(r"\[real part\]|::\[.*\]", re.IGNORECASE)
_JOINED_UNIT = re.compile(r"(time|voltage|current)(?=[pnuµmk][sva]\b|[va]\b)", re.IGNORECASE)
_SPICE_PROBE = re.compile(r"(?<![A-Za-z])([VvIi])[a-z1-9]?\(([^()]+)\)")
_UNUSABLE_UNIT = re.compile(
    r"db\w*|[%?\ufffd]|[kmun]?[va](?:pp|rms|eff|ss)|[a-z]v|pp|rms|div|counts?|lsb|adc"
    r"|min|minutes?|hours?|[kmu]?w|watts?|tesla|ohms?"
)
_FILLERS = ("in", "of", "the", "at", "port", "total", "gap", "feed")


def time_column(place: int, text: str) -> Column | None:
    """Identify a column by the first word of its title that names a quantity, or by its unit."""
    if is_number(text):  # The e of an exponent is no field.
        return Column(place, text, "any", None, Rank(0, 0, True))
    plain = _JOINED_UNIT.sub(r"\1 ", _CHANNEL_LETTER.sub(r"\1", _TRACE_REMARK.sub("", text[:200])))
    title = Title(_SPICE_PROBE.sub(_without_node, plain))
    if any(map(_NOT_AGAINST_TIME.fullmatch, title.words)):
        return None
    name, role = _name_and_role(title)
    words = list(title.words)
    if name in ("v", "i") or (name and not is_unit(name)):  # In "V (kV)" the first V is no unit.
        words.remove(name)
    roles = {"voltage": ["voltage", "field"], "field": ["voltage", "field"]}.get(role, [role])
    if role not in BASE_UNITS:
        roles = ["time", "voltage", "field", "current"]
    units = {word: unit for word in words if (unit := _unit(title, word, roles))}
    if len(units) > 1 and name in units:  # As in "Volt (mV)".
        del units[name]
    unit = next(iter(units.values())) if len(set(units.values())) == 1 else None
    if role == "time" and not unit and any(re.fullmatch(_NAMES["index"], word) for word in words):
        role = "index"  # As in "time step".
    unclear = [word for word in words if word not in units and word not in _FILLERS]
    fault = _unit_fault(title, unclear, units, role)
    if unit and not fault:
        role = next(role for role, base in BASE_UNITS.items() if base == unit.base)
    rank = Rank(0, len(unclear) + bool(fault), unit is None)
    return Column(place, text, role, None if fault else unit, rank, unit_fault=fault)


def is_name(text: str) -> bool:
    """Check whether `text` is a column's name alone, such as "Value", and so is no unit."""
    words = Title(text).words
    return bool(words) and all(
        _GENERIC_NAME.fullmatch(word) or any(re.fullmatch(x, word) for x in _NAMES.values())
        for word in words
    )


def is_spice_probe(column: Column) -> bool:
    """Check for a title such as V(out), which shows that the table is in SI units."""
    return any(_without_node(probe) != probe[0] for probe in _SPICE_PROBE.finditer(column.title))


def _without_node(probe: re.Match[str]) -> str:
    """Reduce SPICE's V(out) to V, but leave V(mV) and V(t)."""
    inside = probe[2]
    is_a_node = not is_unit(inside) or inside == "in" or re.search(r"\d", inside)
    is_a_node = is_a_node or (inside in ("a", "s", "m") and probe[1] in "Vv")
    if inside == "t" or _UNUSABLE_UNIT.fullmatch(inside.lower()) or not is_a_node:
        return probe[0]
    return probe[1]


def _name_and_role(title: Title) -> tuple[str, str]:
    named = [
        (word, role) for word in title.words for role in _NAMES if re.fullmatch(_NAMES[role], word)
    ]
    # The z of "z component of the current" is no position, and the V of "CH1 (V)" is no name.
    weak = ("position", "index", "axis")
    named = [pair for pair in named if pair[0] != "v" or title.words[0] == "v"]
    return min(
        named, key=lambda pair: weak.index(pair[1]) if pair[1] in weak else -1, default=("", "any")
    )


def _unit(title: Title, word: str, roles: Sequence[str]) -> ColumnUnit | None:
    for role in roles:
        if size := title.unit_size(word, _KINDS.get(role, role)):
            return ColumnUnit(size, BASE_UNITS[role])
    return None


def _unit_fault(title: Title, unclear: list[str], units: dict[str, ColumnUnit], role: str) -> str:
    """Say why the unit that a title states cannot be used, or return "" if it can."""
    if title.is_rescaled:
        return "has a power or a factor in its unit"
    if len(set(units.values())) > 1:
        return f"has several units ({', '.join(units)})"
    unknown = [word for word in unclear if _UNUSABLE_UNIT.fullmatch(word)]
    for text in title.unit_texts:
        others = [word for word in Title(text).words if word in unclear]
        # Beside a known unit, brackets may hold a remark. But A/m and "k V" are other units.
        is_part_of_unit = len(text) < 8 and any(is_unit(word) or word in "kmunp" for word in others)
        is_whole_unit = (
            not units and text not in ("t", "x", "y", "z", "sequence") and role != "index"
        )
        if others and (is_whole_unit or (is_part_of_unit and not re.search(r"\d", text))):
            unknown.insert(0, text)
    if not unknown:
        return ""
    spelt = re.search(re.escape(unknown[0]), title.text, re.IGNORECASE)
    return unknown_unit(spelt[0] if spelt else unknown[0])


def unknown_unit(unit: str) -> str:
    return f"has the unit '{one_line(unit)}', which is unknown or ambiguous"


def _is_header(columns: Sequence[Column]) -> bool:
    roles = {column.role for column in columns}
    return "time" in roles and not roles.isdisjoint({"voltage", "field", "current"})


def _is_unit_after(title: str, word: str) -> bool:
    """Tell units from names between blanks: in "t V I" the V is a name, and in "t s U V" a unit."""
    alone, joined = time_column(0, title), time_column(0, f"{title} {word}")
    is_named = alone and alone.role not in ("index", "axis") and is_unit(word)
    return bool(is_named and alone and joined and joined.unit and not alone.unit)


AGAINST_TIME = TableKind(time_column, _is_header, list, _is_unit_after)
