"""The frequencies at which a port's records give its impedance."""

import math
from typing import NamedTuple

import numpy as np

from ...numerics.checks import Floats, InputError
from ...numerics.constants import SPEED_OF_LIGHT
from ...quantities.formatting import format_quantity
from .port import Port

SWEEP_DB = 20
"""A sweep keeps to where the drive is within this of its peak, as openEMS's f0 ± fc does."""
LIMIT_DB = 40
"""A chosen frequency may be this far down. Beyond it, noise takes over."""
CELLS_IN_A_WAVELENGTH = 10
"""The fewest with which a mesh is expected to work."""

_SCANNED = 200
_FEWEST_POINTS = 80


class UsableBand(NamedTuple):
    """A range of frequencies, in hertz."""

    low: float
    high: float

    def __str__(self) -> str:
        low, high = (format_quantity(end, "frequency") for end in self)
        return f"{low} to {high}"

    def has(self, frequency: float) -> bool:
        """Check a frequency, with enough slack for an end that is typed as it is shown."""
        return 0.995 * self.low <= frequency <= 1.005 * self.high


class DrivenBands(NamedTuple):
    frequencies: Floats
    """Those of the sweep."""
    limits: UsableBand
    """Of a frequency that the user chooses."""
    is_cut_by_the_mesh: bool
    """Whether the sweep ends because the cells are too large, and not the drive too weak."""

    @property
    def sweep(self) -> UsableBand:
        return UsableBand(float(self.frequencies[0]), float(self.frequencies[-1]))


def driven_bands(port: Port) -> DrivenBands:
    """Find the frequencies at which the drive is strong enough to give an impedance."""
    step = max(port.voltage.step, port.current.step)
    finest = math.inf
    if cell := port.stated.cell:
        largest = max([cell.along, *(cell.across or ())])
        finest = SPEED_OF_LIGHT / (CELLS_IN_A_WAVELENGTH * largest)
    # The rms frequency sets the scale of the search, and a second scan resolves a narrow drive.
    top = min(10 * port.voltage.rms_frequency, 0.4 / step, finest)
    start, stop = port.span
    bottom = 0.25 / (stop - start)
    if top < 4 * bottom:
        raise InputError(
            f"the record lasts {format_quantity(stop - start, 'time')}, which is less than a "
            "period of its drive; run the solver until the wire has stopped ringing"
        )
    scan = np.linspace(bottom, top, _SCANNED)
    first, last = _lobe(port.drive(scan), LIMIT_DB)
    scan = np.linspace(scan[max(first - 1, 0)], scan[min(last + 1, _SCANNED - 1)], _SCANNED)

    drive, current = port.drive(scan), np.abs(port.current.spectrum(scan))
    first, last = _lobe(drive, SWEEP_DB)
    # However strong the drive, at low frequencies a wire draws too little current to measure.
    flowing = np.flatnonzero(current >= _down(current[first : last + 1].max(), SWEEP_DB))
    first = max(first, int(flowing[0]))
    if first >= last:
        raise InputError("the drive has no band of frequencies; give a record of a pulse")
    sweep = _round_frequencies(float(scan[first]), float(scan[last]))
    limits = UsableBand(*(float(scan[end]) for end in _lobe(drive, LIMIT_DB)))
    return DrivenBands(sweep, limits, bool(scan[last] == finest))


def _round_frequencies(low: float, high: float) -> Floats:
    """Choose 80 to 200 round, evenly spaced frequencies in this range."""
    most = (high - low) / _FEWEST_POINTS
    decade = 10.0 ** math.floor(math.log10(most))
    step = decade * max(digit for digit in (1, 2, 5) if digit * decade <= most * 1.001)
    multiples = np.arange(math.ceil(low / step), math.floor(high / step) + 1)
    return np.asarray(step * multiples, float)


def _down(level: float, decibels: float) -> float:
    return float(level * 10 ** (-decibels / 20))


def _lobe(size: Floats, decibels: float) -> tuple[int, int]:
    """Find the first and last index of the main lobe, which is within `decibels` of the peak."""
    peak = int(size.argmax())
    weak = np.flatnonzero(size < _down(size[peak], decibels))
    first = weak[weak < peak].max(initial=-1) + 1
    return int(first), int(weak[weak > peak].min(initial=len(size)) - 1)
