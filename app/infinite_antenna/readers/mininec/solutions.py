"""From a MININEC printout to its solutions, each with the wire that was modelled."""

import re
from dataclasses import replace

import numpy as np

from ...numerics.checks import Complexes, InputError
from ...numerics.wire import Wire
from ..line import ground_refusal
from ..printed import Printed, radius_to_use
from ..samples import Inputs
from ..solution import ROUND_SPEED_OF_LIGHT, SolverResult
from .geometry import LAST_DECIMAL, Structure, blocks_by_wire, read_structure
from .loads import check_bare, load_entries, read_loads
from .printout import MininecPrintout, Run, numbers, unreadable

_ROW = re.compile(r"^[^\S\n]*(E|J|\d+)[^\S\n]+([-+.\d].*)$", re.MULTILINE)
_SOURCE = re.compile(r"PULSE([^=]*)VOLTAGE =([^=]*)CURRENT =([^=]*)IMPEDANCE =([^=\n]*)")


def mininec_solutions(printout: MininecPrintout, inputs: Inputs) -> list[SolverResult]:
    """A solution for each chosen frequency. `inputs` may replace the radius."""
    frequencies = inputs.chosen(printout.frequencies)
    radius = inputs.radius_at(frequencies)
    runs = {run.frequency: run for run in reversed(printout.runs)}
    warnings = []
    if len(runs) < len(printout.runs):
        warnings.append(
            "The printout has several solutions at one frequency; the first is compared."
        )
    if printout.program == "MININEC" and any("S-PARAMETER" in run.loads for run in runs.values()):
        warnings.append("The loads' coefficients are taken for µH and µF, as in MININEC 3.")

    # A sweep prints its geometry and its loads once, at its first frequency.
    models: dict[tuple[str, ...], tuple[Structure, float]] = {}
    for run in printout.runs:
        if (key := (run.wires, run.pulses, run.loads)) not in models:
            models[key] = read_structure(run), run.frequency
    solutions = []
    for run in (runs[frequency] for frequency in sorted(frequencies)):
        structure, loads_frequency = models[run.wires, run.pulses, run.loads]
        solution = _solution(run, structure, loads_frequency, printout.program)
        rounding = LAST_DECIMAL if printout.program == "pymininec" else 0.0
        said = list(warnings)
        used, spread = radius_to_use(Printed(structure.radius, rounding), radius, said)
        solutions.append(
            replace(
                solution,
                wire=replace(solution.wire, radius=used),
                radius_spread=spread,
                length_spread=2 * rounding / solution.wire.length,
                warnings=tuple(said),
            )
        )
    return solutions


def _solution(run: Run, structure: Structure, loads_frequency: float, program: str) -> SolverResult:
    fed, voltage, fed_current, impedance = _source(run, len(structure.segment))
    setting = numbers(run.environment.partition("\n")[0].rpartition(":")[2])
    if setting not in ([1], [-1]):
        raise InputError("the printout does not say whether the wire is in free space")
    has_ground = setting == [-1]
    stands = has_ground and structure.line.stands
    on_ground = stands or (has_ground and structure.line.rises)
    line = structure.line.placed(int(structure.segment[fed]), on_ground)
    gaps = [line.at_junction(z) for z in structure.positions(line).tolist()]
    entries = load_entries(run.loads, len(gaps))
    if program == "pymininec":
        check_bare(entries, gaps, structure.pulses_by_wire(), loads_frequency)
    conductivity, loads = read_loads(entries, gaps, structure.radius, loads_frequency)
    wire = Wire(
        structure.radius,
        line.extent,
        gap=gaps[fed].width,
        feed=gaps[fed].z,
        conductivity=conductivity,
        ground=on_ground,
        loads=loads,
    )
    is_real = "DIELECTRIC" in run.environment
    notes = []
    if stands and is_real:
        notes.append(
            "MININEC's real ground shapes only the pattern; the currents are for a perfect one."
        )
    solution = SolverResult(
        wire,
        run.frequency,
        voltage,
        impedance=impedance,
        probe=gaps[fed].probe,
        mesh=line.mesh("MININEC"),
        speed_of_light=ROUND_SPEED_OF_LIGHT,
        notes=tuple(notes),
    )
    if has_ground and not stands:
        raise ground_refusal(structure.line, is_real, solution)
    if not run.currents:
        return solution

    current = _currents(run, structure) * line.sense[structure.segment]
    # The current counts the way that the source drives it, so the voltage keeps its sign.
    if (current[fed] * fed_current.conjugate()).real < 0:
        current = -current
    z = np.array([gap.probe for gap in gaps])
    order = np.argsort(z)
    return replace(solution, z=z[order], current=current[order])


def _source(run: Run, pulses: int) -> tuple[int, complex, complex, complex]:
    """The source's pulse, counted from 0, with its voltage, current and impedance."""
    sources = _SOURCE.findall(run.sources)
    if len(sources) > 1:
        raise InputError(
            f"the model has {len(sources)} sources; the exact current is for a wire that is fed "
            "at one gap"
        )
    fields = [numbers(text) for source in sources for text in source]
    if [len(field) for field in fields] != [1, 2, 2, 2] or not 1 <= fields[0][0] <= pulses:
        raise unreadable(run.sources, "source data")
    voltage, current, impedance = (complex(*field) for field in fields[1:])
    if not voltage:
        raise InputError("the source's voltage is zero")
    return int(fields[0][0]) - 1, voltage, current, impedance


def _currents(run: Run, structure: Structure) -> Complexes:
    """The current of each pulse, in the direction of its own wire."""
    blocks = blocks_by_wire(run.currents)
    if len(blocks) != len(structure.pieces):
        raise InputError("the printout lacks the current on some of its wires; it may be cut short")
    values = []
    for block, piece in zip(blocks, structure.pieces, strict=True):
        # Each end of a wire has a row, marked E if it is free and J at a junction.
        rows = [numbers(text) for _, text in _ROW.findall(block)]
        first, last = (0 if owned else 1 for owned in piece.owns_ends)
        if len(rows) != first + len(piece.pulses) + last or any(len(row) != 4 for row in rows):
            raise unreadable(block, "currents")
        values += [complex(*row[:2]) for row in rows[first : len(rows) - last]]
    return np.array(values, complex)
