"""Antennas given by their size in metres."""

from infinite_antenna.model.antenna import Antenna
from infinite_antenna.parsing.sizes import electrical_size


def sized(frequency, radius, *, gap=0.0, **feed):
    ka, kg = (electrical_size(*size, frequency) for size in (("radius", radius), ("gap", gap)))
    return Antenna(ka, frequency, kg=kg, **feed)


PROBE_IN_WATER = "length=5cm&ground=on&coax=SMA&insulation=2mm:PTFE&medium=seawater"
"""The settings of a link with insulation, a medium and a coaxial line."""
