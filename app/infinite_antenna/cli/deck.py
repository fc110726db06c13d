"""`deck`: a NEC input that stands in for the infinite antenna."""

import argparse

from ..formats.nec.deck import deck_text
from .command import Commands, add_command
from .options import add_antenna_options, antenna_from
from .output import add_out_option, write_output

_NOTES = """\
Run the deck, as in 'nec2c -i wire.nec -o wire.out', and give the printout to
'compare'. With --ka alone, the wavelength is 1 m."""


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "deck",
        _run,
        summary="write a NEC input deck for a long wire with absorbing ends",
        examples=["deck --frequency 144MHz --radius 2mm --out wire.nec", "deck --ka 0.08"],
        notes=_NOTES,
    )
    add_antenna_options(parser, gap=False, surface=False)
    add_out_option(parser)


def _run(args: argparse.Namespace) -> None:
    write_output(deck_text(antenna_from(args)), args.out)
