"""Numbers that carry their own prefix or unit, as in SPICE's `2.5n` or a spreadsheet's `3 mV`."""

import re
from collections.abc import Iterator

from ...quantities.units import POWERS
from ..findings import refusal
from ..text import HEAD_LINES

_POWERS = {**POWERS, "f": -15, "u": -6, "μ": -6, "meg": 6, "g": 9}
_TERM = re.compile(
    r"([-+]?(?:\d+(?:[.,]\d+|\.)?|\.\d+))(?:[eE]([-+]?\d{1,3}))?"
    r"(?: ?((?i:meg|[fpnuµμmkg]))?((?i:s|v/m|v|a))?(?![^\s,;|\"]))?"
)
_SUFFIX = re.compile(r"[\d.] ?(?i:meg|[fpnuµμmkgsva])")
_ONLY_SEPARATORS = re.compile(r"[\s,;|\"]*")
_SOURCE = re.compile(r"\bPWL\s*\(([^()]*)\)", re.IGNORECASE)


def without_suffixes(lines: list[str]) -> tuple[list[str], dict[int, set[str]]]:
    """Rewrite any such numbers plainly, in SI units.

    Also returns the base units that they had, by the index of the number in its row. A bare prefix
    gives "". As in SPICE, a time such as `+1n` is measured from the row before.
    """
    if not any(map(_has_suffixes, [*lines[:HEAD_LINES], *lines[-20:]])):
        return lines, {}
    units: dict[int, set[str]] = {}
    rewritten, time = [], 0.0
    for line_number, line in enumerate(lines, 1):
        terms = list(_terms(line)) if _is_numeric(line) else []
        values = [_value(term, line_number) for term in terms]
        if terms:
            is_relative = terms[0][1].startswith("+") and terms[0][3] and not terms[0][4]
            time = values[0] = values[0] + time * bool(is_relative)
        for place, (term, value) in reversed(list(enumerate(zip(terms, values, strict=True)))):
            if term[3] or term[4]:
                units.setdefault(place, set()).add(term[4] or "")
            line = f"{line[: term.start()]}{value!r}{line[term.end() :]}"
        rewritten.append(line)
    return rewritten, units


def pwl_rows(text: str) -> str:
    """Lay out the pairs of a SPICE source, `PWL(0 0 1n 5 ...)`, as rows. Other text is kept."""
    source = _SOURCE.search(text)
    words = re.sub(r"\n\+|,", " ", source[1]).split() if source else []
    if len(words) < 4 or not _is_numeric(" ".join(words[:4])):
        return text
    return "\n".join(" ".join(words[index : index + 2]) for index in range(0, len(words), 2))


def _terms(line: str) -> Iterator[re.Match[str]]:
    """Find the numbers in a line. A comma marks decimals only beside another separator."""
    has_decimal_commas = re.search(r"[;\t]", line)
    return _TERM.finditer(line if has_decimal_commas else line.replace(",", ";"))


def _is_numeric(line: str) -> bool:
    return len(line) < 500 and bool(_ONLY_SEPARATORS.fullmatch(_TERM.sub("", line)))


def _has_suffixes(line: str) -> bool:
    return bool(_SUFFIX.search(line)) and _is_numeric(line) and len(list(_terms(line))) > 1


def _value(term: re.Match[str], line: int) -> float:
    prefix = term[3] or ""
    if prefix == "M" and (term[4] or "").lower() != "s":
        raise refusal(
            "unknown_unit",
            f"line {line}: the M of '{term[0]}' is milli in SPICE, and mega elsewhere; write m or "
            "meg",
            unit=term[0],
        )
    power = int(term[2] or 0) + _POWERS[prefix.lower()]
    return float(f"{term[1].replace(',', '.')}e{power}")
