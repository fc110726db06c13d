"""The names of the columns in a table of impedance against frequency."""

import itertools
import re
from collections.abc import Sequence

from ...numerics.checks import InputError
from .columns import (
    ANGLES,
    PART_OF,
    RESCALED,
    Column,
    Layout,
    Rank,
    Unit,
    best,
    rivalry,
    without_variation,
    words_of,
)

HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "thz": 1e12}
EXAMPLE = "'frequency MHz, R ohm, X ohm'"
COUPLING = "coupling"
"""The role of a column, such as S21, that is between two ports."""

_SIZES: dict[str, dict[str, float]] = {
    "Z": {"ohm": 1.0, "ohms": 1.0, "ω": 1.0, "kohm": 1e3, "kohms": 1e3, "kω": 1e3},
    "Y": {"s": 1.0, "siemens": 1.0, "mho": 1.0, "mhos": 1.0, "ms": 1e-3, "us": 1e-6},
    "S": {},
}
_SIZES["Z"] |= dict.fromkeys(("kilohm", "kilohms", "kiloohm", "kiloohms"), 1e3)
_SIZES["Y"] |= {"sie": 1.0, "msie": 1e-3, "usie": 1e-6}  # As HFSS writes them.
_SIZES["Y"] |= {"millisiemens": 1e-3, "mmho": 1e-3, "mmhos": 1e-3, "microsiemens": 1e-6}
_SIZES["P"] = _SIZES["Z"]
"""The quantities. The parts of P are a resistance and a reactance in parallel."""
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
    rf"|({'|'.join(_FREQUENCY)})({'|'.join(HERTZ)})"
)
_REFERENCE = re.compile(r"\bref(erence)?[\W_]*imp|\bz_?(0|o|ref)(?![a-z\d])")
_FORMS = (("real", "imag"), ("complex",), ("magnitude", "phase"))
_MAGNITUDES_ALONE = ("S magnitude", "S loss", "S swr")


def _column(place: int, title: str) -> Column | None:
    words: list[str] = []
    name = _IN_PARALLEL.sub(" parallel ", without_variation(title).lower())
    text, port = re.sub(r"\|([^|]*)\|", r" abs \1 ", name), 0
    if element := _ELEMENT.search(text):
        row, column = filter(None, element.groups()[1:])
        if row != column:
            return Column(place, title, COUPLING, None, Rank(0, 0, True))
        port = int(not re.fullmatch(r"\D*(?:1\D*)*", row))
        symbol = "reflection" if element[1] == "s" else element[1]
        text = f"{text[: element.start()]} {symbol} {text[element.end() :]}"
    for word in words_of(text):
        joined = None if word in PART_OF else _JOINED.fullmatch(word)
        words += filter(None, joined.groups()) if joined else [word]
    if any(word in _FREQUENCY for word in words) or (len(words) == 1 and words[0] in HERTZ):
        sizes = [HERTZ[word] for word in words if word in HERTZ]
        is_clear = len(sizes) == 1 and not RESCALED.search(text)
        unit = Unit(sizes[0], "Hz") if is_clear else None
        others = sum(word not in (*_FREQUENCY, *HERTZ, *_FILLERS) for word in words)
        return Column(place, title, "frequency", unit, Rank(0, others, not unit))

    named = [_NAMED_PARTS[word] for word in words if word in _NAMED_PARTS]
    quantities = {_QUANTITIES[word] for word in words if word in _QUANTITIES}
    quantities |= {quantity for quantity, _ in named}
    parts = {PART_OF[word] for word in words if word in PART_OF} | {part for _, part in named}
    if _REFERENCE.search(text):
        role = "reference imag" if "imag" in parts else "reference real"
        return Column(place, title, role, Unit(1.0, "Z"), Rank(0, 0, False))
    is_an_angle = quantities or not {"theta", "θ", "phi", "φ"}.isdisjoint(words)
    if is_an_angle and not parts and any(word in ANGLES for word in words):
        parts = {"phase"}
    if not quantities and parts and any(word in _SIZES["Z"] for word in words):
        quantities = {"Z"}
    if not quantities and parts == {"phase"}:
        quantities = {"any"}
    if any(word in ("swr", "vswr") for word in words):
        return Column(place, title, "S swr", None, Rank(0, 0, True))
    if "rl" in words or "returnloss" in "".join(words):
        return Column(place, title, "S loss", Unit(1, "dB"), Rank(0, 0, False))
    if "db" in words and quantities == {"S"}:
        parts.add("magnitude")
    if "P" in quantities or (quantities == {"Z"} and any(word in _PARALLEL for word in words)):
        quantities = {"P"} if parts in ({"real"}, {"imag"}) else set()
    if len(quantities) != 1 or len(parts) > 1:
        return None
    quantity, part = quantities.pop(), parts.pop() if parts else "complex"
    units = {name: Unit(size, quantity) for name, size in _SIZES.get(quantity, {}).items()}
    if part == "phase":
        units = ANGLES
    elif quantity == "S":
        units = {"db": Unit(1, "dB")}
    found = {units[word] for word in words if word in units}
    known = (*units, *_QUANTITIES, *_NAMED_PARTS, *PART_OF, *_FILLERS)
    unclear = sum(word not in known for word in words)
    if quantity == "S" and part in ("real", "imag"):
        unclear = int("db" in words)  # These have no unit, so any other word names the trace.
    if RESCALED.search(text) or (quantity != "S" and any(x.startswith("db") for x in words)):
        found, unclear = set(), unclear + 1
    unit = found.pop() if len(found) == 1 else None
    return Column(place, title, f"{quantity} {part}", unit, Rank(port, unclear, False))


def _forms(columns: Sequence[Column]) -> list[list[list[Column]]]:
    """For each way in which the columns give the impedance, the candidates for its parts."""
    roles = ([f"{quantity} {part}" for part in form] for quantity in _SIZES for form in _FORMS)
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
            raise rivalry(rivals, what, "'frequency GHz, skip, R ohm, X ohm'")
    chosen = best(columns, "frequency") + [part for (part,) in parts]
    if chosen[1].role.startswith("S") and best(columns, "reference real"):
        chosen += best(columns, "reference real")[:1] + best(columns, "reference imag")[:1]
    return chosen


def needs_both_parts() -> InputError:
    return InputError(
        "a table against frequency needs R and X, both parts of Z, Y or S11, or else the magnitude "
        f"of S11 or an SWR, and these were not found; name its columns in order, as in {EXAMPLE}"
    )


IMPEDANCES = Layout(_column, _is_header, _choose)
