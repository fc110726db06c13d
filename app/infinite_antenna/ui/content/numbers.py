"""The numbers of a sweep as a table, which a button copies for a spreadsheet."""

from collections.abc import Mapping

import numpy as np
from markupsafe import Markup
from numpy.typing import ArrayLike

from ...paper.tables import TextTable
from ...quantities.number_format import rounded
from . import markup

_SHOWN_DIGITS = 5
_COPIED_DIGITS = 12

_BUTTON = Markup(
    '<button type="button" data-action="copy-table" data-table="{}">Copy the table</button>'
)


def number_table(title: str, columns: Mapping[str, ArrayLike], note: str = "") -> Markup:
    """Tabulate a sweep. The first column gets enough digits to tell its rows apart."""
    swept, *others = (np.asarray(column, float).tolist() for column in columns.values())
    digits = _SHOWN_DIGITS
    while len({rounded(x, digits) for x in swept}) < len(set(swept)) and digits < _COPIED_DIGITS:
        digits += 1
    shown = [_cells(swept, digits), *(_cells(column, _SHOWN_DIGITS) for column in others)]
    copied = zip(*(_cells(column, _COPIED_DIGITS) for column in (swept, *others)), strict=True)
    with_tabs = "\n".join("\t".join(row) for row in (columns, *copied))
    table = TextTable(title, note, tuple(columns), tuple(zip(*shown, strict=True)))
    return markup.table(table) + _BUTTON.format(with_tabs)


def _cells(values: list[float], digits: int) -> list[str]:
    texts = (f"{value + 0.0:.{digits}g}" for value in values)
    return [text.replace("nan", "").replace("inf", "∞") for text in texts]
