"""A wire as people type it, and in words."""

import math

from ..numerics.checks import InputError
from ..numerics.wire.spec import WireSpec
from ..quantities.formatting import format_quantity, from_to
from .gauges import gauge_diameter, is_gauge
from .load_text import describe_load
from .quantities import parse_quantity, quoted

MATERIALS = {
    "perfect": math.inf,
    "silver": 6.3e7,
    "copper": 5.8e7,
    "gold": 4.1e7,
    "aluminium": 3.5e7,
    "zinc": 1.69e7,
    "brass": 1.6e7,
    "stainless": 1.45e6,
}
"""Conductivities in S/m at 20 °C. Copper is annealed. Those of the alloys are typical values."""

_INFINITE = ("inf", "infinite", "infinity", "∞")
ENDLESS = ("endless", *_INFINITE)
_OTHER_NAMES = {
    **dict.fromkeys((*_INFINITE, "pec"), "perfect"),
    **{"aluminum": "aluminium", "stainless steel": "stainless"},
    **{"ag": "silver", "cu": "copper", "au": "gold", "al": "aluminium", "zn": "zinc"},
}
_MAGNETIC = ("steel", "iron", "nickel")
_MOST_LOADS_DESCRIBED = 2


def parse_conductivity(text: str, name: str) -> float:
    """Read a conductivity in S/m, from a number or from the name of a material."""
    word = " ".join(text.lower().replace("-", " ").split())
    word = _OTHER_NAMES.get(word, word)
    if word in MATERIALS:
        return MATERIALS[word]
    if word in _MAGNETIC:
        raise InputError(
            f"{name} cannot be {word}, which is magnetic, while the model's wire is not;"
            " give 'stainless' or a number in S/m"
        )
    if not any(character.isdigit() for character in word):
        raise InputError(
            f"{name} must be a number in S/m, or one of {', '.join(MATERIALS)}; got {quoted(text)}"
        )
    return parse_quantity(text, "conductivity", name=name)


def material_name(conductivity: float) -> str | None:
    """Return the key in `MATERIALS` for this conductivity, if it has one."""
    return next((name for name, value in MATERIALS.items() if value == conductivity), None)


def parse_length(text: str, name: str, wavelength: float | None = None) -> float:
    """Read a wire's length in metres, which is infinite for "endless" or "inf"."""
    if text.strip().lower() in ENDLESS:
        return math.inf
    if is_resonant_length(text):
        raise InputError(
            f"{name} cannot be resonant here: give a length, and the Impedance view or the command"
            " admittance will find the one that resonates"
        )
    return parse_quantity(text, "length", name=name, wavelength=wavelength)


def is_resonant_length(text: str) -> bool:
    """Tell whether `text` asks for the shortest length that resonates."""
    return text.strip().lower() == "resonant"


def parse_diameter(text: str, name: str, wavelength: float | None = None) -> float:
    """Read a diameter in metres, from a length or a gauge."""
    if is_gauge(text):
        return gauge_diameter(text, name)
    return parse_quantity(text, "length", name=name, wavelength=wavelength)


def parse_radius(text: str, name: str, wavelength: float | None = None) -> float:
    """Read a radius in metres, from a length, or from a gauge as half of that wire's diameter."""
    if is_gauge(text):
        return gauge_diameter(text, name) / 2
    return parse_quantity(text, "length", name=name, wavelength=wavelength)


def describe_wire(wire: WireSpec, *, without: str | None = None) -> str:
    """Describe it as in "a copper wire 10.3 m long and 1.628 mm thick, fed at its centre".

    It leaves out the "length", "radius", "feed" or "loads" that `without` names.
    """
    material = material_name(wire.conductivity)
    words = ["endless"] if math.isinf(wire.length) else []
    if material is not None:
        words.append("perfectly conducting" if material == "perfect" else material)
    words.append("solid rod" if wire.solid else "wire")
    sizes = []
    if math.isfinite(wire.length) and without != "length":
        sizes.append(f"{_metres(wire.length)} {'high' if wire.ground else 'long'}")
    if without != "radius":
        sizes.append(f"{_metres(2 * wire.radius)} thick")
    article = "an" if words[0][0] in "ae" else "a"
    clauses = [" ".join([article, *words, " and ".join(sizes)]).rstrip()]
    if material is None:
        clauses.append(f"of {format_quantity(wire.conductivity, 'conductivity')}")
    if wire.ground:
        clauses.append("on a perfect ground")
    if without != "feed":
        clauses.append(f"fed {_feed_place(wire)}")
    if wire.loads and without != "loads":
        clauses.append(f"with {_loads_in_words(wire)}")
    return ", ".join(clauses)


def describe_gap(wire: WireSpec) -> str:
    return f"a gap of {_metres(wire.gap)}" if wire.gap else "a delta gap"


def _loads_in_words(wire: WireSpec) -> str:
    if len(wire.loads) > _MOST_LOADS_DESCRIBED:
        widths = sorted({load.width for load in wire.loads})
        each = (
            f"each {_metres(widths[0])}"
            if len(widths) == 1
            else from_to(widths[0], widths[-1], "m", 4)
        )
        return f"{len(wire.loads)} loads, {each} wide"
    return " and ".join(map(describe_load, wire.loads))


def _feed_place(wire: WireSpec) -> str:
    if wire.ground and wire.feed == wire.gap / 2:
        return "at its base"
    if wire.feed == 0 and math.isfinite(wire.length):
        return "at its centre"
    return f"at z = {_metres(wire.feed)}"


def _metres(length: float) -> str:
    return format_quantity(length, "length")
