"""Where the samples are in a table against time, and what the rest of the file says about them.

One rule serves every instrument and simulator. The samples are the block of numbers that runs to
the end of the file. The line above it is the header, or that line holds units and the header is
above it. All other text, above the block or to its left, is metadata.
"""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ..table.cells import (
    BLANK_OR_RULE,
    BLANKS,
    is_comment,
    is_number,
    iter_cells,
    table_separator,
    uncommented,
)
from ..table.header import titles_of
from ..table.rows import TableBody
from ..table.titles import is_unit
from ..text import HEAD_LINES
from .columns import AGAINST_TIME, is_name
from .metadata import Metadata, is_metadata, metadata_cells

_HEADER_REACH = 12
"""How many lines of comments and remarks may lie between the header and the samples."""
_LETTER = re.compile(r"[^\W\d_]")
_VALUE = re.compile(r"[-+]?\d[-\d.,:/ ]+(?:[eE][-+]?\d+)?\w?\w?")
"""A number of several digits, a date or a time of day, which follows a key and is no title."""


class RecordLayout(NamedTuple):
    body: TableBody
    places: tuple[int, ...]
    """The indices of the cells that hold numbers in each row."""
    titles: list[str]
    """The title of each cell, with any unit from the row below. Empty if there is no header."""
    metadata: Metadata


def find_layout(lines: list[str]) -> RecordLayout:
    separator = _separator(lines)
    places = _numeric_places(lines, separator)
    if not places:
        return RecordLayout(TableBody(lines, len(lines), separator, 0), (), [], Metadata())
    head = dict(iter_cells(lines, 0, HEAD_LINES, separator))
    rows = {index for index, cells in head.items() if _is_row(cells, places)}
    # A lone line of numbers may be metadata, so the header is sought above the first run of them.
    order = list(head)
    runs = (index for n, index in enumerate(order) if rows.issuperset(order[n : n + 3]))
    first = next(runs, min(rows, default=HEAD_LINES))
    start, titles = _find_header(lines[:first], separator, places)
    if not titles:
        starts = (index for index in head if index in rows or _is_damaged_row(head[index], places))
        start = next(starts, len(lines))
    above = {index: cells for index, cells in head.items() if index < start}

    metadata = Metadata()
    for line in lines[: min(start, HEAD_LINES)]:
        metadata.add(metadata_cells(line, separator))
    for index in sorted(rows)[:100] if places[0] > 1 else ():
        metadata.add(head[index][: places[0]])
    # To the right of the header, a key may stand above its value.
    for pair in list(zip(*list(above.values())[-2:], strict=False))[len(places) :]:
        metadata.add(pair)

    width = len(titles)
    if is_metadata(titles[places[-1] + 1 :]):
        titles, width = titles[: places[-1] + 1], 0
    skipped = [index + 1 for index in above if index in rows]
    body = TableBody(lines, start, separator, width, skipped)
    return RecordLayout(body, places, titles, metadata)


def _separator(lines: Sequence[str]) -> str:
    """Choose the separator, which in a table of one column may only pad the rows."""
    last = [line.strip() for line in lines[-20:] if line.strip()][-3:]
    if all(re.fullmatch(r",[^,;\t]+,*|[^,;\t]+,+", line) for line in last):
        return ","
    return table_separator(lines)


def _numeric_places(lines: Sequence[str], separator: str) -> tuple[int, ...]:
    """Find which cells hold numbers, from the commonest pattern at the middle and the end."""
    middle = len(lines) // 2 if len(lines) > 200 else len(lines)
    sample = [
        *iter_cells(lines, middle, middle + 30, separator),
        *list(iter_cells(lines, max(len(lines) - 200, 0), len(lines), separator))[-30:],
    ]
    scores: Counter[tuple[int, ...]] = Counter()
    for _, cells in reversed(sample):
        if places := tuple(place for place, cell in enumerate(cells[:200]) if is_number(cell)):
            has_a_key = any(map(_LETTER.search, cells[: places[0]]))
            scores[places] += 1 if has_a_key else 100 * len(places)
    return max(scores, key=scores.__getitem__, default=())


def _is_row(cells: list[str], places: tuple[int, ...]) -> bool:
    if places[-1] >= len(cells) or (places[0] == 1 and _is_key(cells[0])):
        return False
    return all(is_number(cells[place]) for place in places)


def _is_damaged_row(cells: list[str], places: tuple[int, ...]) -> bool:
    """Check for a number among a row's samples, with no word there to make it metadata."""
    samples = [cells[place] for place in places if place < len(cells)]
    has_a_word = any(re.search(r"[^\W\d_]{2}", cell) for cell in samples) or is_metadata(cells)
    if len(samples) < 2 or not any(map(is_number, samples)):
        return False
    return places[0] > 1 or (places[0] == 0 and not has_a_word)


def _is_key(cell: str) -> bool:
    """Tell a key from what may stand before a sample: nothing, or a time stamp."""
    return bool(_LETTER.search(cell)) and not re.search(r"\d\d:\d\d", cell)


def _find_header(
    lines: list[str], separator: str, places: tuple[int, ...]
) -> tuple[int, list[str]]:
    """Find the header in the `lines` above the samples. Return the next index, and its titles."""
    filled = [index for index, line in enumerate(lines) if not BLANK_OR_RULE.fullmatch(line)]
    candidates = [
        (index, titles)
        for index in reversed(filled[-_HEADER_REACH:])
        if (titles := _possible_titles(lines[index], separator, places))
    ]
    width = places[-1] + 1
    for (index, titles), (_, upper) in itertools.pairwise([*candidates, (0, [])]):
        if upper and _is_row_of_units(titles[:width], upper, places):
            pairs = itertools.zip_longest(upper, titles[:width], fillvalue="")
            return index + 1, [_with_unit(name, unit) for name, unit in pairs]
        if _names_an_axis(titles, places):
            return index + 1, titles
    # A header that names no time has to fit the samples, and stand right above them.
    for index, titles in candidates[:1]:
        if index == filled[-1] and (len(titles) == width or is_metadata(titles[width:])):
            return index + 1, titles
    return len(lines), []


def _is_row_of_units(cells: list[str], upper: list[str], places: tuple[int, ...]) -> bool:
    """Check whether these cells hold the units of the titles in the `upper` line."""
    first = cells[places[0]]
    if _names_an_axis(cells, places) and not (is_unit(first) or first.lower() == "sequence"):
        return False
    bracketed = [cell.startswith(("(", "[")) for cell in cells[places[0] :] if cell]
    has_units = any(bracketed) or any(map(is_unit, cells))
    return all(bracketed) or (has_units and _names_an_axis(upper, places))


def _possible_titles(line: str, separator: str, places: tuple[int, ...]) -> list[str] | None:
    """Split a line into titles, unless it is too short, is prose, or is a key and its value."""
    titles, words = titles_of(uncommented(line), separator, AGAINST_TIME), uncommented(line).split()
    if separator == BLANKS and all(word[0] in "([" for word in words):
        titles = words  # Units in brackets, with no names for them to follow.
    width = places[-1] + 1
    if len(titles) < (width if is_comment(line) else min(places[0] + 2, width)):
        return None
    starts_with_a_key = places[0] < 2 and is_metadata(metadata_cells(line, separator))
    is_split_at_blanks = separator == BLANKS or separator not in line
    is_prose = (is_comment(line) or is_split_at_blanks) and _LETTER.search("".join(titles[width:]))
    if starts_with_a_key or is_metadata(titles[places[0] :]) or is_prose:
        is_plain_header = AGAINST_TIME.is_header(AGAINST_TIME.columns(titles)) and "=" not in line
        return titles if is_plain_header else None
    own = [titles[place] for place in places if place < len(titles)]
    if any(map(_VALUE.fullmatch, own)) or is_number(own[0]) or "=" in own[0]:
        return None
    # Beside a named time, a channel may be titled by its number.
    if any(map(is_number, own)) and not _names_an_axis(titles, places, ("time", "axis")):
        return None
    return titles if _LETTER.search("".join(own)) else None


def _names_an_axis(
    titles: list[str], places: tuple[int, ...], roles: Sequence[str] = ("time", "axis", "index")
) -> bool:
    return any(x.role in roles and x.place in places for x in AGAINST_TIME.columns(titles))


def _with_unit(name: str, unit: str) -> str:
    is_bare = is_unit(unit) or not is_name(unit)
    return f"{name} ({unit})" if is_bare and unit[:1] not in "([-" else f"{name} {unit}".strip()
