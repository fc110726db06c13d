"""A MININEC model's loads. pymininec prints a wire's own loss as a load on every pulse."""

import math
import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...numerics.checks import InputError
from ...numerics.wire import Load
from ...numerics.wire.circuits import Circuit
from ...numerics.wire.limits import MAX_LOADS
from ..printout import skin_conductivity
from ..segments import SegmentGap
from ..solution import DISTRIBUTED_LOAD, INSULATED
from .printout import numbers, unreadable


@dataclass(frozen=True)
class Rational:
    """An impedance as two polynomials in s = jω, with ω in radians per microsecond."""

    numerator: tuple[float, ...]
    denominator: tuple[float, ...]

    def __call__(self, frequency: float) -> complex:
        s = 2e-6j * math.pi * frequency
        with np.errstate(all="ignore"):
            above, below = (np.polyval(x[::-1], s) for x in (self.numerator, self.denominator))
            return complex(above / below)


LoadImpedance = complex | Circuit | Rational
LoadEntry = tuple[int, LoadImpedance]
"""A load and its pulse, counted from 0."""

_THICKEST_COAT = 1e-6  # In H/m. A coat of radius b adds (1 − 1/εr)·ln(b/a) times 0.2 µH/m.


def read_loads(
    entries: list[LoadEntry], gaps: list[SegmentGap], radius: float, frequency: float
) -> tuple[float, tuple[Load, ...]]:
    """Find the conductivity and the lumped loads, given the gap of each pulse.

    `frequency` is that at which the loads were printed.
    """
    conductivity = math.inf
    if len({pulse for pulse, _ in entries}) == len(gaps) > 3:
        conductivity, entries = _without_loss(entries, gaps, radius, frequency)
    if len(entries) > MAX_LOADS:
        raise InputError(DISTRIBUTED_LOAD)
    loads = (Load(gaps[pulse].z, value, gaps[pulse].width) for pulse, value in entries)
    return conductivity, tuple(loads)


def check_bare(
    entries: list[LoadEntry], gaps: list[SegmentGap], wires: list[list[int]], frequency: float
) -> None:
    """Refuse insulation, which pymininec prints as a small inductance on each pulse of a wire.

    It thickens that wire too, and does not print the radius that it then uses.
    """
    most = 2 * math.pi * frequency * _THICKEST_COAT
    coated = {
        pulse
        for pulse, value in entries
        if isinstance(value, complex)
        and not value.real
        and 0 < value.imag < most * gaps[pulse].width
    }
    for number, pulses in enumerate(wires, 1):
        if pulses and coated.issuperset(pulses):
            raise InputError(f"by the small inductance on each pulse of wire {number}, {INSULATED}")


def load_entries(text: str, pulses: int) -> list[LoadEntry]:
    entries: list[LoadEntry] = []
    for block in re.split(r"(?=PULSE NO\.)", text)[1:]:
        rows = [numbers(line.partition(":")[2]) for line in block.split("\n") if ":" in line]
        if not (rows and rows[0] and 1 <= rows[0][0] <= pulses):
            raise unreadable(block, "loads")
        pulse, *values = rows[0]
        if "RESISTANCE" in block and len(values) == 2:
            entries.append((int(pulse) - 1, complex(*values)))
        elif values == [len(rows) - 2] and rows[1:] and all(len(row) == 2 for row in rows[1:]):
            numerator, denominator = zip(*rows[1:], strict=True)
            entries.append((int(pulse) - 1, _circuit(numerator, denominator)))
        else:
            raise unreadable(block, "loads")
    return entries


def _circuit(numerator: tuple[float, ...], denominator: tuple[float, ...]) -> Circuit | Rational:
    """Convert the polynomials to a series `Circuit` if possible, since exports can record that."""
    above, below = (*numerator, 0.0, 0.0), (*denominator, 0.0, 0.0)
    if min(above + below) >= 0:
        if below[0] and not any(below[1:] + above[2:]):
            return Circuit(above[0] / below[0], 1e-6 * above[1] / below[0])
        if below[1] and above[0] and not any(below[:1] + below[2:] + above[3:]):
            capacitance = 1e-6 * below[1] / above[0]
            return Circuit(above[1] / below[1], 1e-6 * above[2] / below[1], capacitance)
    return Rational(numerator, denominator)


def _without_loss(
    entries: list[LoadEntry], gaps: list[SegmentGap], radius: float, frequency: float
) -> tuple[float, list[LoadEntry]]:
    """Separate the conductivity whose skin effect loads every pulse from the other loads."""
    per_metre = {
        index: value / gaps[pulse].width
        for index, (pulse, value) in enumerate(entries)
        if isinstance(value, complex) and value.real > 0 and value.imag > 0
    }
    # The loss is the commonest of them, unless a lumped load is on every pulse too.
    commonest = Counter(complex(f"{value:.3g}") for value in per_metre.values()).most_common(3)
    for rough, _ in commonest:
        usual = min(per_metre.values(), key=lambda value: abs(value - rough))
        loss: dict[int, tuple[float, int]] = {}
        for index, value in per_metre.items():
            # pymininec gives the pulse at a ground its image's share too.
            misfit = min(abs(value / usual - 1), abs(value / usual - 2)), index
            if misfit[0] < 0.02:
                pulse = entries[index][0]
                loss[pulse] = min(misfit, loss.get(pulse, misfit))
        if len(loss) == len(gaps) and (metal := skin_conductivity(usual, radius, frequency)):
            taken = {index for _, index in loss.values()}
            return metal, [entry for index, entry in enumerate(entries) if index not in taken]
    return math.inf, entries
