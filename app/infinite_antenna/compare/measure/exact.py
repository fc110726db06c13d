"""The exact wire, measured where and as a solver measured its own."""

from dataclasses import replace

import numpy as np

from ...numerics.checks import Complexes, Floats, InputError
from ...numerics.constants import SPEED_OF_LIGHT
from ...numerics.wire import Wire
from ...numerics.wire.propagation import guided_index
from ...numerics.wire.spec import has_delta_gap
from ...quantities.formatting import in_unit
from ...readers.solution import SolverResult


def block_size(solution: SolverResult) -> int:
    """Choose how many frequencies to solve together. An admittance alone is interpolated."""
    return 32 if len(solution.z) or solution.probe is not None else 512


def exact_answer(solution: SolverResult, frequency: Floats) -> tuple[Complexes, Complexes | None]:
    """Return the current per volt at the solution's points, and the admittance, by frequency.

    The shapes are (frequencies, points) and (frequencies,). There is no admittance if the solver
    gives nothing at its feed.
    """
    scale = SPEED_OF_LIGHT / solution.speed_of_light
    wire, surface = _scaled(solution.wire, scale), solution.surface
    has_feed = solution.impedance is not None or solution.s11_magnitude is not None
    if has_feed and has_delta_gap(wire):
        raise InputError("a delta gap has no impedance; give a gap that is wider than 0")
    z = solution.z if solution.probe is None else np.append(solution.z, solution.probe)
    per_volt = np.empty((len(frequency), 0), complex)
    if len(z):
        per_volt = wire.current(
            frequency[:, None], scale * z, surface=surface, source=solution.source
        )
    if solution.probe is not None:
        return per_volt[:, :-1], per_volt[:, -1]
    return per_volt, wire.admittance(frequency, surface=surface) if has_feed else None


def exact_impedance(solution: SolverResult, frequency: Floats) -> Complexes:
    """Return the exact impedance at each frequency, for a solution with an impedance or |S11|."""
    _, admittance = exact_answer(replace(solution, z=solution.z[:0]), frequency)
    return np.asarray(1 / np.asarray(admittance))


def largest_received(solution: SolverResult) -> float:
    """Find the largest current per V/m anywhere on a finite wire in a plane wave."""
    wavelengths = solution.wire.length * solution.frequency / SPEED_OF_LIGHT
    wavelengths *= abs(guided_index(solution.wire, solution.frequency))
    z = np.linspace(*solution.wire.span, 2 * round(20 * wavelengths) + 23)[1:-1]
    per_volt, _ = exact_answer(replace(solution, z=z), np.array([solution.frequency]))
    return float(np.abs(per_volt).max())


def reflection(impedance: Complexes, reference: Complexes) -> Complexes:
    """Compute S11, for power waves if the reference is complex."""
    return (impedance - np.conj(reference)) / (impedance + reference)


def _scaled(wire: Wire, scale: float) -> Wire:
    """Scale the wire's geometry, so that it has the solver's size in wavelengths."""
    sizes = {name: scale * getattr(wire, name) for name in ("radius", "length", "gap", "feed")}
    loads = [replace(load, z=scale * load.z, width=scale * load.width) for load in wire.loads]
    return replace(wire, loads=tuple(loads), **sizes)


def check_voltage_size(voltage: complex) -> None:
    if abs(voltage) < 1e-30:
        raise InputError(
            f"voltage must be at least 1e-30 V in size; got {in_unit(abs(voltage), 'V')}"
        )
