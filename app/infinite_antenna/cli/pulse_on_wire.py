"""`infinite-antenna pulse`, for all but the endless tube's delta gap."""

import argparse
import math
import sys
from contextlib import closing

import numpy as np

from ..model.excitation import Excitation, describe_bandwidth, describe_excitation
from ..model.incident_wave import ALONG_AXIS, check_incidence
from ..numerics.checks import Floats, InputError
from ..numerics.wire import Wire
from ..parsing.quantities import parse_grid
from ..parsing.wire_text import describe_gap, describe_wire
from ..quantities.formatting import format_quantity
from ..results.pulse_span import arrivals, even_times, longer_arm, time_span
from ..results.transient import Request, Response, load_columns, load_names
from ..steps import Steps
from .options import quantity_from, wire_from
from .output import check_rows, with_progress, write_table
from .pattern import angles_from
from .readable import is_read_by_a_person, print_answer

_LABELS = {
    "z_m": "z",
    "theta_deg": "Angle",
    "t_s": "Time",
    "current_A": "Current",
    "field_V": "r·E",
}


def run_on_wire(
    args: argparse.Namespace, radius: float, excitation: Excitation, t: Floats | None
) -> None:
    request = _request_from(args, _wire_from(args, radius), excitation, t)
    rows = request.t.size * (np.size(request.z) + np.size(request.theta))
    work = request.checked()
    steps = Steps(request.answer(work))
    with closing(
        with_progress(steps, work.count, "solutions", watched=sys.stderr.isatty())
    ) as shown:
        for _ in shown:
            pass
    response = steps.result
    table_of = response.current_table if args.theta is None else response.field_table
    if not is_read_by_a_person(args, rows):
        write_table(lambda some: table_of(some).csv(), rows, args.out)
        return
    loads = load_columns(request.wire)
    labels = {name: f"Load {n}" if loads[1:] else "Across load" for n, name in enumerate(loads, 1)}
    print_answer(_heading(request), table_of(), _LABELS | labels, _notes(response))


def _wire_from(args: argparse.Namespace, radius: float) -> Wire:
    return wire_from(args, radius, quantity_from(args, "gap", "length") or 0.0)


def _request_from(
    args: argparse.Namespace, wire: Wire, excitation: Excitation, t: Floats | None
) -> Request:
    if excitation.wave:
        check_incidence(excitation.wave.theta, wire, "--incidence")
    z = theta = np.empty(0)
    if args.theta is None:
        z = _positions_from(args, wire, excitation)
    elif args.surface:
        raise InputError("--surface chooses a current, so it does not go with --theta")
    else:
        theta = angles_from(args, wire)
    if t is None:
        start, end = time_span(wire, excitation, z)
        if math.isinf(wire.length) and z.size and not (excitation.wave or wire.loads):
            start += min(float(arrivals(wire, excitation, z).min()), (end - start) * 0.999999)
        t = even_times(wire, excitation, start, end)
    check_rows(z.size + theta.size, t.size)
    return Request(wire, excitation, t, z, theta, args.surface or "total")


def _positions_from(args: argparse.Namespace, wire: Wire, excitation: Excitation) -> Floats:
    if args.z is not None:
        return parse_grid(args.z, "length", name="--z", log=args.log)
    if wire.gap or excitation.wave:
        return np.array([wire.feed])
    if math.isinf(wire.length):
        raise InputError("give --z, since the current at a delta gap is infinite")
    return np.array([wire.feed + longer_arm(wire) / 2])


def _heading(request: Request) -> str:
    wire, wave = request.wire, request.excitation.wave
    what = f"The {request.surface} current on"
    if np.size(request.theta):
        what = f"The field {'scattered' if wave else 'radiated'} by"
    body, drive = describe_wire(wire), describe_excitation(request.excitation)
    if wave:
        return f"{what} {describe_wire(wire, without='feed')}, in {drive}."
    return f"{what} {body}, after {drive}, across {describe_gap(wire)}."


def _notes(response: Response) -> list[str]:
    request = response.request
    notes: list[str] = []
    if request.t.size > 1:
        peaks = [
            _peak("current", "current", response.currents, request.t),
            _peak("r·E", "voltage", response.fields, request.t),
        ]
        if response.currents.size:
            for name, volts in zip(load_names(request.wire), response.load_voltages, strict=True):
                peaks.append(_peak(f"voltage across {name}", "voltage", volts[None], request.t))
        notes += filter(None, peaks)
    if response.fields.size:
        notes.append("At a distance r the field is r·E over r, and it comes r/c later.")
    if request.excitation.wave and request.excitation.wave.is_along_axis:
        notes.append(ALONG_AXIS)
    if request.excitation.wave and not request.wire.loads:
        notes.append("The gap is shorted. For the voltage across a receiver, add --load 50@gap.")
    return [*notes, describe_bandwidth(request.excitation.bandwidth)]


def _peak(what: str, kind: str, rows: Floats, t: Floats) -> str:
    if not rows.any():
        return ""
    row, time = np.unravel_index(np.abs(rows).argmax(), rows.shape)
    return (
        f"Among these rows the largest {what} is {format_quantity(rows[row, time], kind)}, at"
        f" t = {format_quantity(t[time], 'time')}."
    )
