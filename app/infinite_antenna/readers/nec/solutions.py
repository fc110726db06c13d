"""From a NEC printout to its solutions, each with the wire that was modelled."""

import math
from dataclasses import replace

import numpy as np

from ...model.findings import Finding
from ...numerics.checks import Complexes, Floats
from ..findings import warning, with_findings
from ..options import UserOptions
from ..solution import SolverResult
from .geometry import NecGeometry, read_geometry
from .loads import has_absorbing_ends, load_cards
from .model import read_currents, read_model, with_currents
from .printout import NecPrintout, NecRun, structure_loss
from .sections import Section
from .source import read_source
from .waves import wave_solutions


def nec_solutions(printout: NecPrintout, options: UserOptions) -> list[SolverResult]:
    """Read a solution for each chosen frequency, or for each angle of a plane wave at each.

    If the printout has both a generator and waves, the first drive is compared, unless an incidence
    is chosen.
    """
    has_wave = [run.has_plane_wave for run in printout.runs]
    uses_waves = has_wave[0] or (options.incidence is not None and any(has_wave))
    alike = tuple(run for run in printout.runs if run.has_plane_wave == uses_waves)
    runs = runs_by_frequency(replace(printout, runs=alike))
    frequencies = sorted(options.choose_frequencies(list(runs)))
    options = options._replace(radius=options.radius_at(frequencies), ka=None)
    structures: dict[Section, NecGeometry] = {}
    # The highest frequency comes first, since its table places the segments most finely.
    for frequency in reversed(frequencies):
        for run in runs[frequency] if uses_waves else runs[frequency][:1]:
            if run.structure not in structures:
                structures[run.structure] = read_geometry(run)
    if uses_waves:
        lit = [(run, structures[run.structure]) for f in frequencies for run in runs[f]]
        solutions = wave_solutions(printout.program, lit, options)
    else:
        fed = ((runs[f], structures[runs[f][0].structure]) for f in frequencies)
        solutions = [_fed_solution(printout.program, *each, options) for each in fed]
    if len(alike) == len(printout.runs) or options.incidence is not None:
        return solutions
    message = "The printout's plane waves are ignored; to compare one, give its incidence."
    if uses_waves:
        message = "The printout's solutions for a generator are ignored."
    return [with_findings(each, warning("other_drive_ignored", message)) for each in solutions]


def models_endless_wire(printout: NecPrintout) -> bool:
    """Check whether the model has absorbing ends, as the `deck` command writes."""
    run = printout.runs[0]
    if run.has_plane_wave or not (run.load_cards and run.currents.text):
        return False
    structure = read_geometry(run)
    fed = read_source(run, structure).segment
    return has_absorbing_ends(load_cards(run, structure), structure.line, fed)


def runs_by_frequency(printout: NecPrintout) -> dict[float, list[NecRun]]:
    runs: dict[float, list[NecRun]] = {}
    for run in printout.runs:
        runs.setdefault(run.frequency, []).append(run)
    return runs


def repeat_warnings(runs: list[NecRun]) -> list[Finding]:
    message = f"The printout has {len(runs)} solutions at one frequency; the first is compared."
    return [warning("repeated_frequency", message)] if len(runs) > 1 else []


def _fed_solution(
    program: str, runs: list[NecRun], structure: NecGeometry, options: UserOptions
) -> SolverResult:
    """Read the first of these runs, which a generator drives at one frequency."""
    run = runs[0]
    source = read_source(run, structure)
    model = read_model(program, run, structure, source, options)
    # The current counts the way that the source's segment points, so the voltage keeps its sign.
    currents = read_currents(run, structure)
    currents = currents._replace(values=model.line.sense[source.segment] * currents.values)
    solution, lengths = with_currents(model, currents), model.line.length
    resistance, wire = None, solution.wire
    if math.isfinite(wire.conductivity) and not wire.loads and len(solution.z) == len(lengths):
        resistance = _resistance_per_metre(run, currents.values, lengths[currents.places])
    return replace(
        solution,
        voltage=source.voltage,
        impedance=source.impedance,
        resistance_per_metre=resistance,
        findings=(*repeat_warnings(runs), *solution.findings, *source.findings),
    )


def _resistance_per_metre(run: NecRun, current: Complexes, lengths: Floats) -> float | None:
    """Find the resistance in which these currents lose what the power budget says."""
    watts, squares = structure_loss(run), float(np.abs(current) ** 2 @ lengths)
    return 2 * watts / squares if watts and squares > 1e-100 else None
