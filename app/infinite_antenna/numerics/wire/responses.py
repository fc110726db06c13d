"""What the methods of `Wire` compute, for checked arrays in SI units that broadcast."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from ..blocks import blockwise
from ..checks import Complexes, Floats
from ..constants import Z0
from . import far
from .along import current_along
from .layout import ports_of
from .network import Network
from .solution import solve
from .sources import Sources
from .sweep import port_matrices

if TYPE_CHECKING:
    from .wire import Wire

_POINTS = 1 << 18
"""How many points are worked on at a time. It bounds the memory beyond the result."""


def port_voltages(wire: "Wire", frequency: float) -> Complexes:
    """The column of the ports' voltages, with the loads in place and 1 V from the generator."""
    if not wire.loads:
        return np.ones((1, 1), np.complex128)
    return Network(wire, np.array([frequency]), solve(wire, frequency).admittance[None]).voltages.T


def driven(wire: "Wire", frequency: float) -> Sources:
    """The wire's sources, with the loads in place and 1 V from the generator."""
    return solve(wire, frequency).sources(port_voltages(wire, frequency))


def current(wire: "Wire", frequency: Floats, z: Floats, surface: str) -> Complexes:
    def kernel(hertz: float, z: Floats) -> Complexes:
        result = current_along(driven(wire, hertz), surface, z)[:, 0]
        result.view(np.float64)[:] /= Z0
        if not wire.gap:
            result.imag[z == wire.feed] = np.inf
        return result

    return _at_points(kernel, frequency, z)


def far_field(wire: "Wire", frequency: Floats, theta: Floats) -> Complexes:
    return _at_points(
        lambda f, angles: far.far_field(driven(wire, f), angles)[:, 0], frequency, theta
    )


def admittance(wire: "Wire", frequency: Floats, surface: str) -> Complexes:
    def total(hertz: Floats) -> Complexes:
        return Network(wire, hertz, port_matrices(wire, hertz, radiation=False)[:, 0]).admittance

    def on_surface(hertz: Floats) -> Complexes:
        rows = (
            solve(wire, f).surface_admittance(surface)[0] @ port_voltages(wire, f)[:, 0]
            for f in hertz.tolist()
        )
        return np.fromiter(rows, np.complex128)

    return _at_frequencies(total if surface == "total" else on_surface, wire, frequency) / Z0


def efficiency(wire: "Wire", frequency: Floats) -> Floats:
    def kernel(hertz: Floats) -> Floats:
        matrices = port_matrices(wire, hertz, radiation=True)
        network = Network(wire, hertz, matrices[:, 0])
        return np.minimum(network.power(matrices[:, 1]) / network.admittance.real, 1.0)

    return _at_frequencies(kernel, wire, frequency).real.copy()


def each_frequency(hertz: Floats) -> Iterator[tuple[float, Any]]:
    """Each distinct frequency of a flat array, with the index of the elements that have it."""
    if hertz.min() == hertz.max():
        yield float(hertz[0]), slice(None)
        return
    order = np.argsort(hertz, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(hertz[order])) + 1):
        yield float(hertz[rows[0]]), rows


def _at_points(
    kernel: Callable[[float, Floats], Complexes], frequency: Floats, points: Floats
) -> Complexes:
    def block(hertz: Floats, points: Floats) -> Complexes:
        result = np.empty(len(points), np.complex128)
        for one, rows in each_frequency(hertz):
            result[rows] = kernel(one, points[rows])
        return result

    size = min(_POINTS, np.broadcast(frequency, points).size + 1)
    return blockwise(block, frequency, points, size=size)


def _at_frequencies(
    kernel: Callable[[Floats], Complexes | Floats], wire: "Wire", frequency: Floats
) -> Complexes:
    """`kernel`, which is given distinct and rising frequencies."""

    def block(hertz: Floats) -> Complexes:
        distinct = np.array(sorted(set(hertz.tolist())))
        return np.asarray(kernel(distinct), np.complex128)[np.searchsorted(distinct, hertz)]

    return blockwise(block, frequency, size=min(8192, _POINTS // len(ports_of(wire)) ** 2))
