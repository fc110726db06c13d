"""The wire that a port drove, from what its file says and what the user adds."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...numerics.checks import InputError, SurfaceName
from ...numerics.wire import Wire
from ..edge import edge_note, edge_radius
from ..quantities import format_quantity
from ..samples import WIRE_OPTIONS, Inputs
from ..text import listed_in_words
from .port import Cell, Port


class Model(NamedTuple):
    wire: Wire
    surface: SurfaceName
    cell: float | None
    bare_edge: bool
    notes: list[str]
    warnings: list[str]


def modelled(port: Port, inputs: Inputs, frequencies: Sequence[float]) -> Model:
    """The user's word overrules the file's, and whatever comes from the file is said."""
    notes = []
    port, warnings = _in_the_users_cells(port, inputs.cell)
    stated = {name: value for name, value in port.settings.items() if name in WIRE_OPTIONS}
    arguments, cell = {**stated, **inputs.wire}, port.cell
    if cell and inputs.cell is None:
        notes.append(f"The file gives a cell of {_length(cell.along)} along the wire.")
    if inputs.gap is None and stated.get("gap"):
        origin = "the file" if inputs.cell is None else "the cell"
        notes.append(f"The gap is taken as {_length(stated['gap'])}, from {origin}.")

    radius, bare_edge = inputs.radius_at(frequencies), False
    if radius is None and inputs.cell is None and "radius" in port.settings:
        radius = port.settings["radius"]
        notes.append(f"The radius is taken as {_length(radius)}, from the file.")
    elif radius is None and cell and cell.across:
        radius, bare_edge = edge_radius(*cell.across), True
        notes.append(edge_note(*cell.across))
    known = {"radius": radius, "length": arguments.get("length"), "gap": arguments.get("gap")}
    if radius is None or not all(known.values()):
        raise _asks_for([name for name, value in known.items() if not value], cell)

    surface = inputs.surface or port.settings.get("surface")
    if surface is None and arguments.get("solid"):
        surface = "outer"
        notes.append(
            "The port is taken to measure round the gap, so the exact current is that on the "
            "rod's outer surface. For one that includes the gap's faces, give the surface 'total'."
        )
    wire = Wire(radius, **arguments)
    return Model(wire, surface or "total", cell.along if cell else None, bare_edge, notes, warnings)


def _in_the_users_cells(port: Port, side: float | None) -> tuple[Port, list[str]]:
    """The port in cubes of this side. Its gap keeps the number of cells that the file gives it."""
    if side is None:
        return port, []
    gap, warnings = port.settings.get("gap") or side, []
    if port.cell:
        gap *= side / port.cell.along
        sides = (port.cell.along, *(port.cell.across or ()))
        if not all(math.isclose(side, other, rel_tol=1e-3) for other in sides):
            own = " by ".join(dict.fromkeys(map(_length, sides)))
            warnings.append(f"The cell is given as {_length(side)}, but the file's is {own}.")
    cell = Cell(side, (side, side))
    return replace(port, cell=cell, settings={**port.settings, "gap": gap}), warnings


def _asks_for(missing: list[str], cell: Cell | None) -> InputError:
    names = listed_in_words(missing)
    advice = ""
    if "radius" in missing and cell is None:
        advice = ". For a bare edge of an FDTD mesh, the cell gives both the radius and the gap"
    return InputError(f"a port's records do not describe the wire; give its {names}{advice}")


def _length(metres: float) -> str:
    return format_quantity(metres, "length")
