"""The exact wire, measured where and as a solver measured its own."""

from dataclasses import replace

import numpy as np

from ..numerics.checks import Complexes, Floats, InputError
from ..numerics.constants import SPEED_OF_LIGHT
from ..numerics.wire import Wire
from ..readers.solution import SolverResult


def block_size(solution: SolverResult) -> int:
    """How many frequencies to solve together. An admittance alone is interpolated among them."""
    return 32 if len(solution.z) or solution.probe is not None else 512


def exact_answer(solution: SolverResult, frequency: Floats) -> tuple[Complexes, Complexes | None]:
    """At each frequency, the current per volt at the solution's points, and the admittance.

    There is no admittance if the solver gives nothing at its feed.
    """
    scale = SPEED_OF_LIGHT / solution.speed_of_light
    wire, surface = _scaled(solution.wire, scale), solution.surface
    has_feed = solution.impedance is not None or solution.s11_magnitude is not None
    if has_feed and wire.gap == 0:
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
    """At each frequency, for a solution that has an impedance or |S11|."""
    _, admittance = exact_answer(replace(solution, z=solution.z[:0]), frequency)
    return np.asarray(1 / np.asarray(admittance))


def largest_received(solution: SolverResult) -> float:
    """The largest current per V/m anywhere on a finite wire in a wave."""
    wavelengths = solution.wire.length * solution.frequency / SPEED_OF_LIGHT
    z = np.linspace(*solution.wire.span, 2 * round(20 * wavelengths) + 23)[1:-1]
    per_volt, _ = exact_answer(replace(solution, z=z), np.array([solution.frequency]))
    return float(np.abs(per_volt).max())


def reflection(impedance: Complexes, reference: Complexes) -> Complexes:
    """S11, for power waves if the reference is complex."""
    return (impedance - np.conj(reference)) / (impedance + reference)


def _scaled(wire: Wire, scale: float) -> Wire:
    """The wire with every size multiplied by `scale`."""
    sizes = {name: scale * getattr(wire, name) for name in ("radius", "length", "gap", "feed")}
    loads = [replace(load, z=scale * load.z, width=scale * load.width) for load in wire.loads]
    return replace(wire, loads=tuple(loads), **sizes)
