"""From a NEC printout to its solutions, each with the wire that was modelled."""

import math
from dataclasses import replace

import numpy as np

from ...numerics.checks import Complexes, Floats
from ..samples import Inputs
from ..solution import SolverResult
from .geometry import Structure, read_structure
from .loads import has_absorbing_ends, load_cards
from .model import read_currents, read_model, with_currents
from .printout import Printout, Run, structure_loss
from .sections import Section
from .source import read_source
from .waves import wave_solutions


def nec_solutions(printout: Printout, inputs: Inputs) -> list[SolverResult]:
    """A solution for each chosen frequency, or for each angle of a plane wave at each.

    Of a printout with both a generator and waves, the drive that comes first is compared, unless
    an incidence is chosen.
    """
    of_waves = [run.is_of_a_wave for run in printout.runs]
    is_of_waves = of_waves[0] or (inputs.incidence is not None and any(of_waves))
    alike = tuple(run for run in printout.runs if run.is_of_a_wave == is_of_waves)
    runs = runs_by_frequency(replace(printout, runs=alike))
    frequencies = sorted(inputs.chosen(list(runs)))
    inputs = inputs._replace(radius=inputs.radius_at(frequencies), ka=None)
    structures: dict[Section, Structure] = {}
    # The highest frequency comes first, since its table places the segments most finely.
    for frequency in reversed(frequencies):
        for run in runs[frequency] if is_of_waves else runs[frequency][:1]:
            if run.structure not in structures:
                structures[run.structure] = read_structure(run)
    if is_of_waves:
        lit = [(run, structures[run.structure]) for f in frequencies for run in runs[f]]
        solutions = wave_solutions(printout.program, lit, inputs)
    else:
        fed = ((runs[f], structures[runs[f][0].structure]) for f in frequencies)
        solutions = [_fed_solution(printout.program, *each, inputs) for each in fed]
    if len(alike) == len(printout.runs) or inputs.incidence is not None:
        return solutions
    warning = "The printout's plane waves are passed over; to compare one, give its incidence."
    if is_of_waves:
        warning = "The printout's solutions for a generator are passed over."
    return [replace(each, warnings=(*each.warnings, warning)) for each in solutions]


def stands_in_for_endless(printout: Printout) -> bool:
    """Whether the model is a wire with absorbing ends, such as the `deck` command writes."""
    run = printout.runs[0]
    if run.is_of_a_wave or not (run.load_cards and run.currents.text):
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


def _fed_solution(
    program: str, runs: list[Run], structure: Structure, inputs: Inputs
) -> SolverResult:
    """That of the first of the `runs` that a generator drives."""
    run = runs[0]
    source = read_source(run, structure)
    model = read_model(program, run, structure, source, inputs)
    # The current counts the way that the source's segment points, so the voltage keeps its sign.
    currents = read_currents(run, structure)
    currents = currents._replace(values=model.line.sense[source.segment] * currents.values)
    solution, lengths = with_currents(model, currents, source.notes), model.line.length
    resistance, wire = None, solution.wire
    if math.isfinite(wire.conductivity) and not wire.loads and len(solution.z) == len(lengths):
        resistance = _resistance_per_metre(run, currents.values, lengths[currents.places])
    return replace(
        solution,
        voltage=source.voltage,
        impedance=source.impedance,
        resistance_per_metre=resistance,
        warnings=(*repeat_warnings(runs), *solution.warnings, *source.warnings),
    )


def _resistance_per_metre(run: Run, current: Complexes, lengths: Floats) -> float | None:
    """The resistance in which these currents would lose what the power budget says."""
    watts, squares = structure_loss(run), float(np.abs(current) ** 2 @ lengths)
    return 2 * watts / squares if watts and squares > 1e-100 else None
