"""The commands' options, which follow from the table of settings."""

# OLD: all that follows is for the files that still import it from here.
import argparse
from typing import Any

from ...numerics.wire import Wire
from ...parsing.places import ParseContext
from ...parsing.quantities import parse_quantity
from ...settings.drive import INCIDENCE
from ...settings.records import read_wire
from ...settings.sizes import DIAMETER, RADIUS, WIRE_THICKNESS
from ...settings.wire import gives_a_wire, wire_arguments
from .antenna import add_wire_options as add_wire_options
from .arguments import GRID_NOTES as GRID_NOTES
from .arguments import add_log_option as add_log_option
from .arguments import add_options, given_by, refuse_both


def add_thickness_options(group: argparse._ActionsContainer) -> None:
    add_options(group, RADIUS, DIAMETER)


def wire_from(args: argparse.Namespace, radius: float, gap: float) -> Wire:
    return read_wire(given_by(args), radius, gap)


def is_in_a_wave(args: argparse.Namespace) -> bool:
    return INCIDENCE in given_by(args)


def has_wire_options(args: argparse.Namespace) -> bool:
    return gives_a_wire(given_by(args))


def wire_arguments_from(args: argparse.Namespace, known: ParseContext) -> dict[str, Any]:
    return wire_arguments(given_by(args), known)


def radius_from(args: argparse.Namespace, wavelength: float | None = None) -> float | None:
    given = given_by(args)
    refuse_both(given, RADIUS, DIAMETER)
    return WIRE_THICKNESS.as_length(type(given)(given.texts, given.called, wavelength))


def quantity_from(
    args: argparse.Namespace, option: str, kind: str, wavelength: float | None = None
) -> float | None:
    text = getattr(args, option, None)
    if text is None:
        return None
    return parse_quantity(text, kind, name=f"--{option}", wavelength=wavelength)
