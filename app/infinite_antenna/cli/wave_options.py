"""The options that put a plane wave in the generator's place."""

import argparse

from ..model.incident_wave import IncidentWave, check_incidence, parse_amplitude, parse_incidence
from ..numerics.checks import InputError
from ..numerics.wire import Wire


def add_wave_options(parser: argparse.ArgumentParser, effect: str) -> None:
    """Add the options that `wave_from` reads. `effect` says what they do to this command."""
    group = parser.add_argument_group("plane wave", effect)
    group.add_argument(
        "--incidence",
        metavar="ANGLE",
        help="where it comes from, measured from the +z axis: 90deg is broadside",
    )
    group.add_argument("--amplitude", metavar="E", help="its peak field (default: 1V/m)")


def wave_from(args: argparse.Namespace, wire: Wire | None = None) -> IncidentWave | None:
    """The wave, if one was asked for. With a `wire`, it is checked that the wave can reach it."""
    if args.incidence is None:
        if args.amplitude is not None:
            raise InputError("--amplitude is that of a plane wave, so it needs --incidence")
        return None
    if getattr(args, "voltage", None) is not None:
        raise InputError(
            "give --voltage or --incidence, not both: a plane wave takes the generator's place,"
            " and its strength is --amplitude"
        )
    theta = parse_incidence(args.incidence, "--incidence")
    if wire is not None:
        check_incidence(theta, wire, "--incidence")
    if args.amplitude is None:
        return IncidentWave(theta)
    return IncidentWave(theta, parse_amplitude(args.amplitude, "--amplitude"))
