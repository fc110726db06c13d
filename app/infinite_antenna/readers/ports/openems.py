"""The two files of an openEMS port, which record its voltage and its current.

Each has four lines of header, and then the time and the value. Only every so many steps has a
row, and the current's times are half a step later than the voltage's.
"""

import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...model.findings import Finding
from ...numerics.checks import Floats, InputError
from ..findings import in_file
from ..reading import File
from ..records.record import Record, checked_record
from ..records.table import TimeTable
from ..records.wire import GridCell, StatedModel
from ..table.cells import uncommented
from .port import Port

_TITLE = re.compile(r"(time|frequency)-domain\W+(.{1,80}?)\W+by\W+openEMS")
_CLOCK = re.compile(r"@.*?(\d\d):(\d\d):(\d\d)")
_NUMBER = r"[-+]?[\d.]+(?:[eE][-+]?\d+)?"
_CORNER = (
    rf"-coordinates:\W*?\(({_NUMBER})\W+?({_NUMBER})\W+?({_NUMBER})\)"
    r"(?:.*?\[(\d{1,9})\W+(\d{1,9})\W+(\d{1,9})\])?"
)
SHORT_NAMES = {"voltage": "ut", "current": "it"}


class ProbeBox(NamedTuple):
    """Where a probe is: the line of a voltage, or the loop of a current."""

    low: Floats
    high: Floats
    cells: Floats | None
    """How many cells it spans along each axis."""


@dataclass(frozen=True, eq=False)
class OpenemsProbe:
    """One of a port's two files."""

    file: File
    quantity: str
    """ "voltage" or "current"."""
    lines: int
    box: ProbeBox | None
    clock: int | None
    """The second of the day at which its run began."""

    @property
    def other_quantity(self) -> str:
        return "current" if self.quantity == "voltage" else "voltage"

    @property
    def other_name(self) -> str | None:
        """What openEMS calls the other file of the pair, if this one has kept such a name."""
        own, other = SHORT_NAMES[self.quantity], SHORT_NAMES[self.other_quantity]
        name, count = re.subn(rf"(?:(?<=port)|(?<![a-z])){own}(?![a-z])", other, self.file.name)
        return name if count else None


def probe_of(file: File) -> OpenemsProbe | None:
    """Read the file's header, if it is one of openEMS's."""
    head = "\n".join(map(uncommented, file.text[:4000].split("\n")[:12]))
    title = _TITLE.search(head)
    if title is None:
        return None
    quantity = next((name for name in SHORT_NAMES if title[2].startswith(name)), None)
    if title[1] == "frequency" or quantity is None or "mode" in title[2]:
        raise InputError(
            "this file of openEMS is not a lumped port's record against time; give the port's "
            "two files, such as port_ut_1 and port_it_1"
        )
    clock = _CLOCK.search(head)
    seconds = 3600 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3]) if clock else None
    return OpenemsProbe(file, quantity, file.text.count("\n"), _box(head), seconds)


def _box(head: str) -> ProbeBox | None:
    start, stop = (re.search(end + _CORNER, head) for end in ("start", "stop"))
    if not (start and stop):
        return None
    try:
        corners = np.array([start.groups("nan"), stop.groups("nan")], float)
    except ValueError:
        return None
    low, high = corners.min(axis=0), corners.max(axis=0)
    if not np.abs(corners[:, :3]).max() < 1e9:
        return None
    return ProbeBox(low[:3], high[:3], None if np.isnan(low[3]) else high[3:] - low[3:])


def openems_port(voltage: OpenemsProbe, current: OpenemsProbe) -> Port:
    (volts, first_warnings), (amperes, second_warnings) = _record(voltage), _record(current)
    if not math.isclose(volts.usual_step, amperes.usual_step, rel_tol=0.02):
        raise InputError(
            "the voltage and the current have different time steps, so they are of different "
            "runs, or one has been thinned; give the two whole files of one run"
        )
    line, loop = voltage.box, current.box
    gap, cell = None, None
    if line is not None and np.count_nonzero(line.high > line.low) == 1:
        axis = int((line.high - line.low).argmax())
        gap = _rounded(line.high[axis] - line.low[axis])
        if line.cells is not None and line.cells[axis]:
            cell = GridCell(gap / float(line.cells[axis]), _cell_around_edge(loop, axis), True)
    return Port(
        volts,
        amperes,
        program="openEMS",
        stated=StatedModel(cell, {"gap": gap} if gap else {}),
        findings=first_warnings + second_warnings,
    )


def _record(probe: OpenemsProbe) -> tuple[Record, tuple[Finding, ...]]:
    """Read a probe's samples. Its warnings and refusals name the file."""
    unit = "V" if probe.quantity == "voltage" else "A"
    name = probe.file.name or f"the {probe.quantity}"
    # A run that is stopped may leave half a row, which could pass for a number.
    *lines, last = probe.file.text.split("\n")
    if len(lines) > 1 and len(last) >= max(map(len, lines[-20:])):
        lines.append(last)
    try:
        table = TimeTable(lines, f"time s, {probe.quantity} {unit}")
        found = table.read([table.only(probe.quantity)])
        record = checked_record(probe.quantity, found.t[0], found.values[0], found.lines)
    except InputError as error:
        raise InputError(f"in {name}, {error}") from None
    return record, in_file(name, found.findings)


def _cell_around_edge(loop: ProbeBox | None, axis: int) -> tuple[float, float] | None:
    """Find the cell's sides across the wire, if the current's loop is one cell each way."""
    if loop is None or loop.cells is None or (np.delete(loop.cells, axis) != 1).any():
        return None
    first, second = map(_rounded, np.delete(loop.high - loop.low, axis))
    return (first, second) if first and second else None


def _rounded(length: float) -> float:
    """Round a length to the header's six digits."""
    return float(f"{length:.6g}")
