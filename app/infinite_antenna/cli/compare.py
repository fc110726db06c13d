"""`compare`: a solver's current against the exact one."""

import argparse
import math
import sys
from pathlib import Path

from ..compare import (
    TooShortError,
    compare_reading,
    comparison_csv,
    comparison_json,
    read_file,
    report_lines,
)
from ..formats.quantities import parse_quantity
from ..formats.table.cells import number
from ..formats.text import MAX_BYTES
from ..numerics.antenna import wavelength_at
from ..numerics.checks import InputError
from .command import PROGRAM, Commands, add_command
from .options import quantity_from
from .output import add_out_option, write_output

_NOTES = """\
FILE is a printout from nec2c, nec2++, NEC-2, 4nec2 or NEC-5, or a table of
position from the feed with the current. The error at each point is written as
CSV, and the result in words goes to standard error."""


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "compare",
        _run,
        summary="check a NEC printout or a table against the exact current",
        examples=[
            "compare run.out --json",
            "compare sweep.out --frequency 144MHz --tolerance 1% --out errors.csv",
            "compare mine.csv --frequency 300MHz --radius 5mm --json",
            "compare bare.txt --ka 0.08 --columns 'kz, magnitude mA, phase deg'",
        ],
        notes=_NOTES,
    )
    parser.add_argument("file", metavar="FILE", help="the solver's output, or - for standard input")
    group = parser.add_argument_group("antenna", "Give only what the file does not say.")
    group.add_argument("--frequency", metavar="F", help="such as 144MHz; picks one of a sweep")
    group.add_argument("--radius", metavar="LENGTH", help="such as 5mm")
    group.add_argument("--ka", help="wavenumber times radius, in place of --radius")
    group.add_argument(
        "--voltage", metavar="V", help="a table's, such as 2V or 1+0.5j (default: 1V)"
    )
    parser.add_argument(
        "--columns", metavar="LIST", help="a table's, in order, such as 'z mm, real mA, imag mA'"
    )
    parser.add_argument(
        "--fit-ends",
        action=argparse.BooleanOptionalAction,
        help="allow for the waves from the wire's ends (default: for NEC printouts only)",
    )
    parser.add_argument(
        "--tolerance", metavar="E", help="exit 1 if the largest error is above this: 0.01 or 1%%"
    )
    parser.add_argument("--json", action="store_true", help="write JSON, not CSV")
    add_out_option(parser)


def _run(args: argparse.Namespace) -> int:
    tolerance = _tolerance(args.tolerance)
    frequency = quantity_from(args, "frequency", "frequency")
    reading = read_file(sys.stdin.buffer.read(MAX_BYTES + 1) if args.file == "-" else args.file)
    if (
        "-" not in (args.file, args.out or "-")
        and Path(args.out).resolve() == Path(args.file).resolve()
    ):
        raise InputError("--out names the file being compared, which would be lost; give another")
    known = reading.frequencies if frequency is None else (frequency,)
    wavelength = wavelength_at(known[0]) if len(known) == 1 else None
    try:
        result = compare_reading(
            reading,
            frequency=frequency,
            radius=quantity_from(args, "radius", "length", wavelength),
            ka=quantity_from(args, "ka", "number"),
            voltage=_voltage(args),
            columns=args.columns,
            fit_ends=args.fit_ends,
        )
    except TooShortError as error:
        raise InputError(f"{error}: {_deck_command(error)}") from None
    write_output(comparison_json(result) if args.json else comparison_csv(result), args.out)
    sys.stdout.flush()  # So that on a terminal the words come last.

    lines = [*report_lines(result), result.summary]
    lines += [f"Warning: {warning}" for warning in result.warnings]
    lines += [f"Hint: {hint}" for hint in result.hints]
    if 1 <= tolerance < math.inf and "%" not in args.tolerance:
        lines.append(f"Warning: --tolerance {tolerance:g} is a fraction, and so {tolerance:.0%}.")
    failed = result.max_error > tolerance
    if failed:
        lines.append(f"Failed: the largest error is above {100 * tolerance:g}%.")
    print(*lines, sep="\n", file=sys.stderr)
    return int(failed)


def _tolerance(text: str | None) -> float:
    if text is None:
        return math.inf
    digits = text.strip().removesuffix("%")
    value = parse_quantity(digits, "number", name="--tolerance")
    if value < 0:
        raise InputError(f"--tolerance must be 0 or more, such as 0.01 or 1%; got {text!r}")
    return value / 100 if "%" in text else value


def _voltage(args: argparse.Namespace) -> complex | None:
    phasor = number((args.voltage or "").rstrip("Vv "), ".")
    return phasor if isinstance(phasor, complex) else quantity_from(args, "voltage", "voltage")


def _deck_command(error: TooShortError) -> str:
    antenna = error.antenna
    if antenna.frequency is None:
        return f"{PROGRAM} deck --ka {antenna.ka:.6g}"
    size = f"--frequency {antenna.frequency / 1e6:.9g}MHz --radius {antenna.radius:.6g}m"
    return f"{PROGRAM} deck {size}"
