"""A wire in use: at a frequency, with a voltage, and with the surface whose current is meant."""

from dataclasses import dataclass, field

from ..numerics.checks import InputError, SurfaceName, check_ka, check_kg, one_of, real_array
from ..numerics.constants import SPEED_OF_LIGHT, SURFACES
from ..numerics.wavenumber import check_frequency, wavelength_at, wavenumber
from ..numerics.wire import Wire
from ..numerics.wire.limits import check_frequencies, electrical_sizes

VOLTAGE_MAX = 1e12


def check_voltage(voltage: float) -> float:
    """`voltage` in volts, if it is within the limits and not zero."""
    voltage = float(real_array("voltage", voltage, -VOLTAGE_MAX, VOLTAGE_MAX, "V"))
    if voltage == 0:
        raise InputError("voltage must be above or below 0 V; got 0")
    return voltage


@dataclass(frozen=True)
class Antenna:
    """A tube of radius ka, fed with a peak `voltage` in volts across a gap of width kg.

    kg = 0 is the delta gap. With a `frequency` in hertz, it also has a size in metres. Made from
    these numbers it is the paper's endless tube; `Antenna.of` puts any `Wire` to use.
    """

    ka: float
    frequency: float | None = None
    voltage: float = 1.0
    kg: float = 0.0
    surface: SurfaceName = "outer"
    _wire: Wire | None = field(default=None, kw_only=True)

    def __post_init__(self) -> None:
        check_ka(self.ka)
        check_kg(self.kg)
        check_voltage(self.voltage)
        one_of("surface", self.surface, SURFACES)
        if self.frequency is not None:
            check_frequency(self.frequency)

    @classmethod
    def of(
        cls, wire: Wire, frequency: float, voltage: float = 1.0, surface: SurfaceName = "total"
    ) -> "Antenna":
        """`wire` at a frequency in hertz, if it is within its limits there."""
        frequency = check_frequency(frequency)
        ka, kg = map(float, electrical_sizes(wire, check_frequencies(wire, frequency)))
        return cls(ka, frequency, voltage, kg, surface, _wire=None if wire.is_plain else wire)

    @property
    def wire(self) -> Wire:
        """What the antenna is made of. With no frequency, it is sized for a wavelength of 1 m."""
        if self._wire:
            return self._wire
        k = self.wavenumber or float(wavenumber(SPEED_OF_LIGHT))
        return Wire(_metres(self.ka, k), gap=_metres(self.kg, k))

    @property
    def is_ideal(self) -> bool:
        """Whether this is the paper's case: the outer surface of the endless tube's delta gap."""
        return self.kg == 0 and self.surface == "outer" and not self._wire

    @property
    def wavenumber(self) -> float | None:
        """k in radians per metre."""
        return None if self.frequency is None else float(wavenumber(self.frequency))

    @property
    def wavelength(self) -> float | None:
        """In metres."""
        return None if self.frequency is None else wavelength_at(self.frequency)

    @property
    def radius(self) -> float | None:
        """In metres."""
        return None if self.frequency is None else self.wire.radius

    @property
    def gap(self) -> float | None:
        """In metres."""
        return None if self.frequency is None else self.wire.gap

    def inputs(self) -> dict[str, object]:
        """The antenna as the `# name = value` lines of an exported file."""
        return {
            "ka": self.ka,
            "kg": self.kg,
            "surface": self.surface,
            "frequency_Hz": self.frequency,
            "radius_m": self.radius,
            "gap_m": self.gap,
            "voltage_V": self.voltage,
        }


def _metres(phase: float, k: float) -> float:
    # Give back the 0.005 that was typed, not 0.005000000000000001.
    short = float(f"{phase / k:.15g}")
    return short if short * k == phase else phase / k
