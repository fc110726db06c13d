"""The options that several commands share."""

import argparse
from typing import Any

from ..model.antenna import Antenna
from ..numerics.checks import InputError, SurfaceName
from ..numerics.constants import SPEED_OF_LIGHT, SURFACES
from ..numerics.wavenumber import wavelength_at
from ..numerics.wire import Wire
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_quantity
from ..parsing.sizes import electrical_size
from ..parsing.typed_units import is_in_wavelengths
from ..parsing.wire_text import ENDLESS, default_load_width, parse_diameter, parse_radius
from ..readers.solution import shorted_gap
from ..settings.wire_settings import SETTINGS, read_typed

GRID_NOTES = """\
A GRID is one value, start:stop:count, or a list such as 1m,3m,10m.
A number without a unit is in the SI unit. 1,5 is one and a half: for a
list of two such numbers, write "1, 5"."""


def add_antenna_options(parser: argparse.ArgumentParser, *, surface: bool = True) -> None:
    """Add the antenna's frequency, thickness and gap, and the options of a real wire."""
    group = parser.add_argument_group("antenna", "Give --ka, or --frequency and --radius.")
    group.add_argument("--ka", help="wavenumber times radius, from 1e-9 to 1000")
    group.add_argument("--frequency", metavar="F", help="such as 144MHz")
    add_thickness_options(group)
    group.add_argument("--voltage", metavar="V", help="peak feed voltage (default: 1V)")
    group.add_argument("--kg", help="wavenumber times gap width (default: 0, a delta gap)")
    group.add_argument("--gap", metavar="LENGTH", help="gap width, in place of --kg")
    if surface:
        group.add_argument(
            "--surface",
            choices=SURFACES,
            help=(
                "which current; a rod's inner one only charges the faces of its cuts (default:"
                " outer, or total with any wire option)"
            ),
        )
    add_wire_options(parser)


def add_thickness_options(group: argparse._ActionsContainer) -> None:
    """Add --radius and --diameter, which `radius_from` reads."""
    group.add_argument("--radius", metavar="LENGTH", help="such as 5mm or 1/8in")
    group.add_argument(
        "--diameter", metavar="LENGTH", help="in place of --radius, such as 2mm or 14AWG"
    )


def add_wire_options(parser: argparse.ArgumentParser) -> None:
    """Add the options that `wire_arguments_from` reads."""
    group = parser.add_argument_group(
        "wire", "Without these, the antenna is an endless, perfect tube in free space."
    )
    for setting in SETTINGS:
        option, words = f"--{setting.name}", setting.help.replace("%", "%%")
        if setting.is_switch:
            group.add_argument(option, action="store_true", help=words)
        else:
            action = "append" if setting.is_list else "store"
            group.add_argument(option, action=action, metavar=setting.syntax.metavar, help=words)


def add_log_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--log", action="store_true", help="space each range logarithmically")


def antenna_from(args: argparse.Namespace) -> Antenna:
    """The antenna that the options of `add_antenna_options` describe."""
    check_size_options(args)
    frequency, voltage = frequency_from(args), voltage_from(args)
    ka, kg = (quantity_from(args, name, "number") or 0.0 for name in ("ka", "kg"))
    surface = surface_from(args)
    if frequency is None:
        return Antenna(ka, None, voltage, kg, surface)

    wavelength = wavelength_at(frequency)
    radius, gap = radius_from(args, wavelength), quantity_from(args, "gap", "length", wavelength)
    if radius is not None:
        ka = electrical_size("radius", radius, frequency)
    if gap is not None:
        kg = electrical_size("gap", gap, frequency)
    tube = Antenna(ka, frequency, voltage, kg, surface)
    if not has_wire_options(args):
        return tube

    radius = tube.wire.radius if radius is None else radius
    gap = tube.wire.gap if gap is None else gap
    return Antenna.of(wire_from(args, radius, gap, wavelength), frequency, voltage, surface)


def wire_from(
    args: argparse.Namespace, radius: float, gap: float, wavelength: float | None = None
) -> Wire:
    """In a wave, a rod's gap of no width becomes the cut of any load that is in its place."""
    arguments = wire_arguments_from(
        args, ParseContext(wavelength, gap, default_load_width(radius, gap))
    )
    arguments["gap"] = gap
    if is_in_a_wave(args) and args.solid and not gap:
        arguments |= shorted_gap(arguments.get("loads", ()), arguments.get("feed", 0.0))
    return Wire(radius, **arguments)


def is_in_a_wave(args: argparse.Namespace) -> bool:
    is_hemp = getattr(args, "hemp", False) and args.voltage is None
    return is_hemp or getattr(args, "incidence", None) is not None


def has_wire_options(args: argparse.Namespace) -> bool:
    return bool(_wire_texts(args))


def is_beyond_the_paper(args: argparse.Namespace) -> bool:
    """Whether a real wire or a plane wave was asked for. Either is sized in metres."""
    return has_wire_options(args) or getattr(args, "incidence", None) is not None


def wire_arguments_from(args: argparse.Namespace, known: ParseContext) -> dict[str, Any]:
    """The keyword arguments of `Wire` for those wire options that were given."""
    return read_typed(_wire_texts(args), known, lambda setting: f"--{setting.name}")


def check_size_options(args: argparse.Namespace) -> None:
    """Refuse a size that is missing, given twice, or given in metres with no frequency."""
    if args.ka is None and args.radius is None and args.diameter is None:
        raise InputError("give the antenna as --ka, or as --frequency and --radius")
    _refuse_both(args, "radius", "diameter")
    for number, length in (("ka", "radius"), ("ka", "diameter"), ("kg", "gap")):
        _refuse_both(args, number, length)
        if getattr(args, length) is not None and args.frequency is None:
            raise InputError(f"--{length} needs --frequency; without one, give --{number}")
    if args.frequency is not None:
        return
    for setting in SETTINGS:
        if setting.needs_frequency and setting.name in _wire_texts(args):
            raise InputError(f"--{setting.name} needs --frequency")
    for name in ("length", "feed"):
        text = getattr(args, name)
        if text is not None and not _needs_no_frequency(text):
            raise InputError(f"--{name} needs --frequency, unless it is in wavelengths, as 0.5wl")


def frequency_from(args: argparse.Namespace) -> float | None:
    """--frequency. A wire that is given in wavelengths alone has a wavelength of 1 m."""
    if args.frequency is None and is_beyond_the_paper(args):
        return SPEED_OF_LIGHT
    return quantity_from(args, "frequency", "frequency")


def radius_from(args: argparse.Namespace, wavelength: float | None = None) -> float | None:
    """The radius in metres from --radius or --diameter, or None if neither was given."""
    _refuse_both(args, "radius", "diameter")
    if args.diameter is not None:
        return parse_diameter(args.diameter, "--diameter", wavelength) / 2
    if args.radius is not None:
        return parse_radius(args.radius, "--radius", wavelength)
    return None


def surface_from(args: argparse.Namespace) -> SurfaceName:
    default: SurfaceName = "total" if is_beyond_the_paper(args) else "outer"
    return getattr(args, "surface", None) or default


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


def _wire_texts(args: argparse.Namespace) -> dict[str, str]:
    """The wire options that were given, each as one text."""
    texts = {}
    for setting in SETTINGS:
        given = getattr(args, setting.name)
        if given is True:
            texts[setting.name] = "on"
        elif given not in (None, False):
            texts[setting.name] = ";".join(given) if setting.is_list else given
    return texts


def _refuse_both(args: argparse.Namespace, first: str, second: str) -> None:
    if getattr(args, first) is not None and getattr(args, second) is not None:
        raise InputError(f"give --{first} or --{second}, not both")


def _needs_no_frequency(length: str) -> bool:
    return length.strip().lower() in ("0", *ENDLESS) or "%" in length or is_in_wavelengths(length)
