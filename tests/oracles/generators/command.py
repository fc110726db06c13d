"""Rebuild a table of tests/reference, check it, or add a case to it.

    PYTHONPATH=tests python -m oracles.generators rods --rows 0 4 --check
    PYTHONPATH=tests python -m oracles.generators current --add '{"ka": 0.5, "kz": 2}'

A case of a JSON table has a "frequency" and a "wire", and lists the z of its "current", the θ of
its "far_field" and the [ρ, z] of its "near_field". The endless tube's tables need python-flint.
"""

import argparse
import json
from pathlib import Path

from oracles.generators.element_field import Resolution
from oracles.generators.table_files import TABLES

REFERENCE = Path(__file__).parents[2] / "reference"


def build_parser():
    parser = argparse.ArgumentParser(
        prog="python -m oracles.generators",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("table", choices=TABLES)
    cases = parser.add_mutually_exclusive_group()
    cases.add_argument("--rows", type=int, nargs="+", help="only these cases, counted from 0")
    cases.add_argument("--add", type=json.loads, metavar="JSON", help="the inputs of a new case")
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and exit 1 if a stored value differs"
    )
    mesh, usual = parser.add_argument_group("spectral elements"), Resolution()
    mesh.add_argument("--order", type=int, default=usual.order, help="of the polynomials")
    mesh.add_argument(
        "--finest", type=float, default=usual.finest, help="element at a rim, over the radius"
    )
    return parser


def rebuild(table, cases, rows, resolution):
    """Recompute these rows in place, and print each one's change. Tell whether all agreed."""
    all_agree = True
    for row in rows:
        if not table.can_compute(cases[row]):
            print(f"{row}: kept, since these generators do not make it")
            continue
        old, cases[row] = cases[row], table.computed(cases[row], resolution)
        changes = []
        for name, (difference, tolerance) in table.differences(old, cases[row]).items():
            agrees = difference <= tolerance
            changes.append(f"{name} {difference:.0e}" + ("" if agrees else f" (over {tolerance})"))
            all_agree &= agrees
        print(f"{row}: changes by {', '.join(changes)}", flush=True)
    return all_agree


def main(argv=None, folder=REFERENCE):
    """Run a command line on the tables in `folder`, and return its exit status."""
    parser = build_parser()
    args = parser.parse_args(argv)
    table, resolution = TABLES[args.table], Resolution(args.order, args.finest)
    path = folder / f"{args.table}{table.suffix}"
    cases = table.read(path.read_text("utf-8"))
    rows = args.rows or range(len(cases))
    if not set(rows) <= set(range(len(cases))):
        parser.error(f"the rows of {path.name} are 0 to {len(cases) - 1}")

    all_agree = True
    try:
        if args.add is None:
            all_agree = rebuild(table, cases, rows, resolution)
        else:
            cases.append(table.new_case(args.add, resolution))
            print(f"{len(cases) - 1}: {json.dumps(cases[-1])}")
    except (ValueError, ArithmeticError) as error:
        parser.error(str(error))
    except ModuleNotFoundError as error:
        parser.error(f"{error}; this table needs python-flint")
    if args.check:
        return 0 if all_agree else 1
    path.write_text(table.text_of(cases), "utf-8", newline="\n")
    return 0
