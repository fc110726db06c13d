"""The current or the far field at some points, across many frequencies."""

import math
from collections.abc import Callable

import numpy as np

from ...checks import Complexes, Floats
from ...constants import Z0
from ...solver.along import current_along
from ...solver.far import far_field
from ...solver.solution import Solution
from ...solver.sources import Sources
from ..plane_wave import PlaneWave
from ..spec import WireSpec, ports_of
from .cuts import face_currents
from .loaded import incident_on, is_at_rim, short_circuit_currents
from .network import Network
from .sweep import FrequencyInterpolation


def swept_current(
    wire: WireSpec, hertz: Floats, z: Floats, surface: str, source: PlaneWave | None
) -> Complexes:
    """Compute the current in amperes at ascending frequencies. The shape is (frequencies, z)."""
    side = "outer" if wire.solid else surface
    reach = _phase_reach(wire, z) if source or math.isinf(wire.length) else 0.0
    result, voltages = _loaded_response(
        wire,
        hertz,
        source,
        lambda part: current_along(part, side, z) / Z0,
        reach,
        is_at_rim(wire, z),
    )
    if wire.solid and surface == "inner":
        result[:] = 0
    if wire.solid and surface != "outer":
        result += face_currents(wire, hertz, z, voltages)
    return result


def swept_far_field(
    wire: WireSpec, hertz: Floats, theta: Floats, source: PlaneWave | None
) -> Complexes:
    """Compute r·exp(jkr)·E_θ at ascending frequencies. The shape is (frequencies, angles)."""
    reach = _phase_reach(wire, np.empty(0)) * (2 if source else 1)
    return _loaded_response(wire, hertz, source, lambda part: far_field(part, theta), reach, False)[
        0
    ]


def _phase_reach(wire: WireSpec, z: Floats) -> float:
    """Find the path in metres over which a result gathers phase, beyond that of the echoes."""
    if math.isfinite(wire.length):
        return wire.span[1] / 2
    return float(np.abs([*z, *(centre for centre, _ in ports_of(wire))]).max())


def _loaded_response(
    wire: WireSpec,
    hertz: Floats,
    source: PlaneWave | None,
    respond: Callable[[Sources], Complexes],
    reach: float,
    at_rim: bool,
) -> tuple[Complexes, Complexes]:
    """Return the response (frequencies, points) and the voltages (frequencies, ports).

    The loads are applied after the interpolation, so they may be as sharp as they like.
    """
    ports = len(ports_of(wire))

    def observe(solution: Solution) -> Complexes:
        """A column for each port that may have a voltage, and then one for the wave. With both, a
        last row has the currents that the wave drives through the shorted ports.
        """
        if not source:
            return respond(solution.sources())
        lit = respond(
            solution.sources(np.zeros((ports, 1), complex), incident_on(solution, source))
        )
        if not wire.loads:
            return lit
        shorted = np.append(short_circuit_currents(solution, source), 0)
        return np.vstack([np.hstack([respond(solution.sources()), lit]), shorted])

    sweep = FrequencyInterpolation(
        wire, int(bool(wire.loads)), observe, reach, at_rim, has_incident_wave=bool(source)
    )
    matrices, observed = sweep.at(hertz)
    if not wire.loads:
        return observed[:, :, 0], np.full((len(hertz), 1), float(not source), np.complex128)
    shorted, from_wave = None, np.zeros(1, np.complex128)
    if source:
        shorted, from_wave = observed[:, -1, :-1], observed[:, :-1, -1]
        observed = observed[:, :-1, :-1]
    voltages = Network(wire, hertz, matrices[:, 0], shorted).voltages
    return (observed * voltages[:, None]).sum(axis=2) + from_wave, voltages
