"""The rows of a table, as numbers."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import InputError
from ...quantities.formatting import in_unit
from ..text import HEAD_LINES, one_line
from .cells import BLANKS, decimal_mark, is_number, number
from .columns import Column, Layout
from .header import contradictions, find_header, might_be_row, no_header, titles_of
from .lines import cells_of, table_separator

_MOST_SKIPPED = 100


@dataclass(frozen=True, eq=False)
class Rows:
    """The columns that matter, as numbers in the file's own units."""

    lines: NDArray[np.int64]
    """The line of each row in the file."""
    columns: list[Column]
    values: list[NDArray[Any]]
    warnings: list[str]
    unused: Sequence[Column] = ()
    """The other columns whose names say what they hold."""

    def require(self, place: int, good: NDArray[np.bool_], what: str) -> None:
        """Refuse the first row at which the column at `place` is not `good`."""
        if not good.all():
            row, title = good.argmin(), one_line(self.columns[place].title)
            value = self.values[place][row]
            found = f"{value:g}" if np.iscomplexobj(value) else in_unit(value)
            raise InputError(f"line {self.lines[row]}: '{title}' must be {what}; got {found}")

    @property
    def titles(self) -> tuple[str, ...]:
        return tuple(one_line(column.title) for column in self.columns)


def read_rows(lines: Sequence[str], description: str | None, layout: Layout) -> Rows:
    """Read the table under its header, or as `description` names its columns."""
    separator = table_separator(lines)
    if description is None:
        start, titles = find_header(lines, separator, layout)
        if not titles:
            raise no_header(lines, separator)
        columns, width = layout.columns(titles), len(titles)
    else:
        columns, width = layout.described(description), 0
        start = _first_row(lines, separator, columns)
    used = layout.choose(columns)
    warnings = [] if description is None else contradictions(lines, start, separator, layout, used)
    above = cells_of(lines, 0, start, separator)
    skipped = [index + 1 for index, cells in above if might_be_row(cells, separator)]
    numbered, cells = _collect(lines, start, separator, used, width, skipped, layout)
    if not numbered:
        raise InputError("the table has no rows of numbers")
    values = _numbers(cells, used, separator, numbered)
    unused = [column for column in columns if column not in used]
    return Rows(np.array(numbered), used, values, warnings + _skips(lines, skipped), unused)


def header_columns(lines: Sequence[str], layout: Layout) -> list[Column]:
    """The columns in the lines' own header, if that is of this kind of table."""
    return layout.columns(find_header(lines, table_separator(lines), layout)[1])


def _first_row(lines: Sequence[str], separator: str, columns: list[Column]) -> int:
    """The first line with numbers in at least half of the named columns."""
    for index, cells in cells_of(lines, 0, HEAD_LINES, separator):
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
    layout: Layout,
) -> tuple[list[int], list[str]]:
    """The line of each row, and the cells of the `used` columns, row after row."""
    indices = [column.place for column in used]
    least = max(indices) + 1
    numbered: list[int] = []
    collected: list[str] = []
    for index, cells in cells_of(lines, start, len(lines), separator):
        line = lines[index]
        if line.lstrip(' "')[:1].isalpha() and _is_prose(line, cells, separator, used, layout):
            skipped.append(index + 1)
            if len(skipped) > _MOST_SKIPPED:
                raise InputError(
                    f"line {index + 1}: over {_MOST_SKIPPED} lines of the table are not rows; "
                    "remove them, or start them with #"
                )
            continue
        if separator == BLANKS or not least <= len(cells) <= width:
            width = width or max(len(cells), least)
            if separator != BLANKS and len(cells) < least <= line.count(separator) + 1:
                cells += [""] * (least - len(cells))  # The last cells are there, but empty.
            _check_width(cells, index + 1, separator, least, width)
        numbered.append(index + 1)
        collected += [cells[column] for column in indices]
    return numbered, collected


def _is_prose(
    line: str, cells: list[str], separator: str, used: list[Column], layout: Layout
) -> bool:
    """Whether a line among the rows is a remark, or the same header again, and not a bad row."""
    columns = layout.columns(titles_of(line[:2000], separator, layout))
    if {(c.role, c.unit) for c in used} <= {(c.role, c.unit) for c in columns}:
        return True
    if layout.is_header(columns) and all(column.unit for column in columns):
        return False
    filled = [cells[column.place] for column in used if column.place < len(cells)]
    return not any(map(is_number, filled)) and (len(cells) == 1 or separator == BLANKS)


def _check_width(cells: list[str], line: int, separator: str, least: int, width: int) -> None:
    # Between blanks, a missing cell would shift those after it into the wrong columns.
    if len(cells) < (width if separator == BLANKS else least) or len(cells) > width:
        advice = ""
        if separator == "," and len(cells) > width:
            advice = "; if commas also mark decimals, separate the cells with semicolons"
        raise InputError(
            f"line {line}: '{one_line(separator.join(cells), 60)}' has {len(cells)} cells where "
            f"{width} are expected{advice}"
        )


def _numbers(
    cells: list[str], used: list[Column], separator: str, numbered: list[int]
) -> list[NDArray[Any]]:
    """Each column as an array, which is complex only if it may be and a cell of it is."""
    mark = decimal_mark(cells, separator, lambda index: numbered[index // len(used)])
    arrays = []
    for place, column in enumerate(used):
        texts = cells[place :: len(used)]
        values = [number(text, mark) for text in texts]
        allowed: type | tuple[type, ...] = (float, complex)
        if not column.role.endswith(("current", "complex")):
            # NumPy saves every column as complex if one is.
            values = [x.real if isinstance(x, complex) and x.imag == 0 else x for x in values]
            allowed = float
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
