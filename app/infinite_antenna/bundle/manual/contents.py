"""Arranges the chapters as the README's tables of the docs do."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from .chapters import FRONT, README, Chapter
from .tables import plain_text


@dataclass(frozen=True)
class Part:
    """Chapters that stand together in the contents, under a title unless that is blank."""

    title: str
    chapters: list[Chapter]


def arrange(chapters: Mapping[str, Chapter]) -> list[Part]:
    """The front page, a part for each of the README's tables, and then all that those leave out."""
    unlisted = {path: chapter for path, chapter in chapters.items() if path != README}
    parts = [Part("", [unlisted.pop(FRONT)])]
    for title, paths in _tables(chapters[README]):
        if listed := [unlisted.pop(path) for path in paths if path in unlisted]:
            parts.append(Part(title, listed))
    return [*parts, Part("", [*unlisted.values(), chapters[README]])]


def _tables(readme: Chapter) -> Iterator[tuple[str, list[str]]]:
    """List each table's first heading, and the files that its first column links to."""
    for index, token in enumerate(readme.tokens):
        match token.type:
            case "table_open":
                title = ""
                paths: list[str] = []
            case "th_open" if not title:
                title = plain_text(readme.tokens[index + 1])
            case "tr_open":
                is_first_cell = True
            case "td_open" if is_first_cell:
                cell = readme.tokens[index + 1].children or ()
                paths += [place.path for place in readme.links_among(cell)]
                is_first_cell = False
            case "table_close":
                yield title, paths
