"""Marks up the manual's tables so that they can be read on a phone."""

import itertools

from markdown_it.token import Token

_WIDEST_ROW = 70
"""Letters in a row, beyond which a phone shows each row's cells one below the other."""


def label_tables(tokens: list[Token]) -> None:
    """Gives each cell its column's heading, and each table of long rows the class "wordy"."""
    for token, following in itertools.pairwise(tokens):
        match token.type:
            case "table_open":
                table, headings = token, []
            case "tr_open":
                cells: list[str] = []
            case "th_open":
                headings.append(plain_text(following))
            case "td_open":
                token.attrSet("data-heading", headings[len(cells)])
                cells.append(plain_text(following))
                if sum(map(len, cells)) > _WIDEST_ROW:
                    table.attrSet("class", "wordy")


def plain_text(inline: Token) -> str:
    """A heading or a cell with no markup."""
    return "".join(child.content for child in inline.children or ())
