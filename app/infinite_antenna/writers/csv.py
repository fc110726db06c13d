"""CSV as every export writes it: `#` lines, one header row, and numbers that round-trip."""

import re
from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from ..version import __version__

TIME_CONVENTION = "exp(+j*omega*t)"

# Spreadsheets set up for East Asian text start a formula at the full-width signs too.
_FORMULA_SIGN = "[-=+@－＝＋＠]"


def csv_text(title: str, inputs: Mapping[str, object], columns: Mapping[str, ArrayLike]) -> str:
    """Write a table of `columns`, which broadcast together, under its title and inputs.

    An input of None is left out. A NaN or None marks a value that is not defined, and gives an
    empty cell. Text stays on one line, and no spreadsheet takes it for a formula.
    """
    arrays = np.broadcast_arrays(*map(np.atleast_1d, columns.values()))
    rows = map(",".join, zip(*map(_cells, arrays), strict=True))
    return "\n".join([*comment_lines("#", title, inputs), ",".join(map(_cell, columns)), *rows, ""])


def comment_lines(mark: str, title: str, inputs: Mapping[str, object]) -> list[str]:
    """Write the title, `name = value` for each input, the time convention and the version."""
    facts = {
        **inputs,
        "time_convention": TIME_CONVENTION,
        "version": f"infinite-antenna {__version__}",
    }
    lines = [title, *(f"{name} = {value}" for name, value in facts.items() if value is not None)]
    return [f"{mark} {_inert(line)}" for line in lines]


def without_heading(text: str) -> str:
    """Strip the comments and the header or option line from a CSV or Touchstone file."""
    return re.sub(r"\A(?:(?:#.*\n)+|(?:!.*\n)+).*\n", "", text)


def _cells(column: np.ndarray) -> list[str]:
    plain = column.dtype.kind in "iu" or (column.dtype.kind == "f" and not np.isnan(column).any())
    return list(map(repr if plain else _cell, column.tolist()))


def _cell(value: object) -> str:
    if value is None or value != value:
        return ""
    if not isinstance(value, str):
        return str(value)
    text = re.sub(f'^(?=[ "]*(?:#|{_FORMULA_SIGN}))', "'", _inert(value))
    return '"' + text.replace('"', '""') + '"' if re.search('[,;"]', text) else text


def _inert(text: str) -> str:
    """Put `text` on one line, with an apostrophe wherever a cell would start a formula."""
    text = "".join(character if character.isprintable() else " " for character in text)
    return re.sub(f'([,;][ "]*)(?={_FORMULA_SIGN})', r"\1'", text)
