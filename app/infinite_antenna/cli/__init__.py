"""The `infinite-antenna` command."""

import os
import re
import sys
from collections.abc import Sequence

from ..numerics.checks import InputError
from ..version import __version__
from . import admittance, coefficients, compare, current, deck, paper, pattern, pulse, site
from .command import PROGRAM, Parser, examples_text
from .encoding import tolerate_any_encoding

_MODULES = (current, coefficients, admittance, pattern, pulse, compare, deck, paper, site)
_EXAMPLES = (
    "current --ka 0.08 --kz 0.5:20:200",
    "current --frequency 300MHz --radius 5mm --z 10cm:2m:200 --voltage 2",
    "admittance --radius 5mm --gap 2mm --frequency 10MHz:3GHz:400 --out feed.s1p",
    "current --help",
)

_BAD_INPUT = 2
_INTERRUPTED = 130  # What a shell reports after SIGINT,
_CLOSED_PIPE = 141  # and after SIGPIPE.


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line, by default the process's own, and return its exit status."""
    tolerate_any_encoding()
    try:
        status = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        _settle_output()
        return _CLOSED_PIPE
    except (InputError, OSError) as error:
        _settle_output()
        line = "".join(c if c.isprintable() else " " for c in str(error))
        print(f"{PROGRAM}: error: {line}", file=sys.stderr)
        return _BAD_INPUT
    return status


def build_parser() -> Parser:
    parser = Parser(
        prog=PROGRAM,
        description="The exact current on an infinite cylindrical antenna.",
        epilog=examples_text(_EXAMPLES),
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for module in _MODULES:
        module.register(commands)
    return parser


def _run(argv: Sequence[str]) -> int:
    try:
        args = build_parser().parse_args(_attach_negative_values(argv))
    except SystemExit:  # After --help or --version.
        return 0
    return args.run(args) or 0


def _attach_negative_values(argv: Sequence[str]) -> list[str]:
    """Turn `--kz -5:5:11` into `--kz=-5:5:11`, or argparse would take the value for a flag."""
    words: list[str] = []
    for word in argv:
        if words and re.fullmatch(r"--[\w-]+", words[-1]) and re.match(r"-(?!-|h$).", word):
            words[-1] += f"={word}"
        else:
            words.append(word)
    return words


def _settle_output() -> None:
    """Flush standard output or give it up, so that Python does not complain as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
