"""The options that several commands share."""

import argparse

from ..formats.quantities import parse_quantity
from ..formats.sizes import electrical_size
from ..numerics.antenna import Antenna, wavelength_at
from ..numerics.checks import InputError
from ..numerics.constants import SURFACES

GRID_NOTES = """\
A GRID is one value, start:stop:count, or a list such as 1m,3m,10m.
A number without a unit is in the SI unit. 1,5 is one and a half: for a
list of two such numbers, write "1, 5"."""


def add_antenna_options(
    parser: argparse.ArgumentParser, *, voltage: bool = True, gap: bool = True, surface: bool = True
) -> None:
    """Add --ka, --frequency and --radius, and those parts of the feed that are asked for."""
    group = parser.add_argument_group("antenna", "Give --ka, or --frequency and --radius.")
    group.add_argument("--ka", help="wavenumber times radius, from 1e-9 to 1000")
    group.add_argument("--frequency", metavar="F", help="such as 144MHz")
    group.add_argument("--radius", metavar="LENGTH", help="such as 5mm, 1/8in or 0.01wl")
    if voltage:
        group.add_argument("--voltage", metavar="V", help="peak feed voltage (default: 1V)")
    if gap:
        group.add_argument("--kg", help="wavenumber times gap width (default: 0, a delta gap)")
        group.add_argument("--gap", metavar="LENGTH", help="gap width, in place of --kg")
    if surface:
        group.add_argument(
            "--surface", choices=SURFACES, help="which side of the tube (default: outer)"
        )


def add_log_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--log", action="store_true", help="space each range logarithmically")


def antenna_from(args: argparse.Namespace) -> Antenna:
    """The antenna that the options of `add_antenna_options` describe."""
    check_size_options(args)
    frequency = quantity_from(args, "frequency", "frequency")

    def size(number: str, length: str) -> float:
        if frequency is not None:
            metres = quantity_from(args, length, "length", wavelength_at(frequency))
            if metres is not None:
                return electrical_size(length, metres, frequency)
        return quantity_from(args, number, "number") or 0.0

    surface = getattr(args, "surface", None) or "outer"
    return Antenna(size("ka", "radius"), frequency, voltage_from(args), size("kg", "gap"), surface)


def check_size_options(args: argparse.Namespace) -> None:
    """Refuse a size that is missing, given twice, or given as a length with no frequency."""
    if args.ka is None and args.radius is None:
        raise InputError("give the antenna as --ka, or as --frequency and --radius")
    for number, length in (("ka", "radius"), ("kg", "gap")):
        if getattr(args, length, None) is None:
            continue
        if getattr(args, number) is not None:
            raise InputError(f"give --{number} or --{length}, not both")
        if args.frequency is None:
            raise InputError(f"--{length} needs --frequency; without one, give --{number}")


def voltage_from(args: argparse.Namespace) -> float:
    voltage = quantity_from(args, "voltage", "voltage")
    return 1.0 if voltage is None else voltage


def quantity_from(
    args: argparse.Namespace, option: str, kind: str, wavelength: float | None = None
) -> float | None:
    """The value of --`option` in the SI unit, or None if it was not given."""
    text = getattr(args, option, None)
    if text is None:
        return None
    return parse_quantity(text, kind, name=f"--{option}", wavelength=wavelength)
