"""The wire of one of NEC's solutions, whatever drives it, and the currents along it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.findings import Finding
from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.wire import Wire
from ...quantities.formatting import format_quantity
from ..findings import note, with_findings
from ..options import UserOptions
from ..printout import choose_radius
from ..segments import SegmentChain, SegmentGap, ground_refusal
from ..solution import Method, SolverResult
from .geometry import NecGeometry, currents_table
from .loads import load_cards, lumped_loads
from .materials import read_materials
from .printout import NecRun
from .source import NecSource


class NecModel(NamedTuple):
    solution: SolverResult
    """Without the drive and the currents."""
    line: SegmentChain
    """On the axis of its `Wire`."""


def read_model(
    program: str,
    run: NecRun,
    structure: NecGeometry,
    source: NecSource | None,
    options: UserOptions,
) -> NecModel:
    """Build the `Wire` of one run. With no `source` it has no gap, and z follows segment 1."""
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
    feed, filled = SegmentGap(0.0, 0.0, 0.0), None
    if source and source.far_end is None:
        feed, filled = line.on_segment(source.segment), source.segment
    elif source:
        feed = line.at_junction(line.end_of(source.segment, bool(source.far_end)))

    findings: list[Finding] = []
    radius, spread = choose_radius(structure.radius, options.radius, findings)
    cards = load_cards(run, structure)
    materials, cards, notes = read_materials(program, run, cards, line, radius, options.wire)
    findings += notes
    wire = Wire(
        radius,
        line.extent,
        gap=feed.width,
        feed=feed.z,
        ground=on_ground,
        loads=lumped_loads(cards, line, structure.fed_at_junctions),
        **materials,
    )
    given = {"radius": options.radius, "length": options.length}
    findings += structure.notes(without=[name for name in given if given[name] is not None])
    if stands and run.ground_card == "GD":
        message = "The real ground shapes only the pattern; the currents are for a perfect one."
        findings.append(note("real_ground_pattern_only", message))
    solution = SolverResult(
        wire,
        run.frequency,
        probe=feed.probe if source else None,
        mesh=line.mesh(_method(program, run, structure), filled),
        speed_of_light=run.speed_of_light,
        radius_spread=spread,
        length_spread=structure.length_rounding / line.extent,
        findings=tuple(findings),
        incidence=None if source else np.pi / 2,
    )
    if ground != "none" and not stands:
        raise ground_refusal(structure.line, ground == "real", solution)
    return NecModel(solution, line)


class SegmentCurrents(NamedTuple):
    """Currents in amperes, each counted in the direction of its own segment."""

    places: NDArray[np.int64]
    """The index of each one's segment in the structure's line."""
    values: Complexes


def read_currents(run: NecRun, structure: NecGeometry) -> SegmentCurrents:
    table = currents_table(run)
    return segment_currents(run, structure, table[:, 0], table[:, 6] + 1j * table[:, 7])


def segment_currents(
    run: NecRun, structure: NecGeometry, numbers: Floats, values: Complexes
) -> SegmentCurrents:
    """Match currents to the segments with these numbers, dropping dummy segments."""
    places, count = structure.places, len(structure.places)
    if len(numbers) != count:
        if not (run.has_partial_currents and ((numbers >= 1) & (numbers <= count)).all()):
            raise InputError(
                f"at {format_quantity(run.frequency, 'frequency', 7)} the printout gives the "
                f"current on {len(numbers)} of {count} segments; it may be cut short"
            )
        places = places[numbers.astype(int) - 1]
    return SegmentCurrents(places[places >= 0], values[places >= 0])


def with_currents(model: NecModel, currents: SegmentCurrents) -> SolverResult:
    """Add these currents to the model's solution, in order of z and counted toward +z."""
    line, places = model.line, currents.places
    order = np.argsort(line.centre[places])
    current = (line.sense[places] * currents.values)[order]
    solution = replace(model.solution, z=line.centre[places][order], current=current)
    if len(places) == len(line.length):
        return solution
    message = f"A PT card leaves the current on {len(places)} of {len(line.length)} segments."
    if not len(places):
        message = "A PT card turns the currents off, so only the impedance is compared."
    return with_findings(solution, note("partial_currents", message, segments=len(places)))


def ground_of(run: NecRun) -> str:
    """Name the ground for which the currents were found: "none", "perfect" or "real"."""
    text = run.environment.text.upper()
    if "GROUND" not in text:
        if "FREE SPACE" not in text:
            raise InputError("the printout does not say whether the wire is in free space")
        return "none"
    # Given a GD card alone, NEC-5 finds the currents for a perfect ground, as MININEC does.
    is_mininec_type = run.ground_card == "GD" and not run.segments.text
    return "perfect" if "PERFECT GROUND" in text or is_mininec_type else "real"


def _method(program: str, run: NecRun, structure: NecGeometry) -> Method:
    if structure.fed_at_junctions:
        return "NEC-5"
    if program.startswith("NEC-4"):
        return "NEC-4"
    return "NEC-2 with EK" if run.extended_kernel else "NEC-2"
