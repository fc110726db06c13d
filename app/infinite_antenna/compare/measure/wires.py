"""A solver's answer against the exact one for the wire that it modelled. Nothing is fitted."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...model.antenna import Antenna
from ...numerics.checks import Complexes, InputError
from ...numerics.wavenumber import wavenumber
from ...quantities.formatting import in_hertz
from ...readers.findings import distinct, warning
from ...readers.solution import SolverResult
from ..comparison import Comparison
from ..records import LEFT_OUT, Currents, Impedances, Match, spread
from .end_waves import rms
from .exact import block_size, check_voltage_size, exact_answer, largest_received, reflection


def compare_blocks(solutions: Sequence[SolverResult]) -> Iterator[list[Comparison]]:
    """Yield the comparison of each solution, a block at a time, with no names or hints yet."""

    def shared(solution: SolverResult) -> object:
        return solution.wire, solution.probe, solution.incidence, solution.z.tobytes()

    for _, group in itertools.groupby(solutions, shared):
        alike = list(group)
        size = block_size(alike[0])
        for start in range(0, len(alike), size):
            yield _compare_alike(alike[start : start + size])


def compare_solution(solution: SolverResult) -> Comparison:
    return _compare_alike([solution])[0]


def worst_of(sweep: Sequence[Comparison]) -> Comparison:
    """Combine a sweep into one comparison, each of whose figures is the worst."""
    if len(sweep) == 1:
        return sweep[0]
    by_impedance = max(
        sweep, key=lambda each: each.match.error if each.match else each.impedance_error or 0.0
    )
    with_currents = [result for result in sweep if result.points]
    worst = max(with_currents, key=lambda result: result.max_error, default=by_impedance)
    findings = distinct(finding for result in sweep for finding in result.findings)
    if any(result.wire != worst.wire for result in sweep):
        message = (
            "The model changes from one solution to another, and each is compared with its own "
            f"wire. The one described is that of the worst, at {in_hertz(worst.frequency or 0.0)}."
        )
        findings += (warning("model_changes", message),)
    largest_rms = max((result.rms_error for result in with_currents), default=math.nan)
    return replace(
        worst,
        currents=replace(worst.currents, rms_error=largest_rms),
        impedances=by_impedance.impedances,
        sweep=tuple(sweep),
        findings=findings,
    )


def _compare_alike(solutions: Sequence[SolverResult]) -> list[Comparison]:
    """Compare solutions that differ only in frequency, which `Wire` takes as one array."""
    frequency = np.array([solution.frequency for solution in solutions])
    per_volt, admittance = exact_answer(solutions[0], frequency)
    admittances = [None] * len(solutions) if admittance is None else admittance.tolist()
    return list(map(_comparison, solutions, per_volt, admittances))


def _comparison(
    solution: SolverResult, per_volt: Complexes, admittance: complex | None
) -> Comparison:
    wire, voltage = solution.wire, solution.voltage
    check_voltage_size(voltage)
    impedances = Impedances()
    if solution.impedance is not None and admittance:
        impedances = Impedances(solution.impedance, 1 / admittance, solution.frequency)
    return Comparison(
        columns=solution.columns,
        antenna=Antenna.of(wire, solution.frequency, abs(voltage), solution.surface),
        voltage=voltage,
        incidence=solution.incidence,
        reference="finite" if math.isfinite(wire.length) else "endless",
        wire=wire,
        segments=solution.mesh.segments if solution.mesh else None,
        cell=solution.cell,
        bare_edge=solution.bare_edge,
        currents=_currents(solution, per_volt),
        impedances=impedances,
        match=_match(solution, admittance),
        findings=solution.findings,
    )


def _match(solution: SolverResult, admittance: complex | None) -> Match | None:
    if solution.s11_magnitude is None or not admittance:
        return None
    reference = complex(solution.reference_impedance)
    exact = abs(complex(reflection(np.array(1 / admittance), np.array(reference))))
    return Match(solution.s11_magnitude, exact, 1 / admittance, reference, solution.frequency)


def _currents(solution: SolverResult, per_volt: Complexes) -> Currents:
    used = np.isfinite(per_volt) & np.isfinite(solution.current)
    exact = spread(solution.voltage * per_volt[used], used)
    error = np.empty(0)
    if len(used):
        largest = np.abs(exact[used]).max(initial=0.0)
        if solution.source and solution.mesh and len(used) < solution.mesh.segments:
            # As a wave's angle changes, the few segments that are printed pass through nulls.
            largest = max(largest, abs(solution.voltage) * largest_received(solution))
        if largest < 1e-60 * abs(solution.voltage):
            why = "vanishing" if used.any() else "singular"
            raise InputError(f"every point of the table is {LEFT_OUT[why]}")
        like = exact if np.iscomplexobj(solution.current) else np.abs(exact)
        error = np.abs(solution.current[used] - like[used]) / largest
    return Currents(
        kz=float(wavenumber(solution.frequency)) * (solution.z - solution.wire.feed),
        current=solution.current,
        exact=exact,
        model=exact,
        error=spread(error, used),
        left_out={} if used.all() else {"singular": ~used},
        points=len(error),
        rms_error=rms(error) if len(error) else math.nan,
        max_error=float(error.max()) if len(error) else math.nan,
    )
