"""Coaxial feeds and frills as people type them: `SMA`, `50ohm:PTFE`, `2.05mm:2.1`."""

import math
import re
from typing import NamedTuple

from ..numerics.checks import InputError
from ..numerics.constants import Z0
from ..numerics.wire.apertures import Coax
from ..quantities.number_format import in_full
from .materials import DIELECTRICS, look_up, parse_permittivity
from .places import ParseContext
from .quantities import parse_quantity, quoted

_MOST_OHMS = 1e3


class Connector(NamedTuple):
    """The radius of a connector's inner conductor in metres, and the line that it is."""

    pin_radius: float
    line: Coax


CONNECTORS = {
    "SMA": Connector(0.635e-3, Coax(2.05e-3, DIELECTRICS["PTFE"])),
    "N": Connector(1.5195e-3, Coax(3.5e-3)),
    "K": Connector(0.634e-3, Coax(1.46e-3)),
}
"""docs/materials.md gives the sources. None is named for a size, which would read as a radius."""


def parse_coax(text: str, name: str, context: ParseContext) -> Coax:
    """Read a connector's name, or an impedance or an outer radius, and then any :FILLING."""
    if connector := look_up(text, CONNECTORS):
        return connector.line
    size, colon, filling = text.partition(":")
    if not re.match(r"\W*\d", size):
        raise InputError(
            f"{name} must be one of {', '.join(CONNECTORS)}, or an impedance or an outer radius and"
            f" its filling, such as 50ohm:PTFE or 2.05mm:2.1; got {quoted(text)}"
        )
    permittivity = parse_permittivity(filling, name) if colon else 1.0
    if re.fullmatch(r"[\d\s.,]+", size):
        raise InputError(f"{name} {quoted(size)} is ambiguous: add ohm, or a unit of length")
    if not re.search(r"(ohms?|Ω)\s*$", size, re.IGNORECASE):
        radius = parse_quantity(size, "length", name=name, wavelength=context.wavelength)
        return Coax(radius, permittivity)
    ohms = parse_quantity(size, "resistance", name=name)
    if context.radius is None:
        raise InputError(f"{name} can be an impedance only when the wire's radius is given")
    if not 0 < ohms * math.sqrt(max(permittivity, 1.0)) <= _MOST_OHMS:
        raise InputError(f"{name} is not the impedance of any real line; got {quoted(size)}")
    ratio = math.exp(2 * math.pi * ohms * math.sqrt(max(permittivity, 1.0)) / Z0)
    return Coax(context.radius * ratio, permittivity)


def coax_text(line: Coax) -> str:
    return f"{in_full(line.radius)}m:{in_full(line.permittivity)}"
