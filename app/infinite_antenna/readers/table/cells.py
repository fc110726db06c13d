"""The cells of a table: how its lines split, and the numbers in them."""

import re
from collections.abc import Callable, Sequence

from ...numerics.checks import InputError
from ..text import one_line

BLANKS = " "
"""The separator that stands for any run of white space."""

_SEPARATORS = (";", "\t", "|", ",", BLANKS)
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "\u200b": None, "\u00a0": " ", "\u202f": " ", "\u2009": " ", "’": "'"}
)
_UNSIGNED = r"(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?|nan)"
_COMPLEX = re.compile(
    rf"(?:([-+]?{_UNSIGNED})(?=[-+]))?(\+?-?)(?:({_UNSIGNED})\*?(?:im|[ij])|[ij]\*?({_UNSIGNED}))"
)
_SPACED_COMPLEX = re.compile(r"(?<=\d) ([-+]) (?=[ij]\*?\d|[\d.,]+(?:[eEdD][-+]?\d+)?\*?[ijIJ])")
# Fortran writes 1.0D-03, and drops the letter from an exponent of three digits.
_FORTRAN = re.compile(r"(?<=[\d.])(?:d(?=[-+]?\d)|(?=[-+]\d{3}$))")
_RUN_TOGETHER = re.compile(r"([eEdD][-+]\d\d)(?=-\d\.\d+[eEdD][-+]\d\d(?![\d*ijIJ]))")
_GROUPED = {
    mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}([{other} '])\d{{3}}(?:\1\d{{3}})*(?:[{mark}]\d*)?")
    for mark, other in (".,", ",.")
}
_QUOTED_OR_PAIR = r""" "[^"]*" | \([^()]*\) """


def split(line: str, separator: str) -> list[str]:
    """The cells of a line, less empty ones at its end. Quotes and brackets hold a cell whole."""
    if separator == BLANKS:
        line = _RUN_TOGETHER.sub(r"\1 ", _SPACED_COMPLEX.sub(r"\1", line))
    if '"' not in line and "(" not in line:
        cells = line.split() if separator == BLANKS else list(map(str.strip, line.split(separator)))
    else:
        if separator == BLANKS:
            cells = re.findall(rf"(?x) (?: {_QUOTED_OR_PAIR} | \S )+", line)
        else:
            mark = re.escape(separator)
            cells = re.findall(
                rf"(?x) ((?: {_QUOTED_OR_PAIR} | [^{mark}] )*) {mark}", line + separator
            )
        cells = [cell.strip().strip('"').strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def separator_of(lines: Sequence[str]) -> str:
    """The separator that cuts these lines into the largest share of numbers."""

    def score(separator: str) -> float:
        rows = [[cell for cell in split(line, separator) if cell] for line in lines]
        counts = [(sum(map(is_number, row)), len(row)) for row in rows]
        return sum(numbers / cells for numbers, cells in counts if numbers > 1)

    return max(_SEPARATORS, key=score)


def is_number(cell: str) -> bool:
    return number(cell, ".") is not None or number(cell, ",") is not None


def number(cell: str, mark: str) -> complex | None:
    """The real or complex number in a cell whose decimal mark is `mark`, or None."""
    if len(cell) > 120 or "_" in cell:
        return None
    try:
        if mark == "." or "." not in cell:
            return float(cell.replace(mark, "."))
    except ValueError:
        pass
    text = cell.translate(_LOOKALIKES).strip().lstrip("'").lower()
    if text[:1] + text[-1:] == "()":
        text = text[1:-1].strip()
        real, comma, imaginary = text.partition(",")
        if comma and mark == "." and "(" not in text:
            parts = number(real, mark), number(imaginary, mark)
            return complex(*parts) if all(isinstance(part, float) for part in parts) else None  # type: ignore[arg-type]
        if not text.endswith(("i", "j")):
            return None  # Python brackets a complex number, but an accountant a negative one.
    if grouped := _GROUPED[mark].fullmatch(text):
        if grouped[1] == "." and text.count(".") == 1 and "," not in text:
            return None  # Among decimal commas, 1.500 could be either.
        text = text.replace(grouped[1], "")
    text = _FORTRAN.sub("e", re.sub(r" ?([-+*]) ?", r"\1", text.replace(mark, ".")))
    if match := _COMPLEX.fullmatch(text):
        return complex(float(match[1] or 0), float(match[2][-1:] + (match[3] or match[4])))
    return float(text) if re.fullmatch(rf"[-+]?{_UNSIGNED}", text) else None


def decimal_mark(cells: Sequence[str], separator: str, line_of: Callable[[int], int]) -> str:
    """Whether these cells use decimal points or decimal commas."""
    doubtful = None
    for index, cell in enumerate(cells):
        if "," in cell:
            as_point, as_comma = number(cell, "."), number(cell, ",")
            if as_point is None and as_comma is not None:
                return ","
            if doubtful is None and as_point is not None and as_comma is not None:
                doubtful = index
    if doubtful is None or any("." in cell for cell in cells):
        return "."
    if separator == ";":
        return ","
    cell = one_line(cells[doubtful])
    raise InputError(
        f"line {line_of(doubtful)}: the comma in '{cell}' could mark decimals or thousands; "
        "save the table with decimal points"
    )
