"""`infinite-antenna current`."""

import argparse

import numpy as np

from ..formats.quantities import parse_grid
from ..numerics.checks import Floats, InputError
from ..results.current import current_csv
from .command import Commands, add_command
from .options import GRID_NOTES, add_antenna_options, add_log_option, antenna_from
from .output import add_out_option, write_table


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "current",
        run,
        summary="the exact current along the antenna, beside Kunz's series",
        notes=GRID_NOTES,
        examples=[
            "current --ka 0.08 --kz 0.5:20:200",
            "current --frequency 300MHz --radius 5mm --z 10cm:2m:200 --voltage 2",
            "current --ka 0.6 --kz 1:1e4:50 --log --a-terms 9 --b-terms 8 --thickness",
            "current --ka 0.3 --kg 0.1 --surface total --kz -5:5:101 --out current.csv",
        ],
    )
    add_antenna_options(parser)
    group = parser.add_argument_group("positions", "Give --kz, or --z if there is a frequency.")
    where = group.add_mutually_exclusive_group(required=True)
    where.add_argument("--kz", metavar="GRID", help="wavenumber times distance from the feed")
    where.add_argument("--z", metavar="GRID", help="distance from the feed")
    add_log_option(parser)
    series = parser.add_argument_group("series", "It is for the outer surface of a delta gap.")
    series.add_argument("--a-terms", type=int, metavar="N", help="1 to 40 (default: 5)")
    series.add_argument("--b-terms", type=int, metavar="N", help="0 to 39 (default: 0)")
    series.add_argument(
        "--thickness", action="store_true", help="add the (ka)^2 term to each B term"
    )
    add_out_option(parser)


def run(args: argparse.Namespace) -> None:
    antenna = antenna_from(args)
    terms = {name: n for name in ("a_terms", "b_terms") if (n := getattr(args, name)) is not None}
    if (terms or args.thickness) and not antenna.is_ideal:
        raise InputError("the series' options are only for the outer surface of a delta gap")
    if args.thickness and not args.b_terms:
        raise InputError("--thickness changes the B terms, so it needs --b-terms of 1 or more")

    in_metres = args.z is not None
    if not in_metres:
        grid = parse_grid(args.kz, "number", name="--kz", log=args.log)
    elif antenna.frequency is None:
        raise InputError("--z needs --frequency; without one, give --kz")
    else:
        grid = parse_grid(args.z, "length", name="--z", wavelength=antenna.wavelength, log=args.log)

    def export(values: Floats) -> str:
        kz, z = (None, values) if in_metres else (values, None)
        return current_csv(antenna, kz, z=z, thickness=args.thickness, **terms)

    export(np.array([grid.min(), grid.max()]))  # Refuse a position out of range before any row.
    write_table(lambda rows: export(grid[rows]), grid.size, args.out)
