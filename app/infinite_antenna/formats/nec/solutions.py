"""From a NEC printout to its solutions, each with the wire that was modelled."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.wire import Wire
from ..line import ground_refusal
from ..printed import radius_to_use
from ..quantities import format_quantity
from ..samples import Inputs
from ..solution import Method, Solution
from .geometry import Structure, currents_table, read_structure
from .loads import conductivity, has_absorbing_ends, load_cards, lumped_loads, with_skin_effect
from .printout import Printout, Run, Section, structure_loss
from .source import read_source


def nec_solutions(printout: Printout, inputs: Inputs) -> list[Solution]:
    """A solution for each chosen frequency. `inputs` may replace the radius."""
    frequencies = inputs.chosen(printout.frequencies)
    radius = inputs.radius_at(frequencies)
    runs = runs_by_frequency(printout)
    structures: dict[Section, Structure] = {}
    solutions = []
    # The highest frequency comes first, since its table places the segments most finely.
    for frequency in sorted(frequencies, reverse=True):
        run = runs[frequency][0]
        if run.structure not in structures:
            structures[run.structure] = read_structure(run)
        warnings = repeat_warnings(runs[frequency])
        structure = structures[run.structure]
        method = _method(printout.program, run, structure)
        solution = _solution(run, structure, method, radius, warnings)
        given = {"radius": radius, "length": inputs.length}
        notes = structure.notes(without=[name for name in given if given[name] is not None])
        solutions.append(replace(solution, notes=(*notes, *solution.notes)))
    return solutions[::-1]


def stands_in_for_endless(printout: Printout) -> bool:
    """Whether the model is a wire with absorbing ends, such as the `deck` command writes."""
    run = printout.runs[0]
    if not (run.load_cards and run.currents.text):
        return False
    structure = read_structure(run)
    fed = read_source(run, structure).segment
    return has_absorbing_ends(load_cards(run, structure), structure.line, fed)


def runs_by_frequency(printout: Printout) -> dict[float, list[Run]]:
    runs: dict[float, list[Run]] = {}
    for run in printout.runs:
        runs.setdefault(run.frequency, []).append(run)
    return runs


def repeat_warnings(runs: list[Run]) -> list[str]:
    if len(runs) == 1:
        return []
    return [f"The printout has {len(runs)} solutions at one frequency; the first is compared."]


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


def _solution(
    run: Run,
    structure: Structure,
    method: Method,
    radius: float | None,
    warnings: list[str],
) -> Solution:
    source = read_source(run, structure)
    ground = ground_of(run)
    is_joined = "INTERPOLATED TO IMAGE" in run.structure.text
    if ground == "none" and is_joined and structure.line.touches_ground:
        raise InputError(
            "the GE card joins the wire's end to a ground, but no GN card supplies one, so NEC's "
            "currents are for no real antenna; add GN 1 for a monopole, or use GE 0"
        )
    stands = ground == "perfect" and is_joined and structure.line.stands
    on_ground = stands or (ground != "none" and structure.line.rises)
    line = structure.line.placed(source.segment, on_ground)
    feed = line.on_segment(source.segment)
    if source.far_end is not None:
        feed = line.at_junction(line.end_of(source.segment, source.far_end))

    radius, spread = radius_to_use(structure.radius, radius, warnings)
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

    table = currents_table(run)
    places = _places(run, structure, table[:, 0])
    on_wire = places >= 0
    places, table = places[on_wire], table[on_wire]
    order = np.argsort(line.centre[places])
    # The current counts the way that the source's segment points, so the voltage keeps its sign.
    current = line.sense[source.segment] * line.sense[places] * (table[:, 6] + 1j * table[:, 7])
    notes = list(source.notes)
    if not len(places):
        notes.append("A PT card turns the currents off, so only the impedance is compared.")
    elif len(places) < len(line.length):
        notes.append(
            f"A PT card leaves the current on {len(places)} of {len(line.length)} segments."
        )
    if stands and run.ground_card == "GD":
        notes.append("The real ground shapes only the pattern; the currents are for a perfect one.")
    resistance = None
    if math.isfinite(wire.conductivity) and not wire.loads and len(places) == len(line.length):
        resistance = _resistance_per_metre(run, current, line.length[places])
    solution = Solution(
        wire,
        run.frequency,
        source.voltage,
        line.centre[places][order],
        current[order],
        source.impedance,
        feed.probe,
        mesh=line.mesh(method, source.segment if source.far_end is None else None),
        resistance_per_metre=resistance,
        speed_of_light=run.speed_of_light,
        radius_spread=spread,
        length_spread=structure.length_rounding / line.extent,
        notes=tuple(notes),
        warnings=(*warnings, *source.warnings),
    )
    if ground != "none" and not stands:
        raise ground_refusal(structure.line, ground == "real", solution)
    return solution


def _resistance_per_metre(run: Run, current: Complexes, lengths: Floats) -> float | None:
    """The resistance in which these currents would lose what the power budget says."""
    watts, squares = structure_loss(run), float(np.abs(current) ** 2 @ lengths)
    return 2 * watts / squares if watts and squares > 1e-100 else None


def _places(run: Run, structure: Structure, numbers: Floats) -> NDArray[np.int64]:
    """The index in the line of each row of a table of currents, given its segments' numbers."""
    count = len(structure.places)
    if len(numbers) == count:
        return structure.places
    if not (run.some_currents and ((numbers >= 1) & (numbers <= count)).all()):
        raise InputError(
            f"at {format_quantity(run.frequency, 'frequency', 7)} the printout gives the current "
            f"on {len(numbers)} of {count} segments; it may be cut short"
        )
    return np.asarray(structure.places[numbers.astype(int) - 1])


def _method(program: str, run: Run, structure: Structure) -> Method:
    if structure.fed_at_junctions:
        return "NEC-5"
    if program.startswith("NEC-4"):
        return "NEC-4"
    return "NEC-2 with EK" if run.extended_kernel else "NEC-2"
