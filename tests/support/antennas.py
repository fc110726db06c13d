"""Antennas given by their size in metres."""

from infinite_antenna.formats.sizes import electrical_size
from infinite_antenna.numerics.antenna import Antenna


def sized(frequency, radius, *, gap=0.0, **feed):
    ka, kg = (electrical_size(*size, frequency) for size in (("radius", radius), ("gap", gap)))
    return Antenna(ka, frequency, kg=kg, **feed)
