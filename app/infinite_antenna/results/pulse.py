"""The current against time, as CSV."""

import numpy as np
from numpy.typing import ArrayLike

from ..model.antenna import check_voltage
from ..model.excitation import Excitation
from ..numerics.checks import common_shape, real_array
from ..numerics.pulses.response import pulse_response
from ..numerics.pulses.step import front_time
from ..numerics.pulses.waveforms import Pulse
from .table import Table


def pulse_csv(
    radius: float, z: ArrayLike, t: ArrayLike, pulse: Pulse, *, voltage: float = 1.0
) -> str:
    """The outer current and the voltage, a row for each pair of `z` and `t`, which broadcast.

    `radius` and `z` are in metres, `t` in seconds, and `voltage` is the pulse's peak in volts.
    """
    return pulse_table(radius, z, t, pulse, voltage=voltage).csv()


def pulse_table(
    radius: float,
    z: ArrayLike,
    t: ArrayLike,
    pulse: Pulse,
    *,
    voltage: float = 1.0,
    delay: float = 0.0,
) -> Table:
    """The table of `pulse_csv`, for a pulse that may come `delay` seconds late."""
    voltage, z, t = check_voltage(voltage), real_array("z", z), real_array("t", t)
    shape = common_shape(z=z, t=t)
    z, t = np.broadcast_to(z, shape).ravel(), np.broadcast_to(t, shape).ravel()
    with np.errstate(over="ignore"):  # A step's current is unbounded at the front.
        amperes = voltage * pulse_response(radius, z, t - delay, pulse)
    excitation = Excitation(pulse, voltage, delay=delay)
    inputs = {"radius_m": radius, "gap_m": 0.0, "surface": "outer", **excitation.inputs()}
    columns = {
        "z_m": z,
        "t_s": t,
        "current_A": amperes,
        "feed_voltage_V": excitation.at(t),
        "delayed_voltage_V": excitation.at(t - front_time(z)),
    }
    return Table("Pulse on an infinite cylindrical antenna", inputs, columns)
