"""Asks about options whose bare numbers were likely meant in another unit."""

import argparse
import contextlib
import math

from ..numerics.checks import InputError
from ..numerics.wavenumber import wavelength_at
from ..parsing.bare_numbers import doubt_about
from ..parsing.quantities import parse_grid
from ..parsing.wire_text import parse_length
from ..quantities.formatting import as_one_word


def doubts(args: argparse.Namespace) -> list[str]:
    """A sentence and a question for each such option."""
    wavelength, length = _sizes(args)
    found = []
    for name, given in vars(args).items():
        for text in given if isinstance(given, list) else [given]:
            if isinstance(text, str) and (doubt := doubt_about(name, text, wavelength, length)):
                meant = " or ".join(_as_typed(each) for each in doubt.meant)
                found.append(f"--{name} is taken as {doubt.taken_as}. Did you mean {meant}?")
    return found


def _sizes(args: argparse.Namespace) -> tuple[float | None, float]:
    """The shortest wavelength and the wire's length, as far as they can be read and trusted."""
    wavelength, length = None, math.inf
    frequency = getattr(args, "frequency", None)
    with contextlib.suppress(InputError):
        if frequency and not doubt_about("frequency", frequency):
            highest = parse_grid(frequency, "frequency", name="", limit=100_000).max()
            wavelength = wavelength_at(float(highest))
        length = parse_length(getattr(args, "length", None) or "endless", "", wavelength)
    return wavelength, length


def _as_typed(text: str) -> str:
    """As one word of a command line."""
    word = as_one_word(text)
    return f"'{word}'" if ";" in word else word
