"""The line between a solver's port and the feed, as people type it: `0.5ns`, `30cm:0.66:75ohm`."""

import re
from typing import NamedTuple

from ..numerics.checks import InputError
from .quantities import parse_quantity, quoted

_TIME = re.compile(r"[\d\s.](?:[fpnuµμm]?s|[a-z]*sec(?:onds?)?)$", re.IGNORECASE)
_OHMS = re.compile("ohm|[ΩΩ]", re.IGNORECASE)


class FeedLine(NamedTuple):
    """A lossless line. None is a value that is not known."""

    length: float | None = None
    """In metres. It is negative for a port that was de-embedded too far."""
    delay: float | None = None
    """In seconds, one way. It takes the place of the length and the velocity factor."""
    velocity_factor: float | None = None
    impedance: float | None = None


def parse_feed_line(text: str, name: str) -> FeedLine:
    """Read a delay or a length, and after colons any velocity factor and impedance."""
    extent, *others = (part.strip() for part in text.split(":"))
    kind = "time" if _TIME.search(extent) else "length"
    size = parse_quantity(extent, kind, name=name)
    if size and extent[-1].isdigit():
        raise InputError(f"{name} needs a unit, as in 0.5ns or 30cm; got {quoted(text)}")
    line = FeedLine(delay=size) if kind == "time" or not size else FeedLine(length=size)
    for part in others:
        if _OHMS.search(part) and line.impedance is None:
            ohms = parse_quantity(part, "resistance", name=name)
            if not 1e-3 <= ohms <= 1e6:
                raise InputError(
                    f"{name}'s impedance must be from 1 mΩ to 1 MΩ; got {quoted(part)}"
                )
            line = line._replace(impedance=ohms)
        elif kind == "length" and line.velocity_factor is None and not _OHMS.search(part):
            factor = parse_quantity(part, "number", name=name)
            if not 0.01 <= factor <= 1:
                raise InputError(
                    f"{name}'s velocity factor must be from 0.01 to 1, and an impedance needs its "
                    f"unit, as in 30cm:0.66:75ohm; got {quoted(part)}"
                )
            line = line._replace(velocity_factor=factor)
        else:
            raise InputError(
                f"{name} must be like 0.5ns:75ohm or 30cm:0.66:75ohm; got {quoted(text)}"
            )
    return line
