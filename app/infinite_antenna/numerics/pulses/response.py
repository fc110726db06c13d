"""The outer current that a voltage pulse drives through a delta gap."""

import reprlib
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from ...quantities.formatting import in_metres
from ..blocks import by_rows, has_long_rows
from ..checks import Floats, InputError, Scalar, real_array
from ..constants import SPEED_OF_LIGHT
from ..interpolation import LogPieces, joined
from .convolution import convolution
from .step import LARGEST, behind_front, check_place_and_time, lag_behind, step_response
from .waveforms import Pulse, SmoothPulse, Step


@overload
def pulse_response(radius: Scalar, z: Scalar, t: Scalar, pulse: Pulse) -> np.float64: ...
@overload
def pulse_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike, pulse: Pulse) -> Floats: ...
def pulse_response(radius: ArrayLike, z: ArrayLike, t: ArrayLike, pulse: Pulse) -> Any:
    """The outer current in amperes, when `pulse` with its peak of 1 V drives a delta gap.

    `radius` and the position `z` are in metres and `t` is in seconds. The current is the
    convolution of `step_response` with dV/dt, and is zero up to t = |z|/c.

    A delta gap has infinite capacitance, so at z = 0 the current is infinite whenever the voltage
    is changing. Only a `Step` is accepted there.

    >>> from infinite_antenna import Gaussian
    >>> print(f"{1e3 * pulse_response(0.005, 3.0, 14e-9, Gaussian(1e-9)):.3f} mA")
    1.559 mA
    """
    check_pulse(pulse, z)
    if isinstance(pulse, Step):
        return step_response(radius, z, t)
    radius, z, t = check_place_and_time(radius, z, t)
    if has_long_rows(t, radius, z):
        return by_rows(partial(_at_many_times, pulse), t, radius, z)
    return behind_front(partial(convolution, pulse), radius, z, t)[()]


def check_pulse(pulse: object, z: ArrayLike) -> None:
    """Refuse what is not a pulse, and a position at which its current is infinite."""
    if not isinstance(pulse, Pulse):
        raise TypeError(
            "pulse must be Step(), Gaussian(width) or DoubleExponential(rise, decay);"
            f" got {reprlib.repr(pulse)}"
        )
    nearest = np.abs(real_array("z", z)).min(initial=1.0)
    if nearest < 1 / LARGEST and not isinstance(pulse, Step):
        raise InputError(
            "z must be away from 0 for a smooth pulse, which drives an infinite current into the"
            f" capacitance of a delta gap; got {in_metres(nearest)}"
        )


def _at_many_times(pulse: SmoothPulse, t: Floats, radius: float, z: float) -> Floats:
    """The current at one place, from a table in log(ct − |z|) if that saves work.

    The pieces are narrow while the pulse passes, where a Gaussian turns quickly, and wide before
    and after. Each has an error in proportion to the current on that piece.
    """
    a, distance = np.array(radius), np.array(abs(z))
    direct = partial(convolution, pulse, a, distance)
    with np.errstate(under="ignore"):
        least, most = lag_behind(distance, np.array([t.min(), t.max()]))
    scale = SPEED_OF_LIGHT * pulse._knots()[1]
    low = max(least, 1e-12 * scale)
    joins = np.clip([low, scale / 2, 10 * scale, np.inf], low, 2 * max(most, low)).tolist()
    sections = [
        LogPieces(start, end, width, degree=15)
        for (start, end), width in zip(pairwise(joins), (1 / 2, 1 / 12, 1 / 2), strict=True)
    ]
    current: Callable[[Floats], Floats] = direct
    if t.size >= 2 * sum(pieces.size for pieces in sections):
        current = joined([direct, *(pieces.fit(direct) for pieces in sections)], joins[:-1])
    return behind_front(lambda _a, _z, lag: current(lag), a, distance, t)
