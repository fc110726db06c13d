"""The wire of a record against time, from what its file says and what the user adds."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ...numerics.checks import InputError, SurfaceName
from ...numerics.wire import Wire
from ...quantities.formatting import format_quantity
from ..edge import edge_note, edge_radius
from ..samples import Inputs
from ..solution import shorted_gap
from ..table.on_a_wire import stated_wire
from ..table.stated import Settings
from ..text import listed_in_words


@dataclass(frozen=True)
class Cell:
    """The sides of an FDTD cell at the port, in metres."""

    along: float
    across: tuple[float, float] | None
    """None if the port is wider than one edge, so that the wire cannot be a bare edge."""


@dataclass(frozen=True, eq=False)
class Stated:
    """What a file says about the model."""

    cell: Cell | None = None
    wire: Mapping[str, Any] = field(default_factory=dict)
    """What the solver itself records, by the names of `Wire`'s arguments."""
    comments: Settings = field(default_factory=Settings)
    """Those above a table."""


class Model(NamedTuple):
    wire: Wire
    surface: SurfaceName
    cell: float | None
    bare_edge: bool
    notes: list[str]
    warnings: list[str]


def modelled(
    stated: Stated, inputs: Inputs, frequencies: Sequence[float], *, needs_a_gap: bool = True
) -> Model:
    """The user's word overrules the file's, and whatever comes from the file is said."""
    arguments, surface, names = stated_wire(stated.comments, inputs)
    notes, warnings = stated.comments.remarks(inputs, names)
    stated = _in_the_users_cells(stated, inputs.cell, warnings)
    own, cell = dict(stated.wire), stated.cell
    radius = inputs.radius_at(frequencies) or stated.comments.get("radius")
    own_radius = own.pop("radius", None)
    if inputs.gap is None and "gap" not in arguments and "gap" in own:
        origin = "the file" if inputs.cell is None else "the cell"
        notes.append(f"The gap is taken as {_length(own['gap'])}, from {origin}.")
    for name, given in (("gap", inputs.gap), ("radius", radius)):
        recorded = stated.wire.get(name) if name == "radius" or inputs.cell is None else None
        if given is not None and recorded and not math.isclose(given, recorded, rel_tol=0.01):
            used, said = _length(given), _length(recorded)
            warnings.append(f"The {name} given, {used}, is used, but the file says {said}.")
    arguments = own | arguments
    if arguments.get("solid") and not (needs_a_gap or arguments.get("gap")):
        arguments |= shorted_gap(arguments.get("loads", ()), arguments.get("feed", 0.0))
    if cell and inputs.cell is None:
        notes.append(f"The file gives a cell of {_length(cell.along)} along the wire.")

    bare_edge = False
    if radius is None and own_radius:
        radius = own_radius
        notes.append(f"The radius is taken as {_length(own_radius)}, from the file.")
    elif radius is None and cell and cell.across:
        radius, bare_edge = edge_radius(*cell.across), True
        notes.append(edge_note(*cell.across))
    # An export of the endless antenna names its surface, and has no length.
    known = {
        "radius": radius is not None,
        "length": "length" in arguments or "surface" in stated.comments,
        "gap": "gap" in arguments or not needs_a_gap,
    }
    if radius is None or not all(known.values()):
        raise _asks_for([name for name, is_known in known.items() if not is_known], cell)

    if inputs.surface:
        surface = inputs.surface
    elif arguments.get("solid") and "surface" not in stated.comments:
        surface = "outer"
        notes.append(
            "The solver is taken to measure round the rod, so the exact current is that on its "
            "outer surface. For one that includes the gap's faces, give the surface 'total'."
        )
    wire = Wire(radius, **arguments)
    return Model(wire, surface, cell.along if cell else None, bare_edge, notes, warnings)


def _in_the_users_cells(stated: Stated, side: float | None, warnings: list[str]) -> Stated:
    """The same in cubes of this side. The gap keeps the number of cells that the file gives it."""
    if side is None:
        return stated
    gap = stated.wire.get("gap", side)
    if cell := stated.cell:
        gap *= side / cell.along
        sides = (cell.along, *(cell.across or ()))
        if not all(math.isclose(side, other, rel_tol=1e-3) for other in sides):
            own = " by ".join(dict.fromkeys(map(_length, sides)))
            warnings.append(f"The cell is given as {_length(side)}, but the file's is {own}.")
    return replace(stated, cell=Cell(side, (side, side)), wire={**stated.wire, "gap": gap})


def _asks_for(missing: list[str], cell: Cell | None) -> InputError:
    names = listed_in_words(missing)
    advice = ""
    if "radius" in missing and cell is None:
        advice = ". For a bare edge of an FDTD mesh, the cell gives both the radius and the gap"
    return InputError(f"the records do not describe the wire; give its {names}{advice}")


def _length(metres: float) -> str:
    return format_quantity(metres, "length")
