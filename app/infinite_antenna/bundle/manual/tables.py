"""Marks up the manual's tables so that they can be read on a phone."""

import itertools
import re

from markdown_it.token import Token

_WIDEST_ROW = 70
"""Letters in a row, beyond which a phone shows each row's cells one below the other."""

_NUMBER = re.compile(r"[-+\N{MINUS SIGN}\sj.e\d]*\d(\s?%|\s\w{1,3})?")


def label_tables(tokens: list[Token]) -> None:
    """Gives each cell its column's heading, each that is one number the class "number", and each
    table of long rows of words the class "wordy".
    """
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
                if _NUMBER.fullmatch(cells[-1]):
                    token.attrSet("class", "number")
                words = (cell for cell in cells if not _NUMBER.fullmatch(cell))
                if sum(map(len, words)) > _WIDEST_ROW:
                    table.attrSet("class", "wordy")


def plain_text(inline: Token) -> str:
    """A heading or a cell with no markup."""
    return "".join(child.content for child in inline.children or ())
