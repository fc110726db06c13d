"""The power that an antenna takes, and where it goes."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..model.antenna import Antenna
from ..numerics.checks import Floats, InputError, positive_array
from ..numerics.constants import SPEED_OF_LIGHT, Z0


def wire_frequency(antenna: Antenna) -> float:
    """The frequency for `antenna.wire`, which has a wavelength of 1 m if none was given."""
    return SPEED_OF_LIGHT if antenna.frequency is None else antenna.frequency


def input_conductance(antenna: Antenna) -> float:
    """G in siemens for the total current, which is finite for a delta gap too."""
    wire, frequency = antenna.wire, wire_frequency(antenna)
    if wire.gap == 0:
        return float(wire.current(frequency, wire.feed).real)
    return float(wire.admittance(frequency).real)


def input_power(antenna: Antenna) -> float:
    """The mean power ½·G·V² that the generator gives, in watts."""
    return input_conductance(antenna) * antenna.voltage**2 / 2


def voltage_for_power(antenna: Antenna, watts: float) -> float:
    """The peak feed voltage at which the antenna takes a mean power of `watts`."""
    watts = float(positive_array("power", watts, "W"))
    conductance = input_conductance(antenna)
    if conductance <= 0:
        raise InputError("this antenna takes no power, so give its voltage instead")
    return math.sqrt(2 * watts / conductance)


def gain_dbi(antenna: Antenna, theta: ArrayLike) -> Floats:
    """The power per solid angle, |r·E|²/2Z0, in decibels above the input power over 4π."""
    isotropic = math.sqrt(Z0 * input_conductance(antenna) / (4 * math.pi))
    return decibels(antenna.wire.far_field(wire_frequency(antenna), theta) / isotropic)


def decibels(amplitude: ArrayLike) -> Floats:
    """20·log10|amplitude|, which is −∞ in a null."""
    with np.errstate(divide="ignore"):
        return np.asarray(20 * np.log10(np.abs(amplitude)))
