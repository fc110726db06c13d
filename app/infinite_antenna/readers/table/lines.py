"""The lines of a table: which are comments or rules, and the cells of the rest."""

import re
from collections.abc import Iterator, Sequence

from ...numerics.checks import InputError
from .cells import BLANKS, is_number, separator_of, split

_LONGEST_LINE = 20_000
_MARK = re.compile(r"""[\s",;]*(?:[#%!]+|//)""")
# A spreadsheet's #N/A or #### is a bad cell, not the start of a comment.
_BAD_CELL = re.compile(r"""[\s",;]*#(?:N/?[AV]|[A-Z/0]+[!?]|#+(?="?\s*[,;\t]\s*"?[-+.\d]))""")
EMPTY = re.compile(r"""[\s"',;|:=+_`-]*""")
_REMARK = re.compile(r"\s[#%!](?:\s.*|[a-z].*)?$")


def check_lengths(lines: Sequence[str]) -> None:
    if len(longest := max(lines, key=len)) > _LONGEST_LINE:
        raise InputError(
            f"line {lines.index(longest) + 1} has over {_LONGEST_LINE:,} characters; a table needs "
            "one row for each position or frequency"
        )


def table_separator(lines: Sequence[str]) -> str:
    spread = [*lines[:40], *lines[40 :: len(lines) // 40 + 1]]
    return separator_of([_REMARK.sub("", line) for line in spread if not is_comment(line)])


def uncommented(line: str) -> str:
    """A line without the mark that makes it a comment."""
    mark = _MARK.match(line)
    if not mark:
        return line
    # A spreadsheet may have quoted the mark along with the first cell.
    return ('"' if mark[0].count('"') % 2 else "") + line[mark.end() :]


def is_comment(line: str) -> bool:
    return bool(_MARK.match(line)) and not _BAD_CELL.match(line)


def cells_of(
    lines: Sequence[str], start: int, stop: int, separator: str
) -> Iterator[tuple[int, list[str]]]:
    """The index and cells of each line that is neither a comment, a rule nor empty."""
    indices = iter(range(start, min(stop, len(lines))))
    for index in indices:
        line = lines[index]
        if EMPTY.fullmatch(line) or is_comment(line):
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
