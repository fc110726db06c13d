"""The reader of MININEC's printouts, which gives each solution with its modelled wire."""

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ...model.findings import Finding
from ...numerics.checks import Complexes, InputError
from ...numerics.wire import Wire
from ...numerics.wire.materials import Insulation
from ..findings import note, warning
from ..options import UserOptions
from ..printout import RoundedSize, choose_radius, printout_reading
from ..reading import File, Reading, solutions_or_samples
from ..segments import ground_refusal
from ..solution import ROUND_SPEED_OF_LIGHT, SolverResult
from .geometry import LAST_DECIMAL, MininecGeometry, blocks_by_wire, read_geometry
from .loads import load_entries, read_insulation, read_loads, without_coat
from .printout import MininecRun, numbers, read_runs, unreadable

_ROW = re.compile(r"^[^\S\n]*(E|J|\d+)[^\S\n]+([-+.\d].*)$", re.MULTILINE)
_INDUCTANCE = re.compile(r"REACTANCE: *\d+ *, *0 *, *[.\d]")
_SOURCE = re.compile(r"PULSE([^=]*)VOLTAGE =([^=]*)CURRENT =([^=]*)IMPEDANCE =([^=\n]*)")


def read_mininec(file: File) -> Reading | None:
    runs = read_runs(file.spaced())
    if not runs:
        return None
    program = "pymininec" if "GEO-OBJECTS" in runs[0].wires else "MININEC"
    frequencies = tuple(dict.fromkeys(run.frequency for run in runs))
    answer = partial(solutions_or_samples, partial(_solutions, program, runs), frequencies)
    is_coated = program == "pymininec" and len(_INDUCTANCE.findall(runs[0].loads)) > 2
    return printout_reading(file, program, frequencies, answer, ["insulation"] * is_coated)


def _solutions(program: str, printed: list[MininecRun], options: UserOptions) -> list[SolverResult]:
    """Read a solution for each chosen frequency. `options` may replace the radius."""
    frequencies = options.choose_frequencies(list(dict.fromkeys(x.frequency for x in printed)))
    radius = options.radius_at(frequencies)
    runs = {run.frequency: run for run in reversed(printed)}
    shared = []
    if len(runs) < len(printed):
        message = "The printout has several solutions at one frequency; the first is compared."
        shared.append(warning("repeated_frequency", message))
    if any(run.currents for run in printed) and not printed[-1].currents:
        message = "The printout may be cut off: its last solution lacks the table of currents."
        shared.append(warning("truncated_printout", message))
    if program == "MININEC" and any("S-PARAMETER" in run.loads for run in runs.values()):
        message = "The loads' coefficients are taken for µH and µF, as in MININEC 3."
        shared.append(warning("load_units_assumed", message))

    # A sweep prints its geometry and its loads once, at its first frequency.
    models: dict[tuple[str, ...], tuple[MininecGeometry, float]] = {}
    for run in printed:
        if (key := (run.wires, run.pulses, run.loads)) not in models:
            models[key] = read_geometry(run), run.frequency
    solutions = []
    for run in (runs[frequency] for frequency in sorted(frequencies)):
        geometry, loads_frequency = models[run.wires, run.pulses, run.loads]
        solution = _solution(
            run, geometry, loads_frequency, program, options.wire.get("insulation")
        )
        rounding = LAST_DECIMAL if program == "pymininec" else 0.0
        findings = [*solution.findings, *shared]
        used, spread = choose_radius(RoundedSize(geometry.radius, rounding), radius, findings)
        solutions.append(
            replace(
                solution,
                wire=replace(solution.wire, radius=used),
                radius_spread=spread,
                length_spread=2 * rounding / solution.wire.length,
                findings=tuple(findings),
            )
        )
    return solutions


def _solution(
    run: MininecRun,
    geometry: MininecGeometry,
    loads_frequency: float,
    program: str,
    given_insulation: Insulation | None,
) -> SolverResult:
    fed, voltage, fed_current, impedance = _source(run, len(geometry.segment))
    setting = numbers(run.environment.partition("\n")[0].rpartition(":")[2])
    if setting not in ([1], [-1]):
        raise InputError("the printout does not say whether the wire is in free space")
    has_ground = setting == [-1]
    stands = has_ground and geometry.line.stands
    on_ground = stands or (has_ground and geometry.line.rises)
    line = geometry.line.placed(int(geometry.segment[fed]), on_ground)
    gaps = [line.at_junction(z) for z in geometry.positions(line).tolist()]
    entries = load_entries(run.loads, len(gaps))
    findings: list[Finding] = []
    insulation, inductance = None, 0.0
    if program == "pymininec":
        inductance, entries = without_coat(
            entries, gaps, geometry.pulses_by_wire(), loads_frequency
        )
    if inductance:
        insulation, findings = read_insulation(inductance, geometry.radius, given_insulation)
    conductivity, loads = read_loads(entries, gaps, geometry.radius, loads_frequency)
    wire = Wire(
        geometry.radius,
        line.extent,
        gap=gaps[fed].width,
        feed=gaps[fed].z,
        conductivity=conductivity,
        ground=on_ground,
        loads=loads,
        insulation=insulation,
    )
    is_real = "DIELECTRIC" in run.environment
    if stands and is_real:
        message = "The real ground shapes only the pattern; the currents are for a perfect one."
        findings.append(note("real_ground_pattern_only", message))
    solution = SolverResult(
        wire,
        run.frequency,
        voltage,
        impedance=impedance,
        probe=gaps[fed].probe,
        mesh=line.mesh("MININEC"),
        speed_of_light=ROUND_SPEED_OF_LIGHT,
        findings=tuple(findings),
        assumed=frozenset({"insulation"} if inductance and not given_insulation else ()),
    )
    if has_ground and not stands:
        raise ground_refusal(geometry.line, is_real, solution)
    if not run.currents:
        return solution

    current = _currents(run, geometry) * line.sense[geometry.segment]
    # The current counts the way that the source drives it, so the voltage keeps its sign.
    if (current[fed] * fed_current.conjugate()).real < 0:
        current = -current
    z = np.array([gap.probe for gap in gaps])
    order = np.argsort(z)
    return replace(solution, z=z[order], current=current[order])


def _source(run: MininecRun, pulses: int) -> tuple[int, complex, complex, complex]:
    """Read the source's pulse, counted from 0, with its voltage, current and impedance."""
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


def _currents(run: MininecRun, geometry: MininecGeometry) -> Complexes:
    """Read the current of each pulse, in the direction of its own wire."""
    blocks = blocks_by_wire(run.currents)
    if len(blocks) != len(geometry.pieces):
        raise InputError("the printout lacks the current on some of its wires; it may be cut short")
    values = []
    for block, piece in zip(blocks, geometry.pieces, strict=True):
        # Each end of a wire has a row, marked E if it is free and J at a junction.
        rows = [numbers(text) for _, text in _ROW.findall(block)]
        first, last = (0 if owned else 1 for owned in piece.owns_ends)
        if len(rows) != first + len(piece.pulses) + last or any(len(row) != 4 for row in rows):
            raise unreadable(block, "currents")
        values += [complex(*row[:2]) for row in rows[first : len(rows) - last]]
    return np.array(values, complex)
