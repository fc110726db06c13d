"""Antennas given by their size in metres."""

from infinite_antenna.model.antenna import Antenna
from infinite_antenna.parsing.sizes import electrical_size


def sized(frequency, radius, *, gap=0.0, **feed):
    ka, kg = (electrical_size(*size, frequency) for size in (("radius", radius), ("gap", gap)))
    return Antenna(ka, frequency, kg=kg, **feed)
