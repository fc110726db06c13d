"""`infinite-antenna pattern`."""

import argparse
import math

from ..formats.quantities import format_quantity, parse_grid
from ..numerics.checks import InputError
from ..results.pattern import pattern_csv
from .command import Commands, add_command
from .options import GRID_NOTES, add_antenna_options, add_log_option, antenna_from
from .output import add_out_option, write_table


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "pattern",
        run,
        summary="the far field, its directivity and the radiated power",
        notes=GRID_NOTES,
        examples=[
            "pattern --ka 0.08",
            "pattern --frequency 300MHz --radius 5mm --gap 2mm --theta 0.01deg:90deg:50 --log",
        ],
    )
    add_antenna_options(parser, surface=False)
    parser.add_argument(
        "--theta",
        metavar="GRID",
        default="1deg:179deg:179",
        help="angle from the axis (default: %(default)s)",
    )
    add_log_option(parser)
    add_out_option(parser)


def run(args: argparse.Namespace) -> None:
    antenna = antenna_from(args)
    theta = parse_grid(args.theta, "angle", name="--theta", log=args.log)
    for angle in (theta.max(), theta.min()):
        if not 0 < angle < math.pi:
            degrees = format_quantity(math.degrees(angle), "number")
            raise InputError(
                "--theta must be above 0 and below 180 deg, since the field is infinite on the"
                f" axis; got {degrees} deg (a number without a unit is in radians)"
            )
    write_table(lambda rows: pattern_csv(antenna, theta[rows]), theta.size, args.out)
