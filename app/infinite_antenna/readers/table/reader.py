"""The readers of Touchstone files and of tables."""

import re
from functools import partial

from ...numerics.checks import InputError
from ..reading import Answer, File, Reading, on_a_wire_unless_fitted
from ..samples import Inputs
from .columns import CURRENTS
from .segments import SEGMENTS
from .table import ParsedTable
from .touchstone import touchstone_impedances
from .touchstone_syntax import is_touchstone

_SETTINGS = frozenset({"frequency", "radius", "ka", "voltage", "length", "gap", "loads", "surface"})


def read_touchstone(file: File) -> Reading | None:
    if not is_touchstone(file.text, file.name):
        return None
    # A bare # is a whole option line, but may be a table's comment, whose columns the user names.
    may_be_a_table = bool(re.match(r"\s*#[^\S\n]*\n", file.text))
    if may_be_a_table and file.columns:
        return None
    try:
        impedances = touchstone_impedances(file.text)
    except InputError:
        if may_be_a_table:
            return None
        raise
    return Reading(
        file.name,
        "touchstone",
        impedances.solutions,
        frequencies=impedances.frequencies,
        given=_SETTINGS & {"frequency", *impedances.settings},
        stated=impedances.settings,
        has_currents=False,
        table=file if may_be_a_table else None,
    )


def read_table(file: File) -> Reading:
    """Any text may be a table once its columns are named, so this reader is the last to ask."""
    table, columns = ParsedTable(file.text), file.columns
    layout = table.layout(columns)
    try:
        frequencies = table.frequencies(columns)
    except InputError:
        frequencies = ()  # Naming the columns may mend this; if not, comparing will say why.
    given = _SETTINGS & set(table.settings)
    if "incidence" in table.settings:
        given |= {"incidence", "voltage"}
    if frequencies:
        given |= {"frequency"}
    if layout is SEGMENTS:
        given |= {"length", "gap"}

    def answer(inputs: Inputs) -> Answer:
        solutions = partial(table.solutions, columns=columns)
        if layout is SEGMENTS:
            return on_a_wire_unless_fitted(solutions, frequencies, inputs)
        if layout is CURRENTS:
            if inputs.fit_ends and inputs.is_of_a_real_wire:
                raise InputError(
                    "the fit of the ends is for the endless antenna; give the fit or the wire, "
                    "not both"
                )
            if inputs.fit_ends or not table.is_of_a_wire(inputs):
                return table.samples(inputs, columns)
        return solutions(inputs)

    return Reading(
        file.name,
        "table",
        answer,
        "xnec2c" if layout is SEGMENTS else None,
        frequencies,
        given,
        table.settings,
        has_currents=layout in (CURRENTS, SEGMENTS),
        is_in_wavelengths=partial(table.is_in_wavelengths, columns),
        table=file,
    )
