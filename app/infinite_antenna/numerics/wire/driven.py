"""A wire at one frequency, with its loads in place."""

import functools
import math
import operator
from collections.abc import Iterable

import numpy as np

from ..checks import Complexes, Floats
from ..constants import Z0
from ..near.zone import near_field
from ..solver.along import current_along
from ..solver.far import far_field
from ..solver.incident import Incident
from ..solver.solution import Solution
from ..solver.sources import Sources
from .cuts import cut_fields, face_admittances, face_currents, is_in_a_cut
from .field_points import onto_surface
from .network import Network
from .plane_wave import PlaneWave
from .solving import solve
from .spec import WireSpec


class Driven:
    """It has 1 V from its generator, or 1 V/m from the `source`. Results are in SI units.

    The `frequency` is complex for a pulse. `at_rim` is as in `is_at_rim`.
    """

    def __init__(
        self,
        wire: WireSpec,
        frequency: complex,
        source: PlaneWave | None = None,
        at_rim: bool = False,
    ) -> None:
        self.wire, self.frequency, self._source = wire, frequency, source
        self.solutions = solve(wire, frequency, at_rim)
        self.voltages: Complexes = np.full((1, 1), float(source is None), np.complex128)
        """A column, with a row for each port."""
        if wire.loads:
            side = added(weight * solution.admittance for weight, solution in self.solutions)
            induced = None
            if source:
                induced = added(
                    w * short_circuit_currents(one, source) for w, one in self.solutions
                )
            self.voltages = Network(wire, np.array([frequency]), side[None], induced).voltages.T

    @functools.cached_property
    def sources(self) -> list[Sources]:
        """Their results add up to the wire's."""
        return [
            solution.sources(weight * self.voltages, incident_on(solution, self._source, weight))
            for weight, solution in self.solutions
        ]

    def current(self, z: Floats, surface: str) -> Complexes:
        if not self.wire.solid:
            return self._along(z, surface)
        result = np.zeros(len(z), np.complex128) if surface == "inner" else self._along(z, "outer")
        if surface != "outer":
            result += face_currents(self.wire, np.array([self.frequency]), z, self.voltages.T)[0]
        return result

    def feed_current(self, surface: str) -> complex:
        """The generator's mean current over the gap, on the "outer" or the "inner" surface."""
        if self.wire.solid and surface == "inner":
            faces = face_admittances(self.wire, np.array([self.frequency]))
            return complex(faces[0, 0] * self.voltages[0, 0]) / Z0
        matrix = added(
            weight * solution.surface_admittance(surface) for weight, solution in self.solutions
        )
        return complex(matrix[0] @ self.voltages[:, 0]) / Z0

    def far_field(self, theta: Floats) -> Complexes:
        return added(far_field(part, theta) for part in self.sources)[:, 0]

    def near_field(self, rho: Floats, z: Floats, order: int) -> Complexes:
        """E_ρ, E_z and H_φ, a row for each, at points at which they are defined."""
        wire = self.wire
        rho = onto_surface(wire, rho)
        result = np.empty((3, len(z)), np.complex128)
        cut = is_in_a_cut(wire, rho, z)
        result[:, cut] = cut_fields(
            wire, self.frequency.real, self.voltages[:, 0], rho[cut], z[cut]
        )
        rho, z = rho[~cut], z[~cut]

        def fields(sources: Sources) -> Complexes:
            k = sources.layout.k
            # A stand-in near a cut-off has another radius, and the points move with its surface.
            moved = (sources.tube.alpha - k * wire.radius) / k
            points = rho + moved * np.minimum(rho / wire.radius, 1.0)
            normalised = near_field(sources, wire.radius + moved, points, z, order)
            return np.asarray(normalised * (k * np.array([[1], [1], [1 / Z0]])))

        with np.errstate(under="ignore"):
            result[:, ~cut] = added(map(fields, self.sources))
        return result

    def _along(self, z: Floats, surface: str) -> Complexes:
        result = added(current_along(part, surface, z) for part in self.sources)[:, 0]
        result.view(np.float64)[:] /= Z0
        return result


def incident_on(
    solution: Solution, source: PlaneWave | None, field: float = 1.0
) -> Incident | None:
    """The `source` in the solver's terms, with this `field` in V/m."""
    if source is None:
        return None
    # The sine of the float π is not quite 0, and a wave along the axis drives nothing.
    return Incident(
        solution.tube, solution.layout, source.theta % math.pi, field / solution.layout.k
    )


def short_circuit_currents(solution: Solution, source: PlaneWave) -> Complexes:
    """Z0 times the mean current over each port, as a row: by reciprocity, from its far field."""
    radiated = far_field(solution.sources(), np.array([source.theta % math.pi]))
    return radiated * (4 * math.pi / (solution.tube.carrier * solution.layout.k))


def is_at_rim(wire: WireSpec, z: Floats) -> bool:
    """Whether any `z` is within a radius or two of a rod's end, where a finer rule is needed."""
    return wire.solid and bool((np.abs(np.abs(z) - wire.span[1]) < 2 * wire.radius).any())


def added(parts: Iterable[Complexes]) -> Complexes:
    return functools.reduce(operator.add, parts)
