"""A port's voltage and current, and the impedance that they give."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from ...model.findings import Finding
from ...numerics.checks import Complexes, Floats
from ..records.record import Record
from ..records.wire import StatedModel

_USUAL_RESISTANCE = 50.0


@dataclass(frozen=True, eq=False)
class Port:
    """The records of one driven port, and what their file says about the model."""

    voltage: Record
    current: Record
    """Into the antenna and `capacitance` together. It keeps its own times."""
    program: str | None = None
    capacitance: float = 0.0
    """Of the cell in which a source sits, in farads. It is no part of the antenna."""
    stated: StatedModel = field(default_factory=StatedModel)
    columns: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = ()

    @property
    def span(self) -> tuple[float, float]:
        """The times of the voltage's first and last samples."""
        return float(self.voltage.t[0]), float(self.voltage.t[-1])

    def impedance(self, frequencies: Floats) -> Complexes:
        """Compute the impedance in ohms, at evenly spaced frequencies."""
        voltage, current = self.voltage.spectrum(frequencies), self.current.spectrum(frequencies)
        # On the mesh, d/dt is not jω but this.
        step = self.voltage.step
        rate = 2j / step * np.tan(np.pi * frequencies * step)
        with np.errstate(all="ignore"):
            return np.asarray(voltage / (current - rate * self.capacitance * voltage))

    def drive(self, frequencies: Floats) -> Floats:
        """Estimate the magnitude of the generator's spectrum, within a few decibels.

        The voltage alone dips at each resonance, and the current between them.
        """
        voltage, current = self.voltage.spectrum(frequencies), self.current.spectrum(frequencies)
        return np.hypot(np.abs(voltage), _USUAL_RESISTANCE * np.abs(current))

    def between(self, start: float = -math.inf, stop: float = math.inf) -> "Port":
        voltage, current = self.voltage.between(start, stop), self.current.between(start, stop)
        return replace(self, voltage=voltage, current=current)
