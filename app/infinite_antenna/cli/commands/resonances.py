"""The resonances in a sweep of `admittance`."""

import sys
from contextlib import closing

import numpy as np

from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.wire.frequency.resonance import reactance_zeros
from ...parsing.typed_units import length_like
from ...quantities.formatting import as_one_word, format_quantity
from ...results.resonances import is_resonant, resonating_part
from ...results.table import Table
from ..options.sweep import SWEEPABLE, SweepOptions
from ..output import blocks_of

_MOST_LISTED = 8


def required_resonances(options: SweepOptions) -> Floats:
    """Find the values of the swept option that `--resonances` asks for."""
    if options.values.size == 1:
        raise InputError("--resonances needs a grid to search, such as --length 9m:11m:5")
    on_grid = _admittance(options, options.values)
    found = _search(options, on_grid)
    if not found.size:
        sign = "negative" if on_grid[0].imag > 0 else "positive"
        raise InputError(
            f"no resonance was found: the reactance is {sign} at every point of the grid."
            " Try a wider grid, or more points"
        )
    return found


def resonance_notes(options: SweepOptions, table: Table) -> list[str]:
    """Write a sentence for each resonance between the rows of the sweep's `table`."""
    on_grid = table.columns["conductance_S"] + 1j * table.columns["susceptance_S"]
    count = np.count_nonzero(np.diff(np.signbit(on_grid.imag)))
    if count == 0:
        return []
    if count > _MOST_LISTED:
        return [f"The reactance changes sign {count} times. Add --resonances to list the places."]
    found = _search(options, on_grid)
    return [
        f"Resonance at {options.swept} = {_as_typed(options, value)}, with a resistance of"
        f" {format_quantity(ohms.real, 'resistance')}."
        for value, ohms in zip(found.tolist(), options.at(found).impedance.tolist(), strict=True)
    ]


def loading_notes(table: Table) -> list[str]:
    """Name the coil or capacitor that resonates the wire of a `table` with one row."""
    columns = table.columns
    ohms = complex(columns["resistance_ohm"][0], columns["reactance_ohm"][0])
    if is_resonant(ohms):
        return []
    part, value = resonating_part(ohms.imag, float(columns["frequency_Hz"][0]))
    option = f"--load {as_one_word(value)}@feed"
    return [f"A {part} of {value} in series at the feed resonates it: add {option}"]


def _as_typed(options: SweepOptions, value: float) -> str:
    kind = SWEEPABLE[options.swept].kind
    if kind == "length":
        return length_like(options.swept_text, value, options.wavelength, 5)
    return format_quantity(value, kind, 5)


def _search(options: SweepOptions, on_grid: Complexes) -> Floats:
    return reactance_zeros(lambda values: _admittance(options, values), options.values, on_grid)


def _admittance(options: SweepOptions, values: Floats) -> Complexes:
    with closing(blocks_of(values.size, options.block, watched=sys.stderr.isatty())) as blocks:
        return np.concatenate([options.at(values[rows]).admittance for rows in blocks])
