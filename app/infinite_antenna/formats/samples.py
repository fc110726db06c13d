"""What the readers of solvers' files take from the user, and what they give back."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..numerics.antenna import Antenna
from ..numerics.checks import Floats
from .sizes import electrical_size


class Inputs(NamedTuple):
    """What the user says about a file, in SI units. None leaves it to the file."""

    frequency: float | None = None
    radius: float | None = None
    ka: float | None = None
    voltage: complex | None = None

    def size(self, frequency: float | None) -> float | None:
        """ka, if it is given or follows from the radius at `frequency`."""
        if self.ka is None and self.radius is not None and frequency is not None:
            return electrical_size("radius", self.radius, frequency)
        return self.ka


@dataclass(frozen=True, eq=False)
class Samples:
    """Currents along one straight wire, in order of their signed distance from the feed."""

    antenna: Antenna
    voltage: complex
    """The source's phasor in volts."""
    kz: Floats
    current: NDArray[Any]
    """In amperes: complex, or real if the file gives only magnitudes."""
    warnings: tuple[str, ...] = ()
    ends: tuple[float, float] | None = None
    """The kz at which the bare wire ends or meets a load on each side, if the file says."""
    radius_spread: float = 0.0
    """The fraction by which rounding in the file may have changed the radius."""
    columns: tuple[str, ...] = ()
    """The names of a table's columns that were used."""
