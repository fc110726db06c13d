"""What drives the wire of a table of currents: its generator, or a plane wave."""

import cmath
import math
from dataclasses import replace
from typing import NamedTuple

from ...model.incident_wave import check_incidence
from ...numerics.checks import InputError
from ..samples import Inputs
from ..solution import SolverResult
from .stated import Settings


class Drive(NamedTuple):
    phasor: complex
    """In volts, or with an `incidence` in V/m."""
    incidence: float | None

    @property
    def settings(self) -> tuple[str, ...]:
        """The names of those that describe it."""
        return ("voltage",) if self.incidence is None else ("incidence", "amplitude")


def read_drive(settings: Settings, inputs: Inputs) -> Drive:
    incidence = settings.get("incidence") if inputs.incidence is None else inputs.incidence
    if incidence is None:
        if inputs.amplitude is not None:
            raise InputError("the amplitude is that of a plane wave, so give its incidence too")
        voltage = settings.get("voltage", 1) if inputs.voltage is None else inputs.voltage
        return Drive(complex(voltage), None)
    if inputs.voltage is not None:
        raise InputError("a plane wave drives this wire, so give its amplitude, not a voltage")
    amplitude = settings.get("amplitude", 1) if inputs.amplitude is None else inputs.amplitude
    return Drive(complex(amplitude), incidence)


def in_a_wave(solution: SolverResult, incidence: float, origin: float) -> SolverResult:
    """The solution with its `voltage` taken as a wave's amplitude where the file's position is 0.

    `origin` is the file's position of the wire's z = 0.
    """
    check_incidence(incidence, solution.wire, "the incidence")
    if incidence in (0, math.pi):
        raise InputError("a wave along the axis drives no current, so there is nothing to compare")
    amplitude, notes = solution.voltage, solution.notes
    if abs(origin) > 1e-9 * solution.wire.radius and not solution.wire.ground:
        k = 2 * math.pi * solution.frequency / solution.speed_of_light
        amplitude *= cmath.exp(1j * k * origin * math.cos(incidence))
        notes += ("The wave's phase is taken as zero where the file's position is 0.",)
    return replace(
        solution,
        incidence=incidence,
        voltage=amplitude,
        impedance=None,
        probe=None,
        assumed=solution.assumed - {"feed"},
        notes=notes,
    )
