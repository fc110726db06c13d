"""A plane wave that is incident on a wire."""

import math
from dataclasses import dataclass

from ..checks import real_array, single


@dataclass(frozen=True)
class PlaneWave:
    """A wave of 1 V/m that arrives from the direction `theta`, in radians from the +z axis.

    Its electric field lies in the plane of the wire, and on the axis E_z = sinθ·exp(jkz·cosθ).
    NEC's `EX 1` has the other sign. Over a ground its reflection is added. The generator is off,
    so the gap is a short, and a `Load` in the gap's place is the receiver.

    >>> from infinite_antenna import Wire
    >>> broadside = PlaneWave(math.pi / 2)
    >>> print(f"{1e3 * abs(Wire(0.001, 1.0).current(143e6, 0.0, source=broadside)):.2f} mA")
    9.21 mA
    """

    theta: float

    def __post_init__(self) -> None:
        angle = real_array(
            "a plane wave's theta", self.theta, 0.0, math.pi * (1 + 1e-12), "radians"
        )
        object.__setattr__(self, "theta", min(single("a plane wave's theta", angle), math.pi))
