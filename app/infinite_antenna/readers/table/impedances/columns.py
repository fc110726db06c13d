"""The names of the columns in a table of impedance against frequency."""

import itertools
import re
from collections.abc import Sequence

from ....numerics.checks import InputError
from ..columns import (
    PART_OF,
    Column,
    ColumnUnit,
    Rank,
    TableKind,
    ambiguous_columns,
    best,
    split_joined,
)
from ..titles import Title, without_variation

IMPEDANCE_EXAMPLE = "'frequency MHz, R ohm, X ohm'"
COUPLING = "coupling"
"""The role of a column, such as S21, that is between two ports."""

_UNIT_KINDS = {"Z": "resistance", "Y": "admittance", "S": None, "P": "resistance"}
"""Each quantity and its kind of unit. The parts of P are an R and an X in parallel."""
_QUANTITIES = {
    **dict.fromkeys(("z", "zin", "zs", "za", "zport", "impedance"), "Z"),
    **dict.fromkeys(("y", "yin", "admittance"), "Y"),
    **dict.fromkeys(("gamma", "γ", "reflection"), "S"),
}
_NAMED_PARTS = {
    **dict.fromkeys(("r", "rin", "rs", "ra", "resistance"), ("Z", "real")),
    **dict.fromkeys(("x", "xin", "xs", "xa", "jx", "reactance"), ("Z", "imag")),
    **dict.fromkeys(("rp", "rpar", "rparallel"), ("P", "real")),
    **dict.fromkeys(("xp", "xpar", "xparallel", "jxp"), ("P", "imag")),
    **dict.fromkeys(("g", "gp", "gin", "conductance"), ("Y", "real")),
    **dict.fromkeys(("b", "bp", "bin", "susceptance"), ("Y", "imag")),
}
_FREQUENCY = ("f", "freq", "frequency", "frequencies", "frequenz", "fréquence")
_PARALLEL = ("parallel", "par", "p", "shunt")
_IN_PARALLEL = re.compile(r"//|∥|\|\||parall?[eè]l[^\W\d_]*")
_FILLERS = (
    *("in", "input", "of", "the", "part", "feed", "port", "lumped", "emw", "series", "equivalent"),
    *("coefficient", "parameter", "linear", "lin", *_PARALLEL),
)
# An element of a matrix, as in Z11, Z1,1, Z[1][1], Z(1,1) or Zt(port_T1,port_T1).
_ELEMENT = re.compile(
    r"(?:(?<![a-z])|(?<=\bre)|(?<=\bim))([syz])t?"
    r"(?:\(([\w:.]+), ?([\w:.]+)\)|[_(\[{]{0,2}(\d)(?:, ?|\]\[)?(\d)(?!\d))"
)
_JOINED = re.compile(
    rf"(zin|z|y)({'|'.join(PART_OF)})|({'|'.join(PART_OF)})(zin|z|y)"
    rf"|({'|'.join(_FREQUENCY)})([kmgt]?hz)"
)
_REFERENCE = re.compile(r"\bref(erence)?[\W_]*imp|\bz_?(0|o|ref)(?![a-z\d])")
_FORMS = (("real", "imag"), ("complex",), ("magnitude", "phase"))
_MAGNITUDES_ALONE = ("S magnitude", "S loss", "S swr")


def _column(place: int, title: str) -> Column | None:
    name = _IN_PARALLEL.sub(" parallel ", without_variation(title).lower())
    text, port = re.sub(r"\|([^|]*)\|", r" abs \1 ", name), 0
    if element := _ELEMENT.search(text):
        row, column = filter(None, element.groups()[1:])
        if row != column:
            return Column(place, title, COUPLING, None, Rank(0, 0, True))
        port = int(not re.fullmatch(r"\D*(?:1\D*)*", row))
        symbol = "reflection" if element[1] == "s" else element[1]
        text = f"{text[: element.start()]} {symbol} {text[element.end() :]}"
    parsed, original = Title(text), Title(title)
    words = split_joined(parsed.words, _JOINED)

    def units_of(kind: str, base: str) -> dict[str, ColumnUnit]:
        sizes = {word: original.unit_size(word, kind) for word in words}
        return {word: ColumnUnit(size, base) for word, size in sizes.items() if size}

    hertz = units_of("frequency", "Hz")
    if any(word in _FREQUENCY for word in words) or (len(words) == 1 and hertz):
        unit = next(iter(hertz.values())) if len(hertz) == 1 and not parsed.is_rescaled else None
        others = sum(word not in (*_FREQUENCY, *hertz, *_FILLERS) for word in words)
        return Column(place, title, "frequency", unit, Rank(0, others, not unit))

    named = [_NAMED_PARTS[word] for word in words if word in _NAMED_PARTS]
    quantities = {_QUANTITIES[word] for word in words if word in _QUANTITIES}
    quantities |= {quantity for quantity, _ in named}
    parts = {PART_OF[word] for word in words if word in PART_OF} | {part for _, part in named}
    if _REFERENCE.search(text):
        role = "reference imag" if "imag" in parts else "reference real"
        return Column(place, title, role, ColumnUnit(1.0, "Z"), Rank(0, 0, False))
    is_an_angle = quantities or not {"theta", "θ", "phi", "φ"}.isdisjoint(words)
    if is_an_angle and not parts and units_of("angle", "rad"):
        parts = {"phase"}
    if not quantities and parts and units_of("resistance", "Z"):
        quantities = {"Z"}
    if not quantities and parts == {"phase"}:
        quantities = {"any"}
    if any(word in ("swr", "vswr") for word in words):
        return Column(place, title, "S swr", None, Rank(0, 0, True))
    if "rl" in words or "returnloss" in "".join(words):
        return Column(place, title, "S loss", ColumnUnit(1, "dB"), Rank(0, 0, False))
    if "db" in words and quantities == {"S"}:
        parts.add("magnitude")
    if "P" in quantities or (quantities == {"Z"} and any(word in _PARALLEL for word in words)):
        quantities = {"P"} if parts in ({"real"}, {"imag"}) else set()
    if len(quantities) != 1 or len(parts) > 1:
        return None
    quantity, part = quantities.pop(), parts.pop() if parts else "complex"
    kind = _UNIT_KINDS.get(quantity)
    units = units_of(kind, quantity) if kind else {}
    if part == "phase":
        units = units_of("angle", "rad")
    elif quantity == "S":
        units = {"db": ColumnUnit(1, "dB")}
    found = {units[word] for word in words if word in units}
    known = (*units, *_QUANTITIES, *_NAMED_PARTS, *PART_OF, *_FILLERS)
    unclear = sum(word not in known for word in words)
    if quantity == "S" and part in ("real", "imag"):
        unclear = int("db" in words)  # These have no unit, so any other word names the trace.
    if parsed.is_rescaled or (quantity != "S" and any(x.startswith("db") for x in words)):
        found, unclear = set(), unclear + 1
    unit = found.pop() if len(found) == 1 else None
    return Column(place, title, f"{quantity} {part}", unit, Rank(port, unclear, False))


def _forms(columns: Sequence[Column]) -> list[list[list[Column]]]:
    """List the candidate columns for each way in which the table gives the impedance."""
    roles = ([f"{quantity} {part}" for part in form] for quantity in _UNIT_KINDS for form in _FORMS)
    forms = [parts for form in roles if all(parts := [best(columns, role) for role in form])]
    # A phase that names no quantity goes with the magnitude just before it.
    for magnitude, phase in itertools.pairwise(columns):
        is_a_size = magnitude.role.endswith(("magnitude", "complex") if phase.unit else "magnitude")
        if is_a_size and phase.role == "any phase":
            forms.append([[magnitude], [phase]])
    return forms


def gives_impedance(columns: Sequence[Column]) -> bool:
    return any(len(parts) == 2 for parts in _forms(columns))


def _is_header(columns: Sequence[Column]) -> bool:
    return len(columns) > len(best(columns, "frequency")) > 0


def _choose(columns: Sequence[Column]) -> list[Column]:
    forms = _forms(columns)
    alone = [[found] for role in _MAGNITUDES_ALONE if (found := best(columns, role))]
    if not ((forms or alone) and best(columns, "frequency")):
        raise needs_both_parts()
    # A lone "Z" is complex only if nothing else gives both parts.
    parts = min(
        forms or alone[:1], key=lambda parts: (len(parts) == 1, parts[0][0].rank.unclear > 0)
    )
    for rivals in (best(columns, "frequency"), *parts):
        if len(rivals) > 1:
            what = "frequency" if rivals[0].role == "frequency" else "impedance"
            raise ambiguous_columns(rivals, what, "'frequency GHz, skip, R ohm, X ohm'")
    chosen = best(columns, "frequency") + [part for (part,) in parts]
    if chosen[1].role.startswith("S") and best(columns, "reference real"):
        chosen += best(columns, "reference real")[:1] + best(columns, "reference imag")[:1]
    return chosen


def needs_both_parts() -> InputError:
    return InputError(
        "a table against frequency needs R and X, both parts of Z, Y or S11, or else the magnitude "
        "of S11 or an SWR, and these were not found; name its columns in order, as in "
        f"{IMPEDANCE_EXAMPLE}"
    )


IMPEDANCES = TableKind(_column, _is_header, _choose)
