"""A result as a table, before it is written for a program or for a person."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..model.antenna import Antenna
from ..numerics.checks import Floats
from ..settings.wire_settings import wire_inputs
from ..writers.csv import csv_text


class Table(NamedTuple):
    """The `columns` broadcast together. Each name ends with its unit."""

    title: str
    inputs: dict[str, Any]
    columns: dict[str, Floats]

    def csv(self) -> str:
        return csv_text(self.title, self.inputs, self.columns)


def joined(parts: Sequence[Table]) -> Table:
    """One table with the rows of all the `parts`, and every column at its full length."""
    arrays = [np.broadcast_arrays(*map(np.atleast_1d, part.columns.values())) for part in parts]
    columns = map(np.concatenate, zip(*arrays, strict=True))
    return parts[0]._replace(columns=dict(zip(parts[0].columns, columns, strict=True)))


def antenna_inputs(antenna: Antenna) -> dict[str, object]:
    """The `# name = value` lines that record the whole antenna."""
    return antenna.inputs() | wire_inputs(antenna.wire)


def subject(plain: bool) -> str:
    """What a title calls the antenna."""
    return "an infinite cylindrical antenna" if plain else "a straight wire antenna"
