"""A lumped load on a wire."""

import cmath
import numbers
import reprlib
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...quantities.formatting import in_hertz, in_metres
from ..checks import InputError, positive_array, real_array, single


@dataclass(frozen=True)
class Load:
    """An impedance in series with the wire: a gap whose voltage is −Z times its mean current.

    Args:
        z: The position of its middle, in metres.
        impedance: In ohms, with a resistance of 0 or more. Or a function that is given one
            frequency in hertz, and returns that. For a pulse that frequency is complex.
        width: The length of wire that it takes up, in metres. It must be above 0, since the
            capacitance of a gap with no width would short the load.

    >>> import math
    >>> coil = Load(z=5.0, impedance=lambda f: 4 + 2j * math.pi * f * 30e-6, width=0.5)
    >>> print(f"{coil.impedance(3.6e6):.0f}")
    4+679j
    """

    z: float
    impedance: complex | Callable[[Any], complex]
    width: float

    def __post_init__(self) -> None:
        z, width = (
            real_array("a load's z", self.z),
            positive_array("a load's width", self.width, "m"),
        )
        object.__setattr__(self, "z", single("a load's z", z))
        object.__setattr__(self, "width", single("a load's width", width))
        if not callable(self.impedance):
            object.__setattr__(self, "impedance", _passive(self.impedance, self.z))


def impedance_at(load: Load, frequency: complex) -> complex:
    """The load's impedance in ohms, at a frequency in hertz, which is complex for a pulse."""
    if callable(load.impedance):
        return _passive(load.impedance(frequency), load.z, frequency.real)
    return load.impedance


def _passive(value: object, z: float, frequency: float | None = None) -> complex:
    def refusal(wanted: str, got: str) -> str:
        when = "" if frequency is None else f" at {in_hertz(frequency)}"
        return f"the impedance of the load at z = {in_metres(z)} must be {wanted}; got {got}{when}"

    if isinstance(value, np.ndarray) and not value.ndim:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Complex):
        raise TypeError(refusal("a number of ohms", reprlib.repr(value)))
    ohms = complex(value)
    if not cmath.isfinite(ohms) or ohms.real < 0:
        raise InputError(refusal("finite, with a resistance of 0 ohm or more", f"{ohms:g}"))
    return ohms
