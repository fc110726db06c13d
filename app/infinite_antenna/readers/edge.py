"""A wire that is a bare edge of an FDTD mesh: a line of cells' edges on which E is zero.

The mesh's field round the edge is that of a wire of radius e^(−γ)·√(Δx² + Δy²)/4, with γ Euler's
constant. That is the constant term of the lattice's Green's function, far from its source.
"""

import math
from dataclasses import replace

import numpy as np

from ..model.findings import Finding
from ..quantities.formatting import format_quantity
from .findings import note, with_findings
from .options import UserOptions
from .reading import Answer, Reading


def edge_radius(width: float, depth: float) -> float:
    """Find the equivalent radius in cells of this cross-section: 0.1985 of a square's side."""
    return math.exp(-np.euler_gamma) * math.hypot(width, depth) / 4


def bare_edge_note(width: float, depth: float) -> Finding:
    sides = " by ".join(dict.fromkeys(format_quantity(side, "length") for side in (width, depth)))
    radius = edge_radius(width, depth)
    message = (
        f"The wire is taken as a bare edge of the mesh, which in cells of {sides} acts as a "
        f"radius of {format_quantity(radius, 'length')}. For any other wire, give the radius."
    )
    return note("bare_edge", message, radius=radius)


def answer_in_cells(reading: Reading, options: UserOptions) -> Answer:
    """Get a table's answer, taking a missing radius or gap from the user's FDTD cell."""
    cell, notes = options.cell, []
    if cell is None:
        return reading.answer(options)
    is_bare = options.radius is None and options.ka is None
    if is_bare:
        options = options._replace(radius=edge_radius(cell, cell))
        notes.append(bare_edge_note(cell, cell))
    if options.gap is None and not (options.wire.get("aperture") or "aperture" in reading.stated):
        options = options.with_wire(gap=cell)
        message = f"The gap is taken as one cell, {format_quantity(cell, 'length')}."
        notes.append(note("gap_assumed", message, gap=cell))
    answer = reading.answer(options)
    if not isinstance(answer, list):
        return answer
    return [with_findings(replace(x, cell=cell, bare_edge=is_bare), *notes) for x in answer]
