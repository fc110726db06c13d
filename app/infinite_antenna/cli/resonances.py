"""The resonances in a sweep of `admittance`."""

import sys
from contextlib import closing

import numpy as np

from ..formats.quantities import format_quantity
from ..numerics.checks import Complexes, Floats, InputError
from ..results.resonances import resonances
from ..results.table import Table
from .output import blocks_of
from .sweep_options import OPTIONS, SweepOptions

_MOST_TOLD = 8


def required_resonances(options: SweepOptions) -> Floats:
    """The values of the swept option that `--resonances` asks for."""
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
    """A sentence for each resonance between the rows of the sweep's `table`."""
    on_grid = table.columns["conductance_S"] + 1j * table.columns["susceptance_S"]
    count = np.count_nonzero(np.diff(np.signbit(on_grid.imag)))
    if count == 0:
        return []
    if count > _MOST_TOLD:
        return [f"The reactance changes sign {count} times. Add --resonances to list the places."]
    found, kind = _search(options, on_grid), OPTIONS[options.swept].kind
    return [
        f"Resonance at {options.swept} = {format_quantity(value, kind, 5)}, with a resistance of"
        f" {format_quantity(ohms.real, 'resistance')}."
        for value, ohms in zip(found.tolist(), options.at(found).impedance.tolist(), strict=True)
    ]


def _search(options: SweepOptions, on_grid: Complexes) -> Floats:
    return resonances(lambda values: _admittance(options, values), options.values, on_grid)


def _admittance(options: SweepOptions, values: Floats) -> Complexes:
    with closing(blocks_of(values.size, options.block, watched=sys.stderr.isatty())) as blocks:
        return np.concatenate([options.at(values[rows]).admittance for rows in blocks])
