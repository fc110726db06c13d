"""What the methods of `Wire` compute, for checked arrays in SI units that broadcast."""

import functools
import operator
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from ..blocks import blockwise, distinct
from ..checks import Complexes, Floats
from ..constants import Z0
from ..near.contour import FULL_ORDER
from ..near.zone import NearZone
from ..solver import far
from ..solver.along import current_along
from ..solver.sources import Sources
from .description import Description, ports_of
from .field_points import onto_surface, refuse_undefined
from .network import Network
from .solving import solve
from .sweep import port_matrices

_POINTS = 1 << 17
"""How many points are worked on at a time. It bounds the memory beyond the result."""


def port_voltages(wire: Description, frequency: float) -> Complexes:
    """The column of the ports' voltages, with the loads in place and 1 V from the generator."""
    if not wire.loads:
        return np.ones((1, 1), np.complex128)
    hertz = np.array([frequency])
    return Network(wire, hertz, port_matrices(wire, hertz, radiation=False)[:, 0]).voltages.T


def driven(wire: Description, frequency: float) -> list[Sources]:
    """Sources whose results add up to the wire's, with its loads and 1 V from the generator."""
    voltages = port_voltages(wire, frequency)
    return [solution.sources(weight * voltages) for weight, solution in solve(wire, frequency)]


def current(wire: Description, frequency: Floats, z: Floats, surface: str) -> Complexes:
    def kernel(hertz: float, z: Floats) -> Complexes:
        result = _added(current_along(part, surface, z) for part in driven(wire, hertz))[:, 0]
        result.view(np.float64)[:] /= Z0
        return result

    def block(hertz: Floats, z: Floats) -> Complexes:
        if wire.gap or not (at_feed := z == wire.feed).any():
            return _by_frequency(kernel, hertz, z)
        # On a delta gap the real part is the conductance, which keeps its digits however small.
        result = np.full(len(z), complex(0, np.inf))
        result.real[at_feed] = admittance(wire, hertz[at_feed], surface).real
        result[~at_feed] = _by_frequency(kernel, hertz[~at_feed], z[~at_feed])
        return result

    return _in_blocks(block, frequency, z)


def far_field(wire: Description, frequency: Floats, theta: Floats) -> Complexes:
    def kernel(hertz: float, theta: Floats) -> Complexes:
        return _added(far.far_field(part, theta) for part in driven(wire, hertz))[:, 0]

    return _in_blocks(functools.partial(_by_frequency, kernel), frequency, theta)


def near_field(wire: Description, frequency: Floats, rho: Floats, z: Floats) -> Complexes:
    """E_ρ, E_z and H_φ along the first axis."""
    arrays = np.broadcast_arrays(frequency, rho, z)
    result = np.empty((3, arrays[0].size), np.complex128)
    blocks = [slice(start, start + _POINTS) for start in range(0, result.shape[1], _POINTS)]
    for rows in blocks:
        refuse_undefined(wire, arrays[1].flat[rows], arrays[2].flat[rows])
    for rows in blocks:
        hertz, radii, heights = (array.flat[rows] for array in arrays)
        for one, chosen in _each_frequency(hertz):
            result[:, rows][:, chosen] = fields_at(wire, one, radii[chosen], heights[chosen])
    return result.reshape(3, *arrays[0].shape)


def fields_at(
    wire: Description, frequency: float, rho: Floats, z: Floats, order: int = FULL_ORDER
) -> Complexes:
    """The same at one frequency, for flat arrays of points at which the field is defined."""
    rho = onto_surface(wire, rho)

    def fields(sources: Sources) -> Complexes:
        k = sources.layout.k
        # A stand-in near a cut-off has another radius, and the points move with its surface.
        moved = (sources.tube.alpha - k * wire.radius) / k
        points = rho + moved * np.minimum(rho / wire.radius, 1.0)
        normalised = NearZone(sources, wire.radius + moved, order).at(points, z)
        return np.asarray(normalised * (k * np.array([[1], [1], [1 / Z0]])))

    with np.errstate(under="ignore"):
        return _added(map(fields, driven(wire, frequency)))


def admittance(wire: Description, frequency: Floats, surface: str) -> Complexes:
    """In siemens. For a delta gap only the real part has a meaning."""

    def total(hertz: Floats) -> Complexes:
        matrices = port_matrices(wire, hertz, radiation=False)[:, 0]
        return Network(wire, hertz, matrices).admittance if wire.loads else matrices[:, 0, 0]

    def on_surface(hertz: Floats) -> Complexes:
        return np.array([at_one(frequency) for frequency in hertz.tolist()])

    def at_one(hertz: float) -> complex:
        matrix = _added(weight * s.surface_admittance(surface) for weight, s in solve(wire, hertz))
        return complex(matrix[0] @ port_voltages(wire, hertz)[:, 0])

    return _at_frequencies(total if surface == "total" else on_surface, wire, frequency) / Z0


def efficiency(wire: Description, frequency: Floats) -> Floats:
    def kernel(hertz: Floats) -> Floats:
        matrices = port_matrices(wire, hertz, radiation=True)
        network = Network(wire, hertz, matrices[:, 0])
        return np.minimum(network.power(matrices[:, 1]) / network.admittance.real, 1.0)

    return _at_frequencies(kernel, wire, frequency).real.copy()


def _added(parts: Iterable[Complexes]) -> Complexes:
    return functools.reduce(operator.add, parts)


def _each_frequency(hertz: Floats) -> Iterator[tuple[float, Any]]:
    """Each distinct frequency of a flat array, with the index of the elements that have it."""
    if not hertz.size:
        return
    if hertz.min() == hertz.max():
        yield float(hertz[0]), slice(None)
        return
    order = np.argsort(hertz, kind="stable")
    for rows in np.split(order, np.flatnonzero(np.diff(hertz[order])) + 1):
        yield float(hertz[rows[0]]), rows


def _by_frequency(
    kernel: Callable[[float, Floats], Complexes], hertz: Floats, points: Floats
) -> Complexes:
    result = np.empty(len(points), np.complex128)
    for one, rows in _each_frequency(hertz):
        result[rows] = kernel(one, points[rows])
    return result


def _in_blocks(
    block: Callable[[Floats, Floats], Complexes], frequency: Floats, points: Floats
) -> Complexes:
    size = min(_POINTS, np.broadcast(frequency, points).size + 1)
    return blockwise(block, frequency, points, size=size)


def _at_frequencies(
    kernel: Callable[[Floats], Complexes | Floats], wire: Description, frequency: Floats
) -> Complexes:
    """`kernel`, which is given distinct and rising frequencies."""

    def block(hertz: Floats) -> Complexes:
        rising, place = distinct(hertz)
        return np.asarray(kernel(rising), np.complex128)[place]

    if frequency.size == 1:
        return np.asarray(kernel(frequency.ravel()), np.complex128).reshape(frequency.shape)
    return blockwise(block, frequency, size=min(8192, _POINTS // len(ports_of(wire)) ** 2))
