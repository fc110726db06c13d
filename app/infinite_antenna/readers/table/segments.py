"""xnec2c's CSV of currents: a row for each segment at each frequency, with the segment's ends."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...numerics.checks import InputError
from ...numerics.wire import Wire
from ...quantities.formatting import format_quantity
from ..line import Line, line_between
from ..samples import Inputs
from ..solution import ROUND_SPEED_OF_LIGHT, SolverResult
from .columns import Column, Layout, Rank
from .drive import in_a_wave, read_drive
from .on_a_wire import impedance_at_feed
from .rows import Rows
from .stated import Settings

_ROLES = ("mhz", "current_real", "current_imag", "x1", "y1", "z1", "x2", "y2", "z2")
_SHORT_NAMES = {"cur_real": "current_real", "cur_imag": "current_imag"}
_ROUNDING = 1e-5  # Of the largest coordinate: xnec2c writes 17 digits, but a spreadsheet fewer.


def _column(place: int, title: str) -> Column | None:
    name = "_".join(title.lower().split())
    role = _SHORT_NAMES.get(name, name)
    return Column(place, title, role, None, Rank(0, 0, True)) if role in _ROLES else None


def _is_header(columns: Sequence[Column]) -> bool:
    return sorted(column.role for column in columns) == sorted(_ROLES)


def _choose(columns: Sequence[Column]) -> list[Column]:
    return sorted(columns, key=lambda column: _ROLES.index(column.role))


SEGMENTS = Layout(_column, _is_header, _choose)


def segment_frequencies(rows: Rows) -> tuple[float, ...]:
    """In hertz."""
    rows.require(0, (rows.values[0] > 0) & (rows.values[0] < 1e12), "a frequency above 0")
    return tuple(_hertz(megahertz) for megahertz in dict.fromkeys(rows.values[0].tolist()))


def segment_solutions(rows: Rows, inputs: Inputs, warnings: list[str]) -> list[SolverResult]:
    """The file has the wire's length. The rest of the wire is the user's to give."""
    for place, values in enumerate(rows.values):
        rows.require(place, np.abs(values) < 1e30, "finite")
    frequencies = inputs.chosen(segment_frequencies(rows))
    radius = inputs.radius_at(frequencies)
    members: dict[float, list[int]] = {}
    for row, megahertz in enumerate(rows.values[0].tolist()):
        members.setdefault(megahertz, []).append(row)
    by_frequency = {_hertz(megahertz): found for megahertz, found in members.items()}
    ends = np.column_stack(rows.values[3:])
    first = by_frequency[frequencies[0]]
    line = line_between(ends[first, :3], ends[first, 3:], _ROUNDING * np.abs(ends).max())
    if radius is None:
        raise InputError("xnec2c's table does not say how thick the wire is; give the radius")
    if inputs.ground and not line.stands:
        raise InputError("a wire on a ground must rise straight up from z = 0, and this does not")
    if inputs.length is not None and abs(inputs.length / line.extent - 1) > 1e-3:
        length = format_quantity(line.extent, "length")
        raise InputError(f"xnec2c's table gives the wire's length, {length}; leave the length out")

    line = line.placed(0, bool(inputs.ground))
    fed = int(np.abs(line.centre - (inputs.feed or 0.0)).argmin())
    model = _model(line, fed, radius, inputs)
    order = np.argsort(line.centre)
    currents = rows.values[1] + 1j * rows.values[2]
    solutions = []
    for frequency in sorted(frequencies):
        found = by_frequency[frequency]
        if not np.array_equal(ends[found], ends[first]):
            raise InputError(
                f"line {rows.lines[found[0]]}: the segments at this frequency are not those at "
                "the first; the file may be cut short"
            )
        current = (line.sense[fed] * line.sense * currents[found])[order]
        probe, impedance = impedance_at_feed(model.wire, line.centre[order], current, model.voltage)
        solution = replace(
            model,
            frequency=frequency,
            z=line.centre[order],
            current=current,
            impedance=impedance,
            probe=probe,
            warnings=(*warnings, *rows.warnings),
        )
        if inputs.incidence is not None:
            solution = in_a_wave(solution, inputs.incidence, float(line.origin @ line.axis))
        solutions.append(solution)
    return solutions


def _model(line: Line, fed: int, radius: float, inputs: Inputs) -> SolverResult:
    """All that the frequencies share."""
    gap = line.on_segment(fed)
    arguments: dict[str, Any] = {"gap": gap.width, "feed": gap.z, **inputs.wire}
    arguments["length"] = line.extent
    if inputs.gap is None:
        arguments["feed"] = gap.z
    elif inputs.ground and inputs.feed is None:
        del arguments["feed"]
    voltage, incidence = read_drive(Settings(), inputs)
    note = (
        f"The file does not give the source, which is taken as "
        f"{format_quantity(abs(voltage), 'voltage')} on segment {fed + 1}."
    )
    if incidence is not None:
        axis = "the zenith" if inputs.ground else "the way that the first segment points"
        note = f"The incidence is measured from {axis}."
    assumed = {"feed", "ground"} if line.stands else {"feed"}
    return SolverResult(
        Wire(radius, **arguments),
        0.0,
        voltage,
        mesh=line.mesh("NEC-2, kernel unknown"),
        speed_of_light=ROUND_SPEED_OF_LIGHT,
        assumed=frozenset({"convention"} | assumed - set(inputs.wire)),
        notes=(note,),
    )


def _hertz(megahertz: float) -> float:
    return float(f"{megahertz * 1e6:.12g}")
