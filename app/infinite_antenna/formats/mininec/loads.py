"""A MININEC model's loads. pymininec prints a wire's own loss as a load on every pulse."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...numerics.checks import InputError
from ...numerics.wire import Load
from ...numerics.wire.circuits import Circuit
from ...numerics.wire.limits import MAX_LOADS
from ..line import Gap
from ..skin import skin_conductivity
from ..solution import ALONG_ITS_LENGTH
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


Impedance = complex | Circuit | Rational


def read_loads(
    text: str, gaps: list[Gap], radius: float, frequency: float
) -> tuple[float, tuple[Load, ...]]:
    """The conductivity and the lumped loads, given the gap of each pulse.

    `frequency` is that at which the loads were printed.
    """
    entries = _entries(text, len(gaps))
    conductivity = math.inf
    if len({pulse for pulse, _ in entries}) == len(gaps) > 3:
        conductivity, entries = _without_loss(entries, gaps, radius, frequency)
    if len(entries) > MAX_LOADS:
        raise InputError(ALONG_ITS_LENGTH)
    loads = (Load(gaps[pulse].z, value, gaps[pulse].width) for pulse, value in entries)
    return conductivity, tuple(loads)


def _entries(text: str, pulses: int) -> list[tuple[int, Impedance]]:
    entries: list[tuple[int, Impedance]] = []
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
    """A series circuit where the polynomials describe one, since exports can record that."""
    above, below = (*numerator, 0.0, 0.0), (*denominator, 0.0, 0.0)
    if min(above + below) >= 0:
        if below[0] and not any(below[1:] + above[2:]):
            return Circuit(above[0] / below[0], 1e-6 * above[1] / below[0])
        if below[1] and above[0] and not any(below[:1] + below[2:] + above[3:]):
            capacitance = 1e-6 * below[1] / above[0]
            return Circuit(above[1] / below[1], 1e-6 * above[2] / below[1], capacitance)
    return Rational(numerator, denominator)


def _without_loss(
    entries: list[tuple[int, Impedance]], gaps: list[Gap], radius: float, frequency: float
) -> tuple[float, list[tuple[int, Impedance]]]:
    """The conductivity whose skin effect loads every pulse, and the loads that are left."""
    per_metre = {
        index: value / gaps[pulse].width
        for index, (pulse, value) in enumerate(entries)
        if isinstance(value, complex)
    }
    if not per_metre:
        raise InputError(ALONG_ITS_LENGTH)
    usual = sorted(per_metre.values(), key=abs)[len(per_metre) // 2]
    conductivity = skin_conductivity(usual, radius, frequency)
    # pymininec gives the pulse at a ground its image's share too.
    loss = [
        index for index, value in per_metre.items() if abs(value - 1.5 * usual) < 0.52 * abs(usual)
    ]
    if conductivity is None or len(loss) != len(gaps):
        raise InputError(ALONG_ITS_LENGTH)
    lumped = sorted(set(range(len(entries))) - set(loss))
    return conductivity, [entries[index] for index in lumped]
