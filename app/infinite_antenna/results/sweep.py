"""The feed of an antenna over a range of frequencies, gaps or radii."""

from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..formats.sizes import electrical_size
from ..numerics.antenna import FREQUENCY_MAX, FREQUENCY_MIN, check_voltage
from ..numerics.checks import (
    Complexes,
    Floats,
    InputError,
    check_ka,
    check_kg,
    common_shape,
    one_of,
    real_array,
)
from ..numerics.constants import SURFACES
from ..numerics.endless.admittance import admittance
from ..numerics.endless.radiation import mean_power
from ..numerics.wavenumber import wavenumber


class Sweep:
    """A series of feeds. Any of the first five arguments may be a one-dimensional array.

    Give `ka` or a `radius` in metres, and `kg` or a `gap` in metres. A length needs a `frequency`
    in hertz. `voltage` is the peak in volts. All is checked at once, and computed when first used.
    """

    def __init__(
        self,
        *,
        frequency: ArrayLike | None = None,
        radius: ArrayLike | None = None,
        gap: ArrayLike | None = None,
        ka: ArrayLike | None = None,
        kg: ArrayLike | None = None,
        surface: str = "outer",
        voltage: float = 1.0,
    ) -> None:
        named = {"frequency": frequency, "radius": radius, "gap": gap, "ka": ka, "kg": kg}
        self.given = {name: real_array(name, x) for name, x in named.items() if x is not None}
        self.shape = common_shape(**self.given) or (1,)
        self.surface = one_of("surface", surface, SURFACES)
        self.voltage = check_voltage(voltage)
        self.ka = check_ka(self._electrical_size("ka", "radius"))
        self.kg = check_kg(self._electrical_size("kg", "gap"))
        if frequency is not None:
            real_array("frequency", frequency, FREQUENCY_MIN, FREQUENCY_MAX, "Hz")

    @cached_property
    def admittance(self) -> Complexes:
        """G + jB in siemens."""
        return np.broadcast_to(admittance(self.ka, self.kg, surface=self.surface), self.shape)

    @property
    def impedance(self) -> Complexes:
        """R + jX in ohms."""
        return np.asarray(1 / self.admittance)

    @property
    def radiated_power(self) -> Floats:
        """The mean power in watts that leaves the outer surface."""
        outer = self.admittance if self.surface == "outer" else admittance(self.ka, self.kg)
        return np.broadcast_to(mean_power(outer.real, self.voltage), self.shape)

    def quantities(self) -> dict[str, Floats]:
        """The sizes and the frequency, under their names in an exported file."""
        units = {"frequency": "_Hz", "radius": "_m", "gap": "_m"}
        physical = {name + units[name]: x for name, x in self.given.items() if name in units}
        return physical | {"ka": self.ka, "kg": self.kg}

    def inputs(self) -> dict[str, object]:
        """What stays fixed, as the `name = value` lines of an exported file."""
        fixed = {name: float(x) for name, x in self.quantities().items() if not x.ndim}
        return {**fixed, "surface": self.surface}

    def _electrical_size(self, number: str, length: str) -> Floats:
        if (number in self.given) == (length in self.given):
            raise InputError(f"give either {number} or {length}")
        if number in self.given:
            return self.given[number]
        if "frequency" not in self.given:
            raise InputError(f"{length} needs a frequency; without one, give {number}")
        metres, frequency = np.broadcast_arrays(self.given[length], self.given["frequency"])
        with np.errstate(over="ignore"):
            size = np.asarray(wavenumber(frequency) * metres)
        for extreme in (size.argmin(), size.argmax()) if size.size else ():
            electrical_size(length, metres.flat[extreme], frequency.flat[extreme])
        return size
