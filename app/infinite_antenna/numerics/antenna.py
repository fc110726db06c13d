"""One antenna and its feed, as the page, the command line and exported files describe it."""

from dataclasses import dataclass

from .checks import InputError, check_ka, check_kg, one_of, real_array
from .constants import SPEED_OF_LIGHT, SURFACES
from .wavenumber import wavenumber

FREQUENCY_MIN = 1e-6
FREQUENCY_MAX = 1e18
VOLTAGE_MAX = 1e12


def check_frequency(frequency: float) -> float:
    """`frequency` in hertz, if it is within the limits."""
    return float(real_array("frequency", frequency, FREQUENCY_MIN, FREQUENCY_MAX, "Hz"))


def wavelength_at(frequency: float) -> float:
    """The free-space wavelength in metres, for a frequency in hertz."""
    return SPEED_OF_LIGHT / check_frequency(frequency)


def check_voltage(voltage: float) -> float:
    """`voltage` in volts, if it is within the limits and not zero."""
    voltage = float(real_array("voltage", voltage, -VOLTAGE_MAX, VOLTAGE_MAX, "V"))
    if voltage == 0:
        raise InputError("voltage must be above or below 0 V; got 0")
    return voltage


@dataclass(frozen=True)
class Antenna:
    """A tube of radius ka, fed with a peak `voltage` in volts across a gap of width kg.

    kg = 0 is the delta gap. With a `frequency` in hertz, it also has a size in metres.
    """

    ka: float
    frequency: float | None = None
    voltage: float = 1.0
    kg: float = 0.0
    surface: str = "outer"

    def __post_init__(self) -> None:
        check_ka(self.ka)
        check_kg(self.kg)
        check_voltage(self.voltage)
        one_of("surface", self.surface, SURFACES)
        if self.frequency is not None:
            check_frequency(self.frequency)

    @property
    def is_ideal(self) -> bool:
        """Whether this is the paper's case, the outer surface of a delta gap."""
        return self.kg == 0 and self.surface == "outer"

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
        return self._metres(self.ka)

    @property
    def gap(self) -> float | None:
        """In metres."""
        return self._metres(self.kg)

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

    def _metres(self, phase: float) -> float | None:
        k = self.wavenumber
        if k is None:
            return None
        # Give back the 0.005 that was typed, not 0.005000000000000001.
        short = float(f"{phase / k:.15g}")
        return short if short * k == phase else phase / k
