"""The layout of a table: which lines are titles, which is the header, and which are rows."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import InputError
from ..text import one_line
from .cells import BLANKS, decimal_mark, is_number, number, separator_of, split
from .columns import (
    EXAMPLE,
    Column,
    choose,
    described_columns,
    header_columns,
    is_header,
    is_unit,
    rivalry,
)

HEAD_LINES = 1000
"""The header, and any lines that describe the antenna, are looked for this far into a file."""

_HEAD_CHARACTERS = 100_000
_LONGEST_LINE = 20_000
_MOST_SKIPPED = 100
_MARK = re.compile(r"""[\s",;]*(?:[#%!]+|//)""")
# A spreadsheet's #N/A or #### is a bad cell, not the start of a comment.
_BAD_CELL = re.compile(r"""[\s",;]*#(?:N/?[AV]|[A-Z/0]+[!?]|#+(?="?\s*[,;\t]\s*"?[-+.\d]))""")
_EMPTY = re.compile(r"""[\s"',;|:=+_`-]*""")
_REMARK = re.compile(r"\s[#%!](?:\s.*|[a-z].*)?$")


@dataclass(frozen=True, eq=False)
class Rows:
    """The columns that matter, as numbers in the file's own units."""

    lines: NDArray[np.int64]
    """The line of each row in the file."""
    columns: list[Column]
    """The position, then the one or two parts of the current."""
    values: list[NDArray[Any]]
    warnings: list[str]


def read_rows(lines: Sequence[str], description: str | None) -> Rows:
    """Read the table under its header, or as `description` names its columns."""
    if len(longest := max(lines, key=len)) > _LONGEST_LINE:
        raise InputError(
            f"line {lines.index(longest) + 1} has over {_LONGEST_LINE:,} characters; a table needs "
            "one row for each position"
        )
    spread = [*lines[:40], *lines[40 :: len(lines) // 40 + 1]]
    separator = separator_of([_REMARK.sub("", line) for line in spread if not _is_comment(line)])
    if description is None:
        start, columns, width = _find_header(lines, separator)
    else:
        columns, width = described_columns(description), 0
        start = _first_row(lines, separator, columns)
    positions, parts = choose(columns)
    used = positions + parts
    above = _cells(lines, 0, start, separator)
    skipped = [index + 1 for index, cells in above if _might_be_row(cells, separator)]
    numbered, cells = _collect(lines, start, separator, used, width, skipped)
    if not numbered:
        raise InputError("the table has no rows of numbers")
    values = _numbers(cells, used, separator, numbered)

    # Of x, y and z, the one that varies is the position. Several may be one position in two units.
    varying = [i for i in range(len(positions)) if (values[i] != values[i][0]).any()] or [0]
    if len({used[i].unit for i in varying}) < len(varying):
        raise rivalry([used[i] for i in varying], "position")
    kept = [varying[0], *range(len(positions), len(used))]
    return Rows(
        np.array(numbered),
        [used[i] for i in kept],
        [values[i] for i in kept],
        _skips(lines, skipped),
    )


def uncommented(line: str) -> str:
    """A line without the mark that makes it a comment."""
    mark = _MARK.match(line)
    return line[mark.end() :] if mark else line


def _is_comment(line: str) -> bool:
    return bool(_MARK.match(line)) and not _BAD_CELL.match(line)


def _cells(
    lines: Sequence[str], start: int, stop: int, separator: str
) -> Iterator[tuple[int, list[str]]]:
    """The index and cells of each line that is neither a comment, a rule nor empty."""
    indices = iter(range(start, min(stop, len(lines))))
    for index in indices:
        line = lines[index]
        if _EMPTY.fullmatch(line) or _is_comment(line):
            continue
        if '"' in line and separator != BLANKS:
            line = _whole_row(lines, index, indices, separator)
        elif "#" in line or "%" in line or "!" in line:
            line = _REMARK.sub("", line)
        if cells := split(line, separator):
            yield index, cells


def _whole_row(lines: Sequence[str], index: int, following: Iterator[int], separator: str) -> str:
    """A row with quotes, joined to the next line if a quoted note runs on into that one."""
    line, rest = lines[index], "".join(lines[index + 1 : index + 2])
    note, quote, _ = rest.partition('"')
    if line.count('"') % 2 and quote and note and not any(map(is_number, note.split(separator))):
        next(following, None)
        return f"{line} {rest}"
    return line


def _find_header(lines: Sequence[str], separator: str) -> tuple[int, list[Column], int]:
    """The first line after the header, the header's columns, and how many cells it has.

    The header is the last line that names a position and a current before the numbers begin.
    """
    found, rows, characters = None, 0, 0
    for index, line in enumerate(lines[:HEAD_LINES]):
        characters += len(line)
        if characters > _HEAD_CHARACTERS:
            break
        if not _is_comment(line) and _numbers_in(split(line, separator)) > 1:
            rows += 1
            if found or rows > 20:
                break
        titles = _titles(uncommented(line), separator)
        if found and index == found[0] and _are_units(units := split(uncommented(line), separator)):
            found = index + 1, _with_units(found[1], units)
        elif found and _is_comment(line) and len(titles) != len(found[1]):
            continue  # A comment under the header may talk about the columns.
        elif is_header(header_columns(titles)):
            found = index + 1, titles
    if found:
        return found[0], header_columns(found[1]), len(found[1])
    if not rows:
        raise InputError("the file is neither a NEC printout nor a table of positions and currents")
    raise InputError(
        "the table has no header that names a position and a current; name its columns in order, "
        f"as in {EXAMPLE}"
    )


def _numbers_in(cells: list[str]) -> int:
    return sum(map(is_number, cells[:50]))


def _might_be_row(cells: list[str], separator: str) -> bool:
    """Whether a line above the table has enough numbers that its loss should be announced."""
    return _numbers_in(cells) > (len(cells[:50]) / 3 if separator == BLANKS else 0)


def _titles(line: str, separator: str) -> list[str]:
    """The cells of a possible header. Between blanks, a unit stays with the name before it."""
    if separator != BLANKS:
        titles = split(line, separator)
        return titles if len(titles) > 1 else _titles(line, BLANKS)
    for other in ",;\t":
        if len(titles := [title for title in split(line, other) if title]) > 1:
            return titles
    titles = []
    for word in re.findall(r'"[^"]*"|(?:\([^()]*\)|\[[^\[\]]*\]|\S)+', line):
        trailing = word[0] in "([/" or (is_unit(word) and word.lower() not in ("kz", "s"))
        if titles and (trailing or titles[-1].endswith("/")):
            titles[-1] += " " + word
        else:
            titles.append(word)
    spaced = re.split(r"\s{2,}", line.strip())
    named = header_columns(spaced)
    return spaced if is_header(named) and len(named) >= min(len(spaced), 3) else titles


def _are_units(cells: list[str]) -> bool:
    return any(map(is_unit, cells)) and all(is_unit(c) or _EMPTY.fullmatch(c) for c in cells)


def _with_units(titles: list[str], units: list[str]) -> list[str]:
    units = units + [""] * len(titles)
    return [f"{title} {unit}".strip() for title, unit in zip(titles, units, strict=False)]


def _first_row(lines: Sequence[str], separator: str, columns: list[Column]) -> int:
    """The first line with numbers in at least half of the named columns."""
    for index, cells in _cells(lines, 0, HEAD_LINES, separator):
        numbers = sum(c.place < len(cells) and is_number(cells[c.place]) for c in columns)
        if 2 * numbers >= len(columns):
            return index
    return len(lines)


def _collect(
    lines: Sequence[str],
    start: int,
    separator: str,
    used: list[Column],
    width: int,
    skipped: list[int],
) -> tuple[list[int], list[str]]:
    """The line of each row, and the cells of the `used` columns, row after row."""
    indices = [column.place for column in used]
    least = max(indices) + 1
    numbered: list[int] = []
    collected: list[str] = []
    for index, cells in _cells(lines, start, len(lines), separator):
        if lines[index].lstrip(' "')[:1].isalpha() and _is_prose(
            lines[index], cells, separator, used
        ):
            skipped.append(index + 1)
            if len(skipped) > _MOST_SKIPPED:
                raise InputError(
                    f"line {index + 1}: over {_MOST_SKIPPED} lines of the table are not rows; "
                    "remove them, or start them with #"
                )
            continue
        if separator == BLANKS or not least <= len(cells) <= width:
            width = width or max(len(cells), least)
            _check_width(cells, index + 1, separator, least, width)
        numbered.append(index + 1)
        collected += [cells[column] for column in indices]
    return numbered, collected


def _is_prose(line: str, cells: list[str], separator: str, used: list[Column]) -> bool:
    """Whether a line among the rows is a remark, or the same header again, and not a bad row."""
    columns = header_columns(_titles(line[:2000], separator))
    if {(c.role, c.unit) for c in used} <= {(c.role, c.unit) for c in columns}:
        return True
    if is_header(columns) and all(column.unit for column in columns):
        return False
    filled = [cells[column.place] for column in used if column.place < len(cells)]
    return not any(map(is_number, filled)) and (len(cells) == 1 or separator == BLANKS)


def _check_width(cells: list[str], line: int, separator: str, least: int, width: int) -> None:
    # Between blanks, a missing cell would shift those after it into the wrong columns.
    if len(cells) < (width if separator == BLANKS else least) or len(cells) > width:
        advice = "; if commas also mark decimals, separate the cells with semicolons"
        raise InputError(
            f"line {line}: '{one_line(separator.join(cells), 60)}' has {len(cells)} cells where "
            f"{width} are expected" + advice * (separator == "," and len(cells) > width)
        )


def _numbers(
    cells: list[str], used: list[Column], separator: str, numbered: list[int]
) -> list[NDArray[Any]]:
    """Each column as an array, which is complex only if a cell of the current's is."""
    mark = decimal_mark(cells, separator, lambda index: numbered[index // len(used)])
    arrays = []
    for place, column in enumerate(used):
        texts = cells[place :: len(used)]
        values = [number(text, mark) for text in texts]
        allowed = (float, complex) if column.role == "current" else float
        for line, text, value in zip(numbered, texts, values, strict=True):
            if not isinstance(value, allowed):
                fault = (
                    f"cannot read '{one_line(text)}' as a number" if text else "there is no value"
                )
                raise InputError(f"line {line}: {fault} in the column '{one_line(column.title)}'")
        arrays.append(np.array(values))
    return arrays


def _skips(lines: Sequence[str], skipped: list[int]) -> list[str]:
    warnings = [
        f"Line {line} was not read as a row: '{one_line(lines[line - 1].strip())}'."
        for line in skipped[:3]
    ]
    if len(skipped) > 3:
        warnings.append(f"Nor were {len(skipped) - 3} more lines, the last being {skipped[-1]}.")
    return warnings
