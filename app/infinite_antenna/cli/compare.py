"""`compare`: a solver's current and impedance against the exact ones."""

import argparse
import math
import sys
from pathlib import Path

from ..benchmarks.benchmark import Benchmark
from ..compare import (
    Comparison,
    Reading,
    compare_reading,
    comparison_csv,
    comparison_json,
    convergence,
)
from ..compare.reading import Refusal, cell_of_each, open_file, read_files, with_columns
from ..compare.report.decks import nearest_deck
from ..compare.report.sentences import on_near_miss
from ..numerics.checks import InputError
from ..numerics.constants import SPEED_OF_LIGHT, SURFACES
from ..numerics.wavenumber import wavelength_at
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_quantity
from ..parsing.typed_units import is_in_wavelengths
from ..parsing.wire_text import default_load_width
from ..readers.reading import File
from ..readers.solution import GroundError
from ..readers.table.cells import number
from ..readers.text import MAX_BYTES, one_line
from .benchmark_option import add_benchmark_option, benchmark_from, for_a_file, with_differences
from .command import Commands, add_command
from .compare_drive import drive_from
from .compare_words import deck_command, in_words
from .options import (
    add_thickness_options,
    add_wire_options,
    is_in_a_wave,
    quantity_from,
    radius_from,
    wire_arguments_from,
)
from .output import add_out_option, write_output
from .pulse_options import add_pulse_options
from .suffixes import check_suffix
from .wave_options import add_wave_options

_NOTES = """\
FILE is a printout from NEC-2, nec2c, nec2++, 4nec2, NEC-4, NEC-5, MININEC or
pymininec; a table of current against position, or of impedance or S11 against
frequency; a Touchstone file; or a port's records: openEMS's pair of files,
gprMax's output, or a table of time, voltage and current; or a record of current
against time, as a table or OpenSEMBA's probe. A printout describes its own wire.
Several files of one wire are shown side by side, with the error against their
segments or cells.

A terminal gets the result in words. Otherwise the error at each point is
written as CSV, and the words go to standard error."""


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "compare",
        _run,
        summary="check a solver's printout or table against the exact answer",
        examples=[
            "compare dipole.out",
            "compare coarse.out fine.out finest.out",
            "compare sweep.out --tolerance 1% --out errors.csv",
            "compare mine.csv --frequency 300MHz --radius 1mm --length 0.5m --json",
            "compare fdtd.s1p --radius 1mm --length 0.5m --gap 5mm",
            "compare port_ut_1 port_it_1 --length 122mm --cell 2mm",
            "compare mine.csv --benchmark thin-dipole --tolerance 1%",
            "compare probe.dat --length 1m --radius 2cm --incidence 90deg --waveform field.txt",
            "compare bare.txt --ka 0.08 --columns 'kz, magnitude mA, phase deg'",
        ],
        notes=_NOTES,
    )
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="the solver's output, or - for standard input"
    )
    add_benchmark_option(parser, "its wire and its drive")
    group = parser.add_argument_group("antenna", "Give only what the file does not say.")
    group.add_argument("--frequency", metavar="F", help="such as 144MHz; picks one of a sweep")
    add_thickness_options(group)
    group.add_argument("--ka", help="wavenumber times radius, in place of --radius")
    group.add_argument(
        "--gap", metavar="LENGTH", help="its width (default: the segment, or the rows' spacing)"
    )
    group.add_argument(
        "--voltage", metavar="V", help="a table's, such as 2V or 1+0.5j (default: 1V)"
    )
    group.add_argument(
        "--cell",
        action="append",
        metavar="SIZE",
        help=(
            "the wire is a bare edge of an FDTD mesh with these cells, which set its radius and "
            "its gap; once for all the files, or once for each"
        ),
    )
    group.add_argument(
        "--surface",
        choices=SURFACES,
        help="the solver's current: total, or outer to leave out that on the gap's faces",
    )
    group.add_argument(
        "--z", metavar="Z", help="where a record of current was taken (default: the feed)"
    )
    add_wire_options(parser)
    add_wave_options(
        parser, "It drove a table's wire. Of a printout's waves, --incidence picks one."
    )
    pulse = add_pulse_options(parser, "It drove a record of current against time.")
    pulse.add_argument("--step", action="store_true", help="a step")
    parser.add_argument(
        "--columns", metavar="LIST", help="a table's, in order, such as 'z mm, real mA, imag mA'"
    )
    parser.add_argument(
        "--fit-ends",
        action=argparse.BooleanOptionalAction,
        help="compare with the endless antenna instead, with or without a fit of the ends' waves",
    )
    parser.add_argument(
        "--tolerance",
        metavar="E",
        help="exit 1 if the error of the current or the impedance is above this: 0.01 or 1%%",
    )
    parser.add_argument("--json", action="store_true", help="write JSON, not CSV")
    add_out_option(parser)


def _run(args: argparse.Namespace) -> int:
    tolerance = _tolerance(args.tolerance)
    _check_files(args)
    case = benchmark_from(args)
    readings = read_files([_opened(args, file) for file in args.files])
    cells = cell_of_each(args.cell or [], len(readings), "--cell")
    comparisons = [
        _compare(args, case, reading, cell, is_alone=len(readings) == 1)
        for reading, cell in zip(readings, cells, strict=True)
    ]
    result = comparisons[0] if len(comparisons) == 1 else convergence(comparisons)
    lines = in_words(result, tolerance)
    if 1 <= tolerance < math.inf and "%" not in args.tolerance:
        lines.append(f"Warning: --tolerance {tolerance:g} is a fraction, and so {tolerance:.0%}.")
    failed = result.worst_error > tolerance
    if failed:
        near_miss = on_near_miss(result.worst_error, tolerance)
        lines.append(f"Failed: the largest error is above {100 * tolerance:g}%.{near_miss}")

    if args.out is None and not args.json and sys.stdout.isatty():
        print(*lines, "For every figure, add --out FILE.csv or --json.", sep="\n")
    else:
        write_output(comparison_json(result) if args.json else comparison_csv(result), args.out)
        sys.stdout.flush()  # So that on a terminal the words come last.
        print(*lines, sep="\n", file=sys.stderr)
    return int(failed)


def _check_files(args: argparse.Namespace) -> None:
    if args.files.count("-") > 1:
        raise InputError("standard input can be only one of the files")
    if args.out not in (None, "-"):
        read = [file for file in (*args.files, args.waveform) if file not in (None, "-")]
        if any(Path(file).resolve() == Path(args.out).resolve() for file in read):
            raise InputError("--out names a file being compared, which would be lost; give another")
        check_suffix(
            args.out, "JSON" if args.json else "CSV", hint="" if args.json else "add --json"
        )


def _opened(args: argparse.Namespace, file: str) -> File:
    try:
        return open_file(sys.stdin.buffer.read(MAX_BYTES + 1) if file == "-" else file)
    except InputError as error:
        raise _refusal(error, file, is_alone=len(args.files) == 1) from None


def _compare(
    args: argparse.Namespace,
    case: Benchmark | None,
    reading: Reading | Refusal,
    cell: str | None,
    *,
    is_alone: bool,
) -> Comparison:
    try:
        if isinstance(reading, Refusal):
            raise reading.error
        if case is None:
            return _with_options(args, reading, cell)
        return with_differences(_with_options(for_a_file(args, case, reading), reading, cell), case)
    except InputError as error:
        raise _refusal(error, reading.name or "-", is_alone=is_alone) from None


def _refusal(error: InputError, name: str, *, is_alone: bool) -> InputError:
    """Among several files, a refusal names its own."""
    message = str(error)
    if isinstance(error, GroundError):
        place, settings = nearest_deck(error)
        message += f". For the same wire {place}, run: {deck_command(settings)}"
    return InputError(message if is_alone else f"{one_line(name, 200)}: {message}")


def _with_options(args: argparse.Namespace, reading: Reading, cell: str | None) -> Comparison:
    frequency = quantity_from(args, "frequency", "frequency")
    if frequency is None and _has_no_scale(args, reading):
        frequency = SPEED_OF_LIGHT  # A wavelength of 1 m, as in the other commands.
    known = reading.frequencies if frequency is None else (frequency,)
    wavelength = wavelength_at(known[0]) if len(known) == 1 else None
    radius, gap = radius_from(args, wavelength), quantity_from(args, "gap", "length", wavelength)
    size = None
    if cell is not None:
        size = parse_quantity(cell, "length", name="--cell", wavelength=wavelength)
    return compare_reading(
        reading,
        frequency=frequency,
        radius=radius,
        ka=quantity_from(args, "ka", "number"),
        voltage=_voltage(args),
        columns=args.columns,
        fit_ends=args.fit_ends,
        gap=gap,
        surface=args.surface,
        cell=size,
        **drive_from(args, reading),
        z=quantity_from(args, "z", "length", wavelength),
        **wire_arguments_from(args, _known(args, reading, wavelength, radius, gap or size)),
    )


def _known(
    args: argparse.Namespace,
    reading: Reading,
    wavelength: float | None,
    radius: float | None,
    gap: float | None,
) -> ParseContext:
    """What a place such as `33%` or `@feed` refers to: the options, and else what the file says."""
    stated = reading.stated
    radius, gap = radius or stated.get("radius"), gap or stated.get("gap", 0.0)
    width = gap or None
    # A generator's gap that is not known yet may come from the spacing of the rows.
    if radius and (is_in_a_wave(args) or "incidence" in stated):
        width = default_load_width(radius, gap)
    sizes = {name: stated[name] for name in ("length", "ground", "feed") if name in stated}
    return ParseContext(wavelength, gap, width, **sizes)


def _has_no_scale(args: argparse.Namespace, reading: Reading) -> bool:
    """Whether the wire and the table are all in wavelengths, so that any frequency would do."""
    if reading.frequencies or args.radius or args.diameter or args.conductivity or args.load:
        return False
    sizes = [text for text in (args.length, args.gap, args.feed) if text and "%" not in text]
    if not (args.length and all(map(is_in_wavelengths, sizes))):
        return False
    return with_columns(reading, args.columns).is_in_wavelengths()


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
