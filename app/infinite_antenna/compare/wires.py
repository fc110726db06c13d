"""A solver's answer against the exact one for the wire that it modelled. Nothing is fitted."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..formats.solution import Solution
from ..numerics.antenna import Antenna
from ..numerics.checks import Complexes, InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.wavenumber import wavenumber
from ..numerics.wire import Wire
from .comparison import Comparison, check_source
from .ends import rms
from .records import LEFT_OUT, Currents, Impedances, spread
from .wording import hertz

_BLOCK = 32  # Frequencies that are solved together.


def compare_blocks(solutions: Sequence[Solution]) -> Iterator[list[Comparison]]:
    """The comparison of each solution, a block at a time. They have no names or hints yet."""

    def shared(solution: Solution) -> object:
        return solution.wire, solution.probe, solution.z.tobytes()

    for _, group in itertools.groupby(solutions, shared):
        alike = list(group)
        for start in range(0, len(alike), _BLOCK):
            yield _compare_alike(alike[start : start + _BLOCK])


def compare_solution(solution: Solution) -> Comparison:
    return _compare_alike([solution])[0]


def worst_of(sweep: Sequence[Comparison]) -> Comparison:
    """One comparison whose figures are each the worst of a sweep."""
    if len(sweep) == 1:
        return sweep[0]
    by_impedance = max(sweep, key=lambda result: result.impedance_error or 0.0)
    with_currents = [result for result in sweep if result.points]
    worst = max(with_currents, key=lambda result: result.max_error, default=by_impedance)
    warnings = [warning for result in sweep for warning in result.warnings]
    if any(result.wire != worst.wire for result in sweep):
        warnings.append(
            "The model changes from one frequency to another, and each is compared with its own "
            f"wire. The one described is that at {hertz(worst.frequency or 0.0)}."
        )
    largest_rms = max((result.rms_error for result in with_currents), default=math.nan)
    return replace(
        worst,
        currents=replace(worst.currents, rms_error=largest_rms),
        impedances=by_impedance.impedances,
        sweep=tuple(sweep),
        notes=tuple(dict.fromkeys(note for result in sweep for note in result.notes)),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def _compare_alike(solutions: Sequence[Solution]) -> list[Comparison]:
    """Solutions that differ only in frequency, which `Wire` takes as one array."""
    first = solutions[0]
    scale = SPEED_OF_LIGHT / first.speed_of_light
    wire, count = _scaled(first.wire, scale), len(first.z)
    frequency = np.array([solution.frequency for solution in solutions])
    z = first.z if first.probe is None else np.append(first.z, first.probe)
    per_volt = np.empty((len(solutions), 0), complex)
    if len(z):
        per_volt = wire.current(frequency[:, None], scale * z, surface=first.surface)
    admittances: Sequence[complex | None] = [None] * len(solutions)
    if first.impedance is not None and wire.gap == 0:
        raise InputError("a delta gap has no impedance; give a gap that is wider than 0")
    if first.probe is not None:
        admittances = per_volt[:, -1].tolist()
    elif first.impedance is not None:
        admittances = wire.admittance(frequency, surface=first.surface).tolist()
    return list(map(_comparison, solutions, per_volt[:, :count], admittances))


def _scaled(wire: Wire, scale: float) -> Wire:
    """The wire with every size multiplied by `scale`."""
    sizes = {name: scale * getattr(wire, name) for name in ("radius", "length", "gap", "feed")}
    loads = [replace(load, z=scale * load.z, width=scale * load.width) for load in wire.loads]
    return replace(wire, loads=tuple(loads), **sizes)


def _comparison(solution: Solution, per_volt: Complexes, admittance: complex | None) -> Comparison:
    wire, voltage = solution.wire, solution.voltage
    check_source(voltage)
    impedances = Impedances()
    if solution.impedance is not None and admittance:
        impedances = Impedances(solution.impedance, 1 / admittance, solution.frequency)
    return Comparison(
        columns=solution.columns,
        antenna=Antenna.of(wire, solution.frequency, abs(voltage), solution.surface),
        voltage=voltage,
        reference="finite" if math.isfinite(wire.length) else "endless",
        wire=wire,
        segments=solution.mesh.segments if solution.mesh else None,
        currents=_currents(solution, per_volt),
        impedances=impedances,
        notes=solution.notes,
        warnings=solution.warnings,
    )


def _currents(solution: Solution, per_volt: Complexes) -> Currents:
    used = np.isfinite(per_volt) & np.isfinite(solution.current)
    exact = spread(solution.voltage * per_volt[used], used)
    error = np.empty(0)
    if len(used):
        largest = np.abs(exact[used]).max(initial=0.0)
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
