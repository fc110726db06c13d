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


class RecordLayout(NamedTuple):
    body: TableBody
    places: tuple[int, ...]
    """The indices of the cells that hold numbers in each row."""
    titles: list[str]
    """Of all the cells, each with any unit from the row below. Empty if there is no header."""
    metadata: Metadata


def find_layout(lines: list[str]) -> RecordLayout:
    separator = _separator(lines)
    places = _numeric_places(lines, separator)
    head = dict(iter_cells(lines, 0, HEAD_LINES, separator))
    is_row = {index: _is_row(cells, places) for index, cells in head.items()}
    rows = [index for index in head if is_row[index]]
    order = list(head)
    # A lone line of numbers may be metadata, so the header is sought above the first run of them.
    runs = (x for n, x in enumerate(order) if all(is_row[y] for y in order[n : n + 3]))
    first = next(runs, rows[0] if rows else len(lines))
    start, titles, metadata = *_header(lines, first, separator, places), Metadata()
    if not titles:
        starts = (x for x in head if is_row[x] or _is_damaged_row(head[x], places))
        start = next(starts, len(lines))

    for index, line in enumerate(lines[: min(start, HEAD_LINES)]):
        metadata.add(index + 1, metadata_cells(line, separator))
    for index in rows[:100] if places and places[0] > 1 else ():
        metadata.add(index + 1, head[index][: places[0]])
    # Beside the header, a key may stand above its value.
    for above, below in itertools.pairwise([index for index in order if index < start][-2:]):
        for pair in list(zip(head[above], head[below], strict=False))[len(places) :]:
            metadata.add(below + 1, pair)

    skipped = [
        index + 1
        for index, cells in head.items()
        if index < start and places and is_number("".join(cells[places[0] : places[0] + 1]))
        if places[0] != 1
    ]
    width = len(titles)
    if places and is_metadata(titles[places[-1] + 1 :]):
        titles, width = titles[: places[-1] + 1], 0
    return RecordLayout(
        TableBody(lines, start, separator, width, skipped), places, titles, metadata
    )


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
    if not places or places[-1] >= len(cells) or (places[0] == 1 and _is_key(cells[0])):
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


def _header(
    lines: Sequence[str], first: int, separator: str, places: tuple[int, ...]
) -> tuple[int, list[str]]:
    """Find the header above the row at index `first`. Return the next line's index, and titles."""
    above = [
        index
        for index in range(min(first, HEAD_LINES))
        if not BLANK_OR_RULE.fullmatch(lines[index])
    ]
    candidates = []
    for index in reversed(above[-_HEADER_REACH:] if places else []):
        titles = titles_of(uncommented(lines[index]), separator, AGAINST_TIME)
        words = uncommented(lines[index]).split()
        if separator == BLANKS and all(word[0] in "([" for word in words):
            titles = words  # A row of units in brackets, with no names for them to follow.
        if _may_be_header(lines[index], separator, titles, places):
            candidates.append((index, titles))
    for (index, titles), (_, upper) in itertools.pairwise([*candidates, (0, [])]):
        has_units = any(is_unit(x) or x[:1] in ("(", "[") for x in titles[: places[-1] + 1])
        is_whole = _names_an_axis(titles, places) and not (
            is_unit(titles[places[0]]) or titles[places[0]].lower() == "sequence"
        )
        is_bracketed = all(titles[place][:1] in "([" for place in places if place < len(titles))
        if (
            not is_whole
            and upper
            and (is_bracketed or (has_units and _names_an_axis(upper, places)))
        ):
            pairs = itertools.zip_longest(upper, titles[: places[-1] + 1], fillvalue="")
            return index + 1, [_with_unit(name, unit) for name, unit in pairs]
        if _names_an_axis(titles, places):
            return index + 1, titles
    # A header that names no time has to stand right above the samples.
    for index, titles in candidates[:1]:
        if index == above[-1] and (
            len(titles) == places[-1] + 1 or is_metadata(titles[places[-1] + 1 :])
        ):
            return index + 1, titles
    return first, []


def _may_be_header(line: str, separator: str, titles: list[str], places: tuple[int, ...]) -> bool:
    is_a_comment = is_comment(line)
    if len(titles) < (places[-1] + 1 if is_a_comment else min(places[0] + 2, places[-1] + 1)):
        return False
    is_a_key = is_metadata(titles[places[0] :]) or (
        places[0] < 2 and is_metadata(metadata_cells(line, separator))
    )
    is_loose = is_a_comment or separator == BLANKS or separator not in line
    is_prose = is_loose and any(map(_LETTER.search, titles[places[-1] + 1 :]))
    if is_a_key or is_prose:
        return AGAINST_TIME.is_header(AGAINST_TIME.columns(titles)) and "=" not in "".join(titles)
    # A channel may be titled by its number. Any other number, a date or a time is a key's value.
    own = [titles[place] for place in places if place < len(titles)]
    has_a_value = any(re.fullmatch(r"[-+]?\d[-\d.,:/ ]+(?:[eE][-+]?\d+)?\w?\w?", x) for x in own)
    if any(map(is_number, own)) and not _names_an_axis(titles, places, ("time", "axis")):
        return False
    return not (has_a_value or is_number(own[0]) or "=" in own[0]) and any(map(_LETTER.search, own))


def _names_an_axis(
    titles: list[str], places: tuple[int, ...], roles: Sequence[str] = ("time", "axis", "index")
) -> bool:
    return any(x.role in roles and x.place in places for x in AGAINST_TIME.columns(titles))


def _with_unit(name: str, unit: str) -> str:
    is_bare = is_unit(unit) or not is_name(unit)
    return f"{name} ({unit})" if is_bare and unit[:1] not in "([-" else f"{name} {unit}".strip()
