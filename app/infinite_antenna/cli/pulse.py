"""`infinite-antenna pulse`."""

import argparse

import numpy as np

from ..formats.quantities import MAX_POINTS, format_quantity, parse_grid
from ..numerics.checks import InputError
from ..numerics.pulses.response import check_pulse
from ..numerics.pulses.times import pulse_times
from ..numerics.pulses.waveforms import LIGHTNING, DoubleExponential, Gaussian, Pulse, Step
from ..results.pulse import pulse_table
from ..results.table import Table
from .command import Commands, add_command
from .options import (
    GRID_NOTES,
    add_log_option,
    add_thickness_options,
    quantity_from,
    radius_from,
    voltage_from,
)
from .output import add_out_option, write_table
from .readable import is_read_by_a_person, print_answer, whole_table
from .suffixes import check_suffix

_DEFAULT_TIMES = 300
_BLOCK = 5000
_LABELS = {"z_m": "z", "t_s": "Time", "current_A": "Current"}


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "pulse",
        run,
        summary="the current against time, after a voltage step or pulse",
        notes=f"The current is that on the outer surface, for a delta gap.\n{GRID_NOTES}",
        examples=[
            "pulse --radius 5mm --z 1m",
            "pulse --radius 5mm --z 1m,3m,10m --width 1ns",
            "pulse --radius 1cm --z 100m --lightning --voltage 100kV --t 0:100us:501",
        ],
    )
    add_thickness_options(parser)
    parser.add_argument("--z", metavar="GRID", required=True, help="distance from the feed")
    parser.add_argument(
        "--t", metavar="GRID", help=f"time (default: {_DEFAULT_TIMES} times after each front)"
    )
    add_log_option(parser)
    group = parser.add_argument_group("voltage", "It is a step unless a pulse is given.")
    group.add_argument("--voltage", metavar="V", help="the peak (default: 1V)")
    group.add_argument("--width", metavar="TIME", help="a Gaussian of this width at half height")
    group.add_argument(
        "--rise", metavar="TIME", help="a double exponential with this time constant to rise"
    )
    group.add_argument("--decay", metavar="TIME", help="and this time constant to fall")
    group.add_argument(
        "--lightning", action="store_true", help="the 1.2/50 us impulse, a double exponential"
    )
    add_out_option(parser)


def run(args: argparse.Namespace) -> None:
    check_suffix(args.out, "CSV")
    radius = radius_from(args)
    if radius is None:
        raise InputError("give --radius or --diameter")
    pulse, voltage = _pulse_from(args), voltage_from(args)
    z = parse_grid(args.z, "length", name="--z", log=args.log)
    t = None if args.t is None else parse_grid(args.t, "time", name="--t", log=args.log)
    count = _DEFAULT_TIMES if t is None else t.size
    if z.size * count > MAX_POINTS:
        raise InputError(
            f"a table can have at most {MAX_POINTS:,} rows; got {z.size:,} positions"
            f" times {count:,} times"
        )
    check_pulse(pulse, z)
    times = (
        pulse_times(radius, z, pulse, count) if t is None else np.broadcast_to(t, (z.size, count))
    )

    def table_of(rows: slice) -> Table:
        position, time = np.divmod(np.arange(rows.start, rows.stop), count)
        return pulse_table(radius, z[position], times[position, time], pulse, voltage=voltage)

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


def _pulse_from(args: argparse.Namespace) -> Pulse:
    width, rise, decay = (quantity_from(args, name, "time") for name in ("width", "rise", "decay"))
    match width, rise, decay, args.lightning:
        case None, None, None, False:
            return Step()
        case None, None, None, True:
            return DoubleExponential(*LIGHTNING)
        case float(width), None, None, False:
            return Gaussian(width)
        case None, float(rise), float(decay), False:
            return DoubleExponential(rise, decay)
    raise InputError("give one pulse: --width, or both --rise and --decay, or --lightning")
