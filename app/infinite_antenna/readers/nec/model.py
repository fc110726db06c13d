"""The wire of one of NEC's solutions, whatever drives it, and the currents along it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.wire import Wire
from ...quantities.formatting import format_quantity
from ..line import Gap, Line, ground_refusal
from ..printed import radius_to_use
from ..samples import Inputs
from ..solution import Method, SolverResult
from .geometry import Structure, currents_table
from .loads import conductivity, load_cards, lumped_loads, with_skin_effect
from .printout import Run
from .source import Source


class Model(NamedTuple):
    solution: SolverResult
    """All of it but the drive and the currents."""
    line: Line
    """On the axis of its `Wire`."""


def read_model(
    program: str, run: Run, structure: Structure, source: Source | None, inputs: Inputs
) -> Model:
    """With no `source` the wire has no gap, and z runs the way that its first segment points."""
    ground = ground_of(run)
    is_joined = "INTERPOLATED TO IMAGE" in run.structure.text
    if ground == "none" and is_joined and structure.line.touches_ground:
        raise InputError(
            "the GE card joins the wire's end to a ground, but no GN card supplies one, so NEC's "
            "currents are for no real antenna; add GN 1 for a monopole, or use GE 0"
        )
    stands = ground == "perfect" and is_joined and structure.line.stands
    on_ground = stands or (ground != "none" and structure.line.rises)
    line = structure.line.placed(source.segment if source else 0, on_ground)
    feed, filled = Gap(0.0, 0.0, 0.0), None
    if source and source.far_end is None:
        feed, filled = line.on_segment(source.segment), source.segment
    elif source:
        feed = line.at_junction(line.end_of(source.segment, bool(source.far_end)))

    warnings: list[str] = []
    method = _method(program, run, structure)
    radius, spread = radius_to_use(structure.radius, inputs.radius, warnings)
    cards = with_skin_effect(load_cards(run, structure), line, radius, run.frequency)
    wire = Wire(
        radius,
        line.extent,
        gap=feed.width,
        feed=feed.z,
        conductivity=conductivity(cards, line, method, warnings),
        ground=on_ground,
        loads=lumped_loads(cards, line, structure.fed_at_junctions),
    )
    given = {"radius": inputs.radius, "length": inputs.length}
    notes = structure.notes(without=[name for name in given if given[name] is not None])
    if stands and run.ground_card == "GD":
        notes.append("The real ground shapes only the pattern; the currents are for a perfect one.")
    solution = SolverResult(
        wire,
        run.frequency,
        probe=feed.probe if source else None,
        mesh=line.mesh(method, filled),
        speed_of_light=run.speed_of_light,
        radius_spread=spread,
        length_spread=structure.length_rounding / line.extent,
        notes=tuple(notes),
        warnings=tuple(warnings),
        incidence=None if source else np.pi / 2,
    )
    if ground != "none" and not stands:
        raise ground_refusal(structure.line, ground == "real", solution)
    return Model(solution, line)


class Currents(NamedTuple):
    """In amperes, each the way that its own segment points."""

    places: NDArray[np.int64]
    """The index of each one's segment in the structure's line."""
    values: Complexes


def read_currents(run: Run, structure: Structure) -> Currents:
    table = currents_table(run)
    return on_the_wire(run, structure, table[:, 0], table[:, 6] + 1j * table[:, 7])


def on_the_wire(run: Run, structure: Structure, numbers: Floats, values: Complexes) -> Currents:
    """The currents of the segments with these numbers, less any on dummy segments."""
    places, count = structure.places, len(structure.places)
    if len(numbers) != count:
        if not (run.some_currents and ((numbers >= 1) & (numbers <= count)).all()):
            raise InputError(
                f"at {format_quantity(run.frequency, 'frequency', 7)} the printout gives the "
                f"current on {len(numbers)} of {count} segments; it may be cut short"
            )
        places = places[numbers.astype(int) - 1]
    return Currents(places[places >= 0], values[places >= 0])


def with_currents(model: Model, currents: Currents, notes: Sequence[str] = ()) -> SolverResult:
    """The solution with these currents in order of z, each counted toward +z."""
    line, places = model.line, currents.places
    if not len(places):
        notes = [*notes, "A PT card turns the currents off, so only the impedance is compared."]
    elif len(places) < len(line.length):
        left = f"{len(places)} of {len(line.length)} segments"
        notes = [*notes, f"A PT card leaves the current on {left}."]
    order = np.argsort(line.centre[places])
    return replace(
        model.solution,
        z=line.centre[places][order],
        current=(line.sense[places] * currents.values)[order],
        notes=(*model.solution.notes, *notes),
    )


def ground_of(run: Run) -> str:
    """The ground for which the currents were found: "none", "perfect" or "real"."""
    text = run.environment.text.upper()
    if "GROUND" not in text:
        if "FREE SPACE" not in text:
            raise InputError("the printout does not say whether the wire is in free space")
        return "none"
    # Given a GD card alone, NEC-5 finds the currents for a perfect ground, as MININEC does.
    is_mininec_type = run.ground_card == "GD" and not run.segments.text
    return "perfect" if "PERFECT GROUND" in text or is_mininec_type else "real"


def _method(program: str, run: Run, structure: Structure) -> Method:
    if structure.fed_at_junctions:
        return "NEC-5"
    if program.startswith("NEC-4"):
        return "NEC-4"
    return "NEC-2 with EK" if run.extended_kernel else "NEC-2"
