"""A wire that is a bare edge of an FDTD mesh: a line of cells' edges on which E is zero.

The mesh's field round the edge is that of a wire of radius e^(−γ)·√(Δx² + Δy²)/4, with γ Euler's
constant. That is the constant term of the lattice's Green's function, far from its source.
"""

import math
from dataclasses import replace

import numpy as np

from ..quantities.formatting import format_quantity
from .reading import Answer, Reading
from .samples import Inputs


def edge_radius(width: float, depth: float) -> float:
    """In cells with these sides across the wire. In square ones it is 0.1985 of a side."""
    return math.exp(-np.euler_gamma) * math.hypot(width, depth) / 4


def edge_note(width: float, depth: float) -> str:
    """Says what radius was taken, and why."""
    sides = " by ".join(dict.fromkeys(format_quantity(side, "length") for side in (width, depth)))
    radius = format_quantity(edge_radius(width, depth), "length")
    return (
        f"The wire is taken as a bare edge of the mesh, which in cells of {sides} acts as a "
        f"radius of {radius}. For any other wire, give the radius."
    )


def answer_in_cells(reading: Reading, inputs: Inputs) -> Answer:
    """A table's answer, with the user's cell in place of a radius or a gap that is not given."""
    cell, notes = inputs.cell, []
    if cell is None:
        return reading.answer(inputs)
    is_bare = inputs.radius is None and inputs.ka is None
    if is_bare:
        inputs = inputs._replace(radius=edge_radius(cell, cell))
        notes.append(edge_note(cell, cell))
    if inputs.gap is None:
        inputs = inputs.with_wire(gap=cell)
        notes.append(f"The gap is taken as one cell, {format_quantity(cell, 'length')}.")
    answer = reading.answer(inputs)
    if not isinstance(answer, list):
        return answer
    return [replace(x, cell=cell, bare_edge=is_bare, notes=(*x.notes, *notes)) for x in answer]
