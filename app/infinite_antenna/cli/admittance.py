"""`infinite-antenna admittance`."""

import argparse
import re
from typing import Any

import numpy as np

from ..formats.quantities import parse_grid
from ..numerics.antenna import wavelength_at
from ..numerics.checks import Floats, InputError
from ..results.feed import admittance_csv, admittance_touchstone
from ..results.sweep import Sweep
from .command import Commands, add_command
from .options import (
    GRID_NOTES,
    add_antenna_options,
    add_log_option,
    check_size_options,
    quantity_from,
    voltage_from,
)
from .output import add_out_option, write_table

_KINDS = {
    "frequency": "frequency",
    "radius": "length",
    "gap": "length",
    "ka": "number",
    "kg": "number",
}
_BLOCK = 500


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "admittance",
        run,
        summary="the input admittance of a finite gap, as CSV or Touchstone",
        notes=(
            "The admittance is the current averaged over the gap, divided by the voltage.\n"
            "An --out that ends in .s1p gets a Touchstone file.\n"
            f"One of --frequency, --radius, --gap, --ka and --kg may be a GRID.\n{GRID_NOTES}"
        ),
        examples=[
            "admittance --radius 5mm --gap 2mm --frequency 10MHz:3GHz:400 --out feed.s1p",
            "admittance --radius 5mm --gap 10um:10mm:31 --log --frequency 300MHz",
            "admittance --ka 0.08 --kg 0.01 --surface total",
        ],
    )
    add_antenna_options(parser)
    add_log_option(parser)
    parser.add_argument(
        "--reference", metavar="R", help="the Touchstone reference impedance (default: 50ohm)"
    )
    add_out_option(parser)


def run(args: argparse.Namespace) -> None:
    check_size_options(args)
    grids = _grids_from(args)
    widths = grids.get("gap", grids.get("kg"))
    if widths is None or not widths.all():
        raise InputError(
            "give a --gap or --kg above 0, since a gap of no width has infinite susceptance. Its"
            " conductance is finite: see current_real_A in 'current --kz 0', or conductance(ka)"
        )
    swept = [name for name, grid in grids.items() if grid.size > 1]
    if len(swept) > 1:
        raise InputError(f"only one option can be a grid; got --{' and --'.join(swept)}")
    touchstone = _wants_touchstone(args, swept)
    if touchstone:
        grids["frequency"] = np.unique(grids["frequency"])
    reference, voltage = quantity_from(args, "reference", "resistance"), voltage_from(args)

    def sweep(rows: Any) -> Sweep:
        sizes = {name: grid[rows] if grid.size > 1 else grid[0] for name, grid in grids.items()}
        return Sweep(**sizes, surface=args.surface or "outer", voltage=voltage)

    def export(rows: slice) -> str:
        if touchstone:
            return admittance_touchstone(sweep(rows), 50.0 if reference is None else reference)
        return admittance_csv(sweep(rows))

    longest = max(grids.values(), key=len)
    sweep([longest.argmin(), longest.argmax()])  # Refuse a size out of range before any row.
    write_table(export, longest.size, args.out, block=_BLOCK)


def _grids_from(args: argparse.Namespace) -> dict[str, Floats]:
    grids, wavelength = {}, None
    for name, kind in _KINDS.items():
        if (text := getattr(args, name)) is not None:
            grid = parse_grid(text, kind, name=f"--{name}", wavelength=wavelength, log=args.log)
            if name == "frequency" and grid.size == 1:
                wavelength = wavelength_at(grid[0])
            grids[name] = grid
    return grids


def _wants_touchstone(args: argparse.Namespace, swept: list[str]) -> bool:
    suffix = re.search(r"\.s(\d+)p$", args.out or "", re.IGNORECASE)
    if not suffix:
        if args.reference is not None:
            raise InputError("--reference is for a Touchstone file: give an --out ending in .s1p")
        return False
    if suffix[1] != "1":
        raise InputError(f"the antenna has one port, so --out must end in .s1p; got {suffix[0]}")
    if args.frequency is None or swept not in ([], ["frequency"]):
        raise InputError("a Touchstone file needs --frequency, and no grid in any other option")
    return True
