"""The value of a load as people type it: `50-j30`, `(1.5+2j) kohm`, `10uH+2ohm`, `8uH//60pF`.

A value is a sum of terms, each with its own unit, and a bare number is in ohms. A space may stand
for a plus sign, which is what a URL makes of one. What could be read in two ways is refused.
"""

import re

from ..numerics.checks import InputError
from ..numerics.wire.circuits import Circuit
from .quantities import parse_quantity, quoted

EXAMPLES = "5uH+10ohm@feed, 100pF@50%, 50-30j@1m or 8uH//60pF@5m:3cm"

_PARALLEL = re.compile(r"//|\|\||∥")
_BETWEEN_TERMS = re.compile(
    r"""(?<![\d.][ed])(?<!\^)(?=\+|-(?!\d+/\d))     # before a sign, but not in 1e-3 or 1-1/2
    | (?<=[^\W\d])[\ ,]+(?=[ij]?[\d.])              # after a unit
    | (?<=[\d.])\ (?=[ij][\d.]|[\d.])(?!\d+/\d)     # after a bare number, but not in 1 1/2
    """,
    re.VERBOSE | re.IGNORECASE,
)
_THOUSANDS = re.compile(
    r"""(?<![\d.,])(?<![\d.][ed])(?<![ed^][+-])(?P<digits>[1-9]\d{0,2}(?:\ \d{3})+)(?!\d)
    (?P<rest>[\d.,]*(?:[ed][+-]?\d+)?\ ?(?P<unit>[^\W\d]*))""",
    re.VERBOSE | re.IGNORECASE,
)
_MIXED_NUMBER = re.compile(r"(\d+) (\d+/\d+) ?([^\W\d]+)")
_IMAGINARY = re.compile(
    r"(?P<sign>[+-]?)(?:[ij](?P<after>[\d.,].*)|(?P<before>.*[\d.]) ?[ij](?P<unit>\D*))",
    re.IGNORECASE,
)
_UNIT_OF_BOTH = (
    re.compile(r"\((.*)\)(\D*)"),  # (1.5-j2.5) kohm
    re.compile(r"([-+\d.,e ]+[ij])( [^\W\d]+)", re.IGNORECASE),  # 1.5-2.5j kohm
)


def parse_load_value(text: str, name: str) -> complex | Circuit:
    """Read a fixed impedance in ohms, or a circuit of at most one each of R, L and C."""
    text = _tidy(text)
    if shared := next(filter(None, (form.fullmatch(text) for form in _UNIT_OF_BOTH)), None):
        branches = [[term + shared[2] for term in _terms(shared[1], name)]]
    else:
        branches = [_terms(branch, name) for branch in _PARALLEL.split(text)]
    terms = [term for branch in branches for term in branch]
    is_parallel = len(branches) > 1
    if is_parallel and len(terms) > len(branches):
        raise InputError(
            f"{name} must have its parts all in series (+) or all in parallel (//);"
            f" got {quoted(text)}"
        )
    if not any(map(_IMAGINARY.fullmatch, terms)):
        return _circuit(terms, text, name, is_parallel=is_parallel)
    if is_parallel:
        raise InputError(
            f"{name} cannot have a fixed reactance in parallel: give a coil or a capacitor,"
            f" or one impedance; got {quoted(text)}"
        )
    return _impedance(terms, text, name)


def _tidy(text: str) -> str:
    """Normalise the spaces in `text`, leaving none inside a number or after its sign."""
    # No URL makes a no-break or a thin space of a plus sign, so those only group digits.
    text = re.sub(r"(?<=\d)[\xa0\u2009\u202f](?=\d{3}(?!\d))", "_", text)
    text = " ".join(re.sub("[−–]", "-", text).split())
    text = re.sub(r" ?[x×*] ?10\^", "x10^", text)
    return re.sub(r"([+-]|\b[ij](?= [\d.])) ", r"\1", text, flags=re.IGNORECASE)


def _terms(text: str, name: str) -> list[str]:
    def group_or_part(match: re.Match[str]) -> str:
        digits, rest, unit = match.group("digits", "rest", "unit")
        joined = digits.replace(" ", "") + rest
        if " 0" in digits:  # No term starts with such a 0.
            return joined
        if unit[:1].lower() in ("i", "j"):
            return match[0]
        if _kind_of(unit) != "resistance":
            first, second = digits.replace(" ", "", digits.count(" ") - 1).split()
            raise InputError(
                f"{name} {quoted(match[0])} is ambiguous: write {first}ohm+{second}{rest}"
                f" for two parts in series, or {joined} for one"
            )
        return joined

    if (mixed := _MIXED_NUMBER.search(text)) and _kind_of(mixed[3]) != "resistance":
        raise InputError(
            f"{name} {quoted(mixed[0])} is ambiguous: write {mixed[1]}ohm+{mixed[2]}{mixed[3]}"
            " for two parts in series, or a decimal number for one"
        )
    parts = _BETWEEN_TERMS.split(_THOUSANDS.sub(group_or_part, text.strip()))
    return [part.strip() for part in parts if part.strip()] or [""]


def _impedance(terms: list[str], text: str, name: str) -> complex:
    real = [term for term in terms if not _IMAGINARY.fullmatch(term)]
    imaginary = [match for term in terms if (match := _IMAGINARY.fullmatch(term))]
    if len(real) > 1 or len(imaginary) > 1 or any(_kind_of(t) != "resistance" for t in terms):
        raise InputError(
            f"{name} must be one impedance, as in 50-j30, or else a circuit of R, L and C;"
            f" got {quoted(text)}"
        )
    (term,) = imaginary
    reactance = term["sign"] + (term["after"] or term["before"] + term["unit"])
    resistance = real[0] if real else "0"
    ohms = complex(*(_number(part, "resistance", name) for part in (resistance, reactance)))

    # In 50-j1.2kohm, the 50 might be meant in ohms or in kilohms.
    unit = _unit_of(reactance)
    may_be_shared = ohms.real and terms[0] == resistance and not _unit_of(resistance)
    if may_be_shared and _number(f"1{unit}", "resistance", name) != 1:
        raise InputError(
            f"{name} {quoted(text)} is ambiguous: give {resistance} its own unit, or put both"
            f" parts in brackets before the {unit}"
        )
    return ohms


def _circuit(terms: list[str], text: str, name: str, *, is_parallel: bool) -> complex | Circuit:
    elements: dict[str, float] = {}
    for term in terms:
        kind = _kind_of(term)
        value = _number(term, kind, name)
        if kind in elements:
            raise InputError(f"{name} can have only one {kind}; got {quoted(text)}")
        elements[kind] = value
        # A circuit takes 0 to mean that a part is left out, which is not what these would mean.
        if value == 0 and (is_parallel or kind == "capacitance"):
            raise InputError(
                f"{name} needs its {kind} to be above 0, or left out; got {quoted(term)}"
            )
    if list(elements) == ["resistance"]:
        return complex(elements["resistance"])
    return Circuit(**elements, parallel=is_parallel)


def _unit_of(term: str) -> str:
    return re.split(r"[\d\W]", term)[-1]


def _kind_of(term: str) -> str:
    if re.search(r"(h|henry|henries)$", term, re.IGNORECASE):
        return "inductance"
    if re.search(r"(f|farads?)$", term, re.IGNORECASE):
        return "capacitance"
    return "resistance"


def _number(text: str, kind: str, name: str) -> float:
    try:
        return parse_quantity(text, kind, name=name)
    except InputError as error:
        raise InputError(f"{error}. Loads look like {EXAMPLES}") from None
