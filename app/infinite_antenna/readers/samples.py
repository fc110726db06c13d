"""What the user says about a solver's file, and its current as seen from the feed alone."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from types import MappingProxyType
from typing import Any, NamedTuple

from numpy.typing import NDArray

from ..model.antenna import Antenna
from ..model.findings import Finding
from ..numerics.checks import Floats, InputError, SurfaceName
from ..numerics.pulses.sampled import AnyPulse
from ..numerics.wire import Wire
from ..parsing.sizes import electrical_size
from ..quantities.formatting import format_quantity
from .findings import note, warning

MAX_FREQUENCIES = 20_001
"""The most that one comparison takes, since each is a solution of the exact wire."""

WIRE_OPTIONS = tuple(field.name for field in fields(Wire) if field.name != "radius")
"""`Wire`'s keyword arguments."""


class GivenPulse(NamedTuple):
    shape: AnyPulse
    name: str = ""
    """That of the file that it was read from, which may have had `warnings`."""
    warnings: tuple[str, ...] = ()
    unit: str | None = None
    """ "V" or "V/m", if that file's header says."""


class Inputs(NamedTuple):
    """What the user says about a file, in SI units. None leaves it to the file."""

    frequency: float | None = None
    radius: float | None = None
    ka: float | None = None
    voltage: complex | None = None
    wire: Mapping[str, Any] = MappingProxyType({})
    """Those of `WIRE_OPTIONS` that are given."""
    is_whole: bool = False
    """Whether they and the radius came as one `Wire`, and so include its defaults."""
    surface: SurfaceName | None = None
    cell: float | None = None
    """The size of the cells of an FDTD mesh, of which the wire is a bare edge."""
    z: float | None = None
    """Where a record of current against time was taken. None is the feed."""
    incidence: float | None = None
    """The direction from which a plane wave arrives, in radians from the wire's +z axis."""
    amplitude: complex | None = None
    """That wave's field in V/m."""
    pulse: GivenPulse | None = None
    """What drove a record against time. Its `delay` is in seconds, and its `bandwidth` in hertz."""
    delay: float | None = None
    bandwidth: float | None = None
    fit_ends: bool | None = None
    """True or False asks for the endless antenna, with or without a fit of the ends' waves."""

    @property
    def length(self) -> float | None:
        return self.wire.get("length")

    @property
    def feed(self) -> float | None:
        return self.wire.get("feed")

    @property
    def gap(self) -> float | None:
        return self.wire.get("gap")

    @property
    def ground(self) -> bool | None:
        return self.wire.get("ground")

    @property
    def is_of_a_real_wire(self) -> bool:
        return is_real_wire(self.wire)

    def with_wire(self, **options: Any) -> "Inputs":
        """The same with these of `Wire`'s keyword arguments. None takes one away."""
        wire = {**self.wire, **options}
        return self._replace(wire={name: x for name, x in wire.items() if x is not None})

    def size(self, frequency: float | None) -> float | None:
        """ka, if it is given or follows from the radius at `frequency`."""
        if self.ka is None and self.radius is not None and frequency is not None:
            return electrical_size("radius", self.radius, frequency)
        return self.ka

    def radius_at(self, frequencies: Sequence[float]) -> float | None:
        """The radius in metres, if it is given or follows from ka at the one frequency."""
        if self.ka is None:
            return self.radius
        if len(frequencies) > 1:
            raise InputError("ka changes along a sweep; give the radius, or choose a frequency")
        return Antenna(self.ka, frequencies[0]).radius

    def chosen(self, frequencies: Sequence[float]) -> list[float]:
        """Those of a file's `frequencies` to compare: the one asked for, or else all."""
        if self.frequency is None:
            if len(frequencies) > MAX_FREQUENCIES:
                raise InputError(
                    f"the file has {len(frequencies):,} frequencies, and the limit is "
                    f"{MAX_FREQUENCIES:,}; thin it out, or choose a frequency"
                )
            return list(frequencies)
        wanted = self.frequency
        nearest = min(frequencies, key=lambda frequency: abs(frequency - wanted))
        if abs(nearest - wanted) > 1e-4 * wanted:
            raise InputError(
                f"the file has no solution at {format_quantity(wanted, 'frequency', 7)}; "
                f"it has {listed(frequencies)}"
            )
        return [nearest]

    def single(self, frequencies: Sequence[float]) -> float:
        """The one frequency of a comparison with the endless antenna."""
        if self.frequency is None and len(frequencies) > 1:
            raise InputError(
                f"the file is a sweep of {len(frequencies)} frequencies, and the endless antenna "
                f"is compared at one; choose a frequency: {listed(frequencies)}"
            )
        return self.chosen(frequencies)[0]


@dataclass(frozen=True, eq=False)
class CurrentSamples:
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
    radius_is_printed: bool = False
    """Whether the radius and the voltage are those that the solver says it used."""
    columns: tuple[str, ...] = ()
    """The names of a table's columns that were used."""
    notes: tuple[str, ...] = ()

    @property
    def findings(self) -> tuple[Finding, ...]:
        notes = (note("assumed", text) for text in self.notes)
        return (*notes, *(warning("doubtful_file", text) for text in self.warnings))


def is_real_wire(options: Mapping[str, Any]) -> bool:
    """Whether these keyword arguments make a `Wire` more than Kunz's endless, perfect tube."""
    return any(
        value != math.inf if name in ("length", "conductivity") else value
        for name, value in options.items()
        if name in WIRE_OPTIONS and name != "gap"
    )


def listed(frequencies: Sequence[float]) -> str:
    """The frequencies in words, less the middle of a long sweep."""
    if len(frequencies) > 7:
        return f"{listed(frequencies[:5])}, …, {listed(frequencies[-2:])}"
    return ", ".join(format_quantity(frequency, "frequency", 7) for frequency in frequencies)
