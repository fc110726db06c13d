"""Metals, insulation and media as people type them, and in words.

docs/materials.md gives the source of each named material's figures.
"""

import math
import re
from collections.abc import Mapping
from typing import TypeVar

from ..numerics.checks import InputError
from ..numerics.wire.materials import Insulation, Medium
from ..numerics.wire.spec import WireSpec
from ..quantities.formatting import format_quantity, in_metres, listed_in_words
from ..quantities.number_format import in_full, rounded
from .quantities import parse_quantity, quoted

_Value = TypeVar("_Value")

METALS = {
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

STEELS = {"steel": (5.5e6, 100.0)}
"""The magnetic metals: a conductivity in S/m, and a relative permeability."""

DIELECTRICS = {"air": 1.0, "PTFE": 2.1, "PE": 2.3, "PVC": 3.5}
"""Relative permittivities. A name sets no loss, which varies too much with grade and frequency."""

MEDIA = {
    "seawater": Medium(81.0, 4.0),
    "freshwater": Medium(80.0, 5e-4),
    "wet soil": Medium(15.0, 3e-2),
    "soil": Medium(15.0, 3e-3),
    "dry soil": Medium(10.0, 1e-4),
    "muscle at 403 MHz": Medium(57.1, 0.797),
    "muscle at 915 MHz": Medium(55.0, 0.948),
    "muscle at 2450 MHz": Medium(52.7, 1.74),
}

INFINITE = ("inf", "infinite", "infinity", "∞")
_RESISTIVITY = re.compile(r"(.*(?:ohms?|Ω))[ ·⋅.*-]*m", re.IGNORECASE)
_OTHER_NAMES = {
    **dict.fromkeys((*INFINITE, "pec"), "perfect"),
    **{"aluminum": "aluminium", "stainlesssteel": "stainless", "carbonsteel": "steel"},
    **{"ag": "silver", "cu": "copper", "au": "gold", "al": "aluminium", "zn": "zinc"},
    **{"teflon": "ptfe", "polyethylene": "pe", "polythene": "pe", "vacuum": "air"},
    **{"sea": "seawater", "saltwater": "seawater", "freespace": "air"},
}


def look_up(text: str, table: Mapping[str, _Value]) -> _Value | None:
    """Find the entry that `text` names, whatever its case, spaces and hyphens."""

    def key(name: str) -> str:
        return re.sub(r"[\s_-]+(?:at[\s_-]+)?", "", name.lower())

    wanted = _OTHER_NAMES.get(key(text), key(text))
    return next((value for name, value in table.items() if key(name) == wanted), None)


def name_in(table: Mapping[str, _Value], value: _Value) -> str | None:
    return next((name for name, entry in table.items() if entry == value), None)


def parse_conductivity(text: str, name: str) -> float:
    """Read a metal's conductivity in S/m, from a number or from its name."""
    if steel := look_up(text, STEELS):
        return steel[0]
    if conductivity := look_up(text, METALS):
        return conductivity
    if look_up(text, MEDIA):
        raise InputError(f"{name} is the wire's metal; give {quoted(text)} as the medium")
    if not any(character.isdigit() for character in text):
        raise InputError(
            f"{name} must be a number in S/m, or one of {', '.join([*METALS, *STEELS])}; got"
            f" {quoted(text)}. For another magnetic metal, give its permeability too"
        )
    return parse_quantity(text, "conductivity", name=name)


def parse_permittivity(text: str, name: str) -> float:
    """Read a relative permittivity, from a number or from the name of a dielectric."""
    if any(character.isdigit() for character in text):
        return parse_quantity(text, "number", name=f"{name} permittivity")
    if permittivity := look_up(text, DIELECTRICS):
        return permittivity
    raise InputError(
        f"{name} takes a relative permittivity, or {listed_in_words(DIELECTRICS, 'or')};"
        f" got {quoted(text)}"
    )


def parse_insulation(text: str, name: str, wavelength: float | None) -> Insulation | None:
    """Read THICKNESS:PERMITTIVITY, such as `0.8mm:PVC`. A space may stand for the colon."""
    if text.strip().lower() in ("none", "bare"):
        return None
    parts = re.fullmatch(r"([^:]+):([^:]+)", text) or re.fullmatch(
        r"(.*\d\s*[^\W\d]+)\s+(?:of\s+)?(\S+)", text.strip()
    )
    if not parts:
        raise InputError(
            f"{name} must be THICKNESS:MATERIAL, such as 0.8mm:PVC or 0.8mm:3.5; got {quoted(text)}"
        )
    thickness = parse_quantity(parts[1], "length", name=f"{name} thickness", wavelength=wavelength)
    return Insulation(thickness, parse_permittivity(parts[2], name))


def parse_medium(text: str, name: str) -> Medium | None:
    """Read a medium's name, or PERMITTIVITY, or PERMITTIVITY:CONDUCTIVITY. Air gives None."""
    if medium := look_up(text, MEDIA):
        return medium
    permittivity, colon, conductivity = text.partition(":")
    if not (look_up(permittivity, DIELECTRICS) or re.fullmatch(r"[-+\d.,eE ]+", permittivity)):
        raise InputError(
            f"{name} must be PERMITTIVITY:CONDUCTIVITY, such as 81:4S/m or 10:100ohm-m, or one of"
            f" {', '.join(MEDIA)}; got {quoted(text)}"
        )
    siemens = _parse_conduction(conductivity, name) if colon else 0.0
    medium = Medium(parse_permittivity(permittivity, name), siemens)
    return None if medium == Medium() else medium


def _parse_conduction(text: str, name: str) -> float:
    """Read a medium's conductivity in S/m, which may be given as a resistivity."""
    resistivity = _RESISTIVITY.fullmatch(text.strip())
    if not resistivity:
        return parse_quantity(text, "conductivity", name=f"{name} conductivity")
    ohm_metres = parse_quantity(resistivity[1], "resistance", name=f"{name} resistivity")
    if ohm_metres <= 0:
        raise InputError(f"{name} resistivity must be more than 0; got {quoted(text)}")
    return 1 / ohm_metres


def insulation_text(insulation: Insulation | None) -> str:
    """Write the thickness and the permittivity, to every digit."""
    if insulation is None:
        return "none"
    return f"{in_full(insulation.thickness)}m:{in_full(insulation.permittivity)}"


def medium_text(medium: Medium | None) -> str:
    if medium is None:
        return "air"
    return f"{in_full(medium.permittivity)}:{in_full(medium.conductivity)}S/m"


def metal_name(wire: WireSpec) -> str | None:
    """Name the wire's metal, if it is one of those that have a name."""
    if wire.permeability == 1:
        return name_in(METALS, wire.conductivity)
    return name_in(STEELS, (wire.conductivity, wire.permeability))


def describe_metal(wire: WireSpec) -> str:
    """Give the figures of a metal, as "5 MS/m and μr = 50"."""
    words = format_quantity(wire.conductivity, "conductivity")
    return words if wire.permeability == 1 else f"{words} and μr = {rounded(wire.permeability, 4)}"


def describe_dielectric(permittivity: float) -> str:
    return name_in(DIELECTRICS, permittivity) or f"εr = {rounded(permittivity, 4)}"


def describe_insulation(insulation: Insulation) -> str:
    """Describe it as in "800 µm of insulation (PVC, tan δ = 0.05)"."""
    material = describe_dielectric(insulation.permittivity)
    if insulation.loss_tangent:
        material += f", tan δ = {rounded(insulation.loss_tangent, 3)}"
    return f"{in_metres(insulation.thickness, 4)} of insulation ({material})"


def describe_medium(medium: Medium) -> str:
    """Describe it as in "seawater (εr = 81, 4 S/m)"."""
    figures = f"εr = {rounded(medium.permittivity, 4)}"
    if medium.conductivity:
        figures += f", {format_quantity(medium.conductivity, 'conductivity')}"
    return f"{name_in(MEDIA, medium) or 'a medium'} ({figures})"
