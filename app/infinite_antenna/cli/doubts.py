"""Asks about options whose bare numbers were likely meant in another unit."""

import argparse
import contextlib
import math

from ..numerics.checks import InputError
from ..numerics.wavenumber import wavelength_at
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_grid
from ..parsing.wire_text import parse_length
from ..quantities.formatting import as_one_word
from ..settings.doubts import doubt_about
from ..settings.table import SETTINGS


def doubts(args: argparse.Namespace) -> list[str]:
    """A sentence and a question for each such option."""
    wavelength, length = _sizes(args)
    found = []
    for name, given in vars(args).items():
        for text in given if isinstance(given, list) else [given]:
            setting = SETTINGS.get("tmax" if name == "t" else name)
            context = ParseContext(wavelength, length=length)
            if setting and isinstance(text, str) and (doubt := doubt_about(setting, text, context)):
                found.append(str(doubt).replace("--tmax", "--t"))
    return found


def _sizes(args: argparse.Namespace) -> tuple[float | None, float]:
    """The shortest wavelength and the wire's length, as far as they can be read and trusted."""
    wavelength, length = None, math.inf
    frequency = getattr(args, "frequency", None)
    with contextlib.suppress(InputError):
        if frequency and not doubt_about(SETTINGS["frequency"], frequency, ParseContext()):
            highest = parse_grid(frequency, "frequency", name="", limit=100_000).max()
            wavelength = wavelength_at(float(highest))
        length = parse_length(getattr(args, "length", None) or "endless", "", wavelength)
    return wavelength, length


def _as_typed(text: str) -> str:
    """As one word of a command line."""
    word = as_one_word(text)
    return f"'{word}'" if ";" in word else word
