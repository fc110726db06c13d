"""`infinite-antenna pulse`."""

import argparse

import numpy as np

from ..model.excitation import Excitation
from ..numerics.checks import Floats, InputError
from ..numerics.constants import SURFACES
from ..numerics.pulses.response import check_pulse
from ..numerics.pulses.sampled import Sampled
from ..numerics.pulses.times import pulse_times
from ..numerics.pulses.waveforms import Gaussian, Pulse, Step
from ..parsing.quantities import parse_grid
from ..quantities.formatting import format_quantity
from ..results.pulse import pulse_table
from ..results.table import Table
from .command import Commands, add_command
from .options import (
    GRID_NOTES,
    add_log_option,
    add_thickness_options,
    add_wire_options,
    has_wire_options,
    quantity_from,
    radius_from,
)
from .output import add_out_option, check_rows, write_table
from .pulse_on_wire import run_on_wire
from .pulse_options import add_pulse_options, excitation_from
from .readable import is_read_by_a_person, print_answer, whole_table
from .suffixes import check_suffix
from .wave_options import add_wave_options

_DEFAULT_TIMES = 300
_BLOCK = 5000
_LABELS = {"z_m": "z", "t_s": "Time", "current_A": "Current"}


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "pulse",
        run,
        summary="the current against time, after a voltage step or pulse",
        notes=(
            "On the endless tube it is the outer current from a delta gap. With any option of a\n"
            f"wire or a wave it is the total current, and each load's voltage.\n{GRID_NOTES}"
        ),
        examples=[
            "pulse --radius 5mm --z 1m",
            "pulse --radius 5mm --z 1m,3m,10m --width 1ns",
            "pulse --radius 1cm --z 100m --lightning --voltage 100kV --t 0:100us:501",
            "pulse --radius 5mm --length 1m --gap 2cm --width 0.5ns --z 0m,25cm",
            "pulse --radius 5mm --length 1m --gap 2cm --width 0.5ns --theta 90deg",
            "pulse --radius 1mm --length 1m --hemp --load 50@gap --bandwidth 2GHz",
        ],
    )
    add_thickness_options(parser)
    parser.add_argument("--gap", metavar="LENGTH", help="gap width (default: 0, a delta gap)")
    parser.add_argument(
        "--surface",
        choices=SURFACES,
        help="which current (default: outer on the endless tube's delta gap, and otherwise total)",
    )
    where = parser.add_mutually_exclusive_group()
    where.add_argument(
        "--z",
        metavar="GRID",
        help=(
            "from the wire's middle, or from the ground (default: at the feed; or, since a delta"
            " gap's current is infinite, halfway to the farther end)"
        ),
    )
    where.add_argument(
        "--theta", metavar="GRID", help="give the radiated pulse, at these angles from the axis"
    )
    parser.add_argument(
        "--t",
        metavar="GRID",
        help=(
            f"time (default: {_DEFAULT_TIMES} times after each front; on a wire, up to the first"
            " few echoes)"
        ),
    )
    add_log_option(parser)
    group = add_pulse_options(parser, "It is a step unless a pulse is given.")
    group.add_argument(
        "--voltage", metavar="V", help="the peak, or a waveform's multiplier (default: 1V)"
    )
    add_wire_options(parser)
    add_wave_options(parser, "It takes the generator's place. Its front crosses z = 0 at t = 0.")
    add_out_option(parser)


def run(args: argparse.Namespace) -> None:
    check_suffix(args.out, "CSV")
    radius = radius_from(args)
    if radius is None:
        raise InputError("give --radius or --diameter")
    excitation = excitation_from(args)
    t = None if args.t is None else parse_grid(args.t, "time", name="--t", log=args.log)
    pulse = excitation.pulse
    if isinstance(pulse, Sampled) or _is_more_than_the_tube(args, excitation):
        run_on_wire(args, radius, excitation, t)
    else:
        _run_on_tube(args, radius, pulse, excitation, t)


def _is_more_than_the_tube(args: argparse.Namespace, excitation: Excitation) -> bool:
    """Whether the formula for the outer current from the endless tube's delta gap will not do."""
    others = (
        has_wire_options(args),
        quantity_from(args, "gap", "length"),
        args.surface not in (None, "outer"),
        args.theta is not None,
        excitation.wave,
        excitation.bandwidth,
    )
    return any(others)


def _run_on_tube(
    args: argparse.Namespace, radius: float, pulse: Pulse, excitation: Excitation, t: Floats | None
) -> None:
    if args.z is None:
        raise InputError("--z is required, unless the wire has a --length or a --gap")
    voltage, delay = excitation.voltage, excitation.delay
    z = parse_grid(args.z, "length", name="--z", log=args.log)
    count = _DEFAULT_TIMES if t is None else t.size
    check_rows(z.size, count)
    check_pulse(pulse, z)
    if t is None:
        times = delay + pulse_times(radius, z, pulse, count)
    else:
        times = np.broadcast_to(t, (z.size, count))

    def table_of(rows: slice) -> Table:
        position, time = np.divmod(np.arange(rows.start, rows.stop), count)
        when = times[position, time]
        return pulse_table(radius, z[position], when, pulse, voltage=voltage, delay=delay)

    if not is_read_by_a_person(args, times.size):
        write_table(lambda rows: table_of(rows).csv(), times.size, args.out, block=_BLOCK)
        return
    table = whole_table(table_of, times.size, _BLOCK)
    heading = (
        f"The outer current on an endless tube of radius {format_quantity(radius, 'length')},"
        f" after {_in_words(pulse)} of {format_quantity(voltage, 'voltage')} across a delta gap."
    )
    print_answer(heading, table, _LABELS, _peak_notes(table))


def _peak_notes(table: Table) -> list[str]:
    amperes, z, t = (table.columns[name] for name in ("current_A", "z_m", "t_s"))
    if amperes.size == 1:
        return []
    peak = np.abs(amperes).argmax()
    return [
        f"Among these rows the largest current is {format_quantity(amperes[peak], 'current')}, at"
        f" z = {format_quantity(z[peak], 'length')} and t = {format_quantity(t[peak], 'time')}."
    ]


def _in_words(pulse: Pulse) -> str:
    if isinstance(pulse, Step):
        return "a step"
    return "a Gaussian pulse" if isinstance(pulse, Gaussian) else "a double-exponential pulse"
