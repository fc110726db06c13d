"""The options that several commands share."""

import argparse
import math

from ..formats.antenna import Antenna, check_frequency, electrical_size
from ..formats.quantities import parse_quantity
from ..numerics.checks import InputError
from ..numerics.constants import SURFACES
from ..numerics.wavenumber import wavenumber

GRID_NOTES = """\
A GRID is one value, start:stop:count, or a list such as 1m,3m,10m.
A number without a unit is in the SI unit."""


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
    frequency = quantity_from(args, "frequency", "frequency")
    ka = _electrical_size_from(args, "ka", "radius", frequency)
    if ka is None:
        raise InputError("give the antenna as --ka, or as --frequency and --radius")
    voltage = quantity_from(args, "voltage", "voltage")
    return Antenna(
        ka,
        frequency,
        1.0 if voltage is None else voltage,
        _electrical_size_from(args, "kg", "gap", frequency) or 0.0,
        getattr(args, "surface", None) or "outer",
    )


def quantity_from(
    args: argparse.Namespace, option: str, kind: str, wavelength: float | None = None
) -> float | None:
    """The value of --`option` in the SI unit, or None if it was not given."""
    text = getattr(args, option, None)
    if text is None:
        return None
    return parse_quantity(text, kind, name=f"--{option}", wavelength=wavelength)


def _electrical_size_from(
    args: argparse.Namespace, number: str, length: str, frequency: float | None
) -> float | None:
    """ka or kg, from the option of that name or from the one that gives it as a length."""
    if getattr(args, length, None) is None:
        return quantity_from(args, number, "number")
    if getattr(args, number) is not None:
        raise InputError(f"give --{number} or --{length}, not both")
    if frequency is None:
        raise InputError(f"--{length} needs --frequency; without one, give --{number}")
    wavelength = 2 * math.pi / float(wavenumber(check_frequency(frequency)))
    metres = parse_quantity(
        getattr(args, length), "length", name=f"--{length}", wavelength=wavelength
    )
    return electrical_size(length, metres, frequency)
