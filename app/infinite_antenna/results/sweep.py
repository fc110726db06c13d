"""The feed of an antenna over a range of frequencies or of sizes."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..model.antenna import check_voltage
from ..numerics.checks import (
    Complexes,
    Floats,
    InputError,
    SurfaceName,
    check_ka,
    check_kg,
    common_shape,
    one_of,
    real_array,
)
from ..numerics.constants import SURFACES
from ..numerics.endless.admittance import admittance
from ..numerics.endless.radiation import mean_power
from ..numerics.wavenumber import FREQUENCY_MAX, FREQUENCY_MIN, wavenumber
from ..numerics.wire import Wire
from ..numerics.wire.limits import check_frequencies
from ..parsing.sizes import electrical_size
from ..settings.wire_settings import wire_inputs
from ..writers.touchstone import check_reference

_UNITS = {"frequency": "_Hz", "radius": "_m", "gap": "_m", "length": "_m", "feed": "_m"}


def standing_wave_ratio(admittance: ArrayLike, reference: float) -> Floats:
    """The SWR of an `admittance` in siemens, on a line of `reference` ohms."""
    y = check_reference(reference) * np.asarray(admittance)
    # (1 + |Γ|)/(1 − |Γ|), in a form that keeps its digits as |Γ| nears 1.
    with np.errstate(divide="ignore"):
        return np.asarray((np.abs(1 + y) + np.abs(1 - y)) ** 2 / (4 * np.abs(y.real)))


class Sweep:
    """A series of feeds. Any of the first five arguments may be a one-dimensional array.

    Give `ka` or a `radius` in metres, and `kg` or a `gap` in metres. A length needs a `frequency`
    in hertz. `voltage` is the peak in volts. All is checked at once, and computed when first used.

    In place of the sizes, give a `wire`. Several wires at one frequency may differ in their radius,
    gap, length and feed. The surface is by default the total for a wire, and otherwise the outer.
    """

    def __init__(
        self,
        *,
        frequency: ArrayLike | None = None,
        radius: ArrayLike | None = None,
        gap: ArrayLike | None = None,
        ka: ArrayLike | None = None,
        kg: ArrayLike | None = None,
        wire: Wire | Sequence[Wire] | None = None,
        surface: SurfaceName | None = None,
        voltage: float = 1.0,
    ) -> None:
        named = {"frequency": frequency, "radius": radius, "gap": gap, "ka": ka, "kg": kg}
        self.given = {name: real_array(name, x) for name, x in named.items() if x is not None}
        self.wires = () if wire is None else self._take(wire)
        """Empty for the plain endless tube, which needs only ka and kg."""
        if surface is None:
            surface = "outer" if wire is None else "total"
        self.shape = common_shape(**self.given) or (1,)
        one_of("surface", surface, SURFACES)
        self.surface: SurfaceName = surface
        self.voltage = check_voltage(voltage)
        self.ka = check_ka(self._electrical_size("ka", "radius"))
        self.kg = check_kg(self._electrical_size("kg", "gap"))
        if frequency is not None:
            real_array("frequency", frequency, FREQUENCY_MIN, FREQUENCY_MAX, "Hz")
        for each in self.wires:
            check_frequencies(each, self.given["frequency"])

    @cached_property
    def admittance(self) -> Complexes:
        """G + jB in siemens."""
        return self._admittance(self.surface)

    @cached_property
    def total_admittance(self) -> Complexes:
        """What a generator or a receiver sees, whichever surface was asked for."""
        return self.admittance if self.surface == "total" else self._admittance("total")

    @property
    def impedance(self) -> Complexes:
        """R + jX in ohms."""
        return np.asarray(1 / self.admittance)

    @property
    def radiated_power(self) -> Floats:
        """The mean power in watts that leaves the outer surface."""
        if self.wires:
            siemens = self.efficiency * self._conductance("total")
        else:
            siemens = self._conductance("outer")
        return np.asarray(mean_power(siemens, self.voltage))

    @cached_property
    def efficiency(self) -> Floats:
        """The radiated power over the input power."""
        if not self.wires:
            return self._conductance("outer") / self._conductance("total")
        frequency = self.given["frequency"]
        return np.reshape([wire.efficiency(frequency) for wire in self.wires], self.shape)

    def swr(self, reference: float = 50.0) -> Floats:
        """The standing-wave ratio on a line of `reference` ohms."""
        return standing_wave_ratio(self.admittance, reference)

    def wires_in_metres(self) -> tuple[Wire, ...]:
        """`wires`, or else the plain tube, if it was given as one radius and one gap."""
        return self.wires or (Wire(float(self.given["radius"]), gap=float(self.given["gap"])),)

    def quantities(self) -> dict[str, Floats]:
        """The sizes and the frequency, under their names in an exported file."""
        physical = {name + _UNITS[name]: x for name, x in self.given.items() if name in _UNITS}
        return physical | {"ka": self.ka, "kg": self.kg}

    def inputs(self) -> dict[str, object]:
        """What stays fixed, as the `name = value` lines of an exported file."""
        fixed = {name: float(x) for name, x in self.quantities().items() if not x.ndim}
        lines = wire_inputs(self.wires[0]) if self.wires else {}
        others = {name: value for name, value in lines.items() if name not in self.quantities()}
        return {**fixed, **others, "surface": self.surface}

    def _take(self, wire: Wire | Sequence[Wire]) -> tuple[Wire, ...]:
        """Add the sizes of each wire to what is given, and return those that must be solved."""
        if set(self.given) != {"frequency"}:
            raise InputError("a wire needs a frequency, and takes no other size")
        if isinstance(wire, Wire) and wire.is_plain:
            self.given |= {"radius": np.array(wire.radius), "gap": np.array(wire.gap)}
            return ()
        if not isinstance(wire, Wire) and self.given["frequency"].ndim:
            raise InputError("several wires need a single frequency")
        wires = (wire,) if isinstance(wire, Wire) else tuple(wire)
        for name in ("radius", "gap", "length", "feed"):
            sizes = np.array([getattr(each, name) for each in wires])
            self.given[name] = sizes.reshape(()) if isinstance(wire, Wire) else sizes
        return wires

    def _admittance(self, surface: SurfaceName) -> Complexes:
        if not self.wires:
            return np.broadcast_to(admittance(self.ka, self.kg, surface=surface), self.shape)
        frequency = self.given["frequency"]
        each = [wire.admittance(frequency, surface=surface) for wire in self.wires]
        return np.reshape(each, self.shape)

    def _conductance(self, surface: SurfaceName) -> Floats:
        return (self.admittance if surface == self.surface else self._admittance(surface)).real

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
