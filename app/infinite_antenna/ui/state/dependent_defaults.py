"""The defaults that follow other settings. A field that is typed, or is in a link, keeps its text.

No released link names a real wire, so those links have the defaults of `fields.py`.
"""

import math
from collections.abc import Mapping

from ...numerics.checks import InputError
from ...numerics.constants import SPEED_OF_LIGHT
from ...numerics.pulses.laplace import FULL, Band
from ...numerics.pulses.waveforms import Gaussian
from ...numerics.wavenumber import check_frequency, wavelength_at
from ...numerics.wire import Wire
from ...numerics.wire.limits import check_frequencies, highest_frequency
from ...parsing.typed_units import length_like
from ...parsing.wire_text import parse_diameter, parse_length, parse_radius
from ...quantities.formatting import format_quantity
from ...results.pulse_span import longer_arm
from .fields import FIELDS, MEASURES, THICKNESS
from .wire_fields import ENDLESS, label_of

SUITED = ("surface", "quantity", "unit", "z", "kz", "fmin", "fmax", "width", "distances")
"""The fields whose default suits a real wire. Left blank, each goes back to its default."""

_SHARES = (1, 0.8, 0.6, 0.4, 0.2, 0.1, 0.03, 0.01)
_USUAL_WIDTH = 1e-9
_WIDTHS_IN_A_LENGTH = 7


def suited_to_measure(typed: Mapping[str, str]) -> dict[str, str]:
    """The error map shows the measure that was chosen, and until then that of the paper's claim."""
    return {"map_measure": typed["measure"]} if typed.get("measure") in MEASURES else {}


def suited_to_wire(wire: Wire, frequency: float) -> dict[str, str]:
    """The total current in metres and ohms, a position on the wire, and a sweep that shows it."""
    texts = {"surface": "total", "quantity": "impedance", "unit": "m"}
    if math.isfinite(wire.length) and _is_within_limits(wire, frequency):
        texts["z"] = format_quantity(wire.span[1] / 2, "length", 3)
    return texts | sweep_around(wire, frequency, *_range(wire, frequency))


def suited_gap(typed: Mapping[str, str]) -> str:
    """A gap as wide as the wire is thick, in the same unit, unless the wire is too stout for it."""
    hertz = typed.get("frequency", FIELDS["frequency"].default)
    wavelength = wavelength_at(FIELDS["frequency"].read(hertz, "Frequency"))
    radius = radius_in(typed, wavelength)
    if radius is None:
        ka = FIELDS["ka"].read(typed.get("ka", FIELDS["ka"].default), "ka")
        radius = ka * wavelength / (2 * math.pi)
    length = parse_length(typed.get("length", ENDLESS), label_of("length", typed), wavelength)
    gap = min(abs(2 * radius), abs(length) / 25, wavelength / 100)
    return length_like(typed.get("diameter", typed.get("radius", "")), gap, wavelength, 2)


def radius_in(texts: Mapping[str, str], wavelength: float) -> float | None:
    """In metres, if the thickness was given as a length."""
    if "diameter" in texts:
        return parse_diameter(texts["diameter"], "Diameter", wavelength) / 2
    return parse_radius(texts["radius"], "Radius", wavelength) if "radius" in texts else None


def radius_suited_to(typed: Mapping[str, str], wavelength: float) -> dict[str, str]:
    """A thin wire's, if no thickness was given and the length is less than Kunz's own radius."""
    if "length" not in typed or typed.keys() & THICKNESS:
        return {}
    length = parse_length(typed["length"], FIELDS["length"].label, wavelength)
    is_too_short = 0 < length < float(FIELDS["ka"].default) * wavelength / (2 * math.pi)
    return {"radius": format_quantity(length / 100, "length", 1)} if is_too_short else {}


def pulse_suited_to(wire: Wire, in_a_wave: bool) -> dict[str, str]:
    """A Gaussian whose echoes stand apart, if the wire's limits allow, and points on the wire."""
    least = Band(Gaussian(1.0), None, FULL).top / highest_frequency(wire)[0]
    if math.isinf(wire.length):
        return {"width": _round_time(max(least, _USUAL_WIDTH))}
    width = max(least, length_with_image(wire) / SPEED_OF_LIGHT / _WIDTHS_IN_A_LENGTH)
    distances = (format_quantity(each, "length") for each in distances_on(wire, in_a_wave))
    return {"width": _round_time(width), "distances": "; ".join(distances)}


def distances_on(wire: Wire, in_a_wave: bool) -> tuple[float, ...]:
    """The feed, unless its current is infinite, and a point toward the farther end."""
    arm = longer_arm(wire) if math.isfinite(wire.length) else 1.0
    shares = (0.0, 0.5) if wire.gap or in_a_wave else (0.2, 0.6)
    return tuple(float(f"{share * arm:.2g}") + 0.0 for share in shares)


def _round_time(least: float) -> str:
    least = min(max(least, 1e-15), 1e2)
    decade = 10.0 ** math.floor(math.log10(least))
    digit = next(
        d for d in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10) if d * decade >= least * (1 - 1e-12)
    )
    return format_quantity(digit * decade, "time")


def sweep_around(wire: Wire, frequency: float, low: float, high: float) -> dict[str, str]:
    """The texts of a sweep from about `low` to `high`, in round numbers.

    An end that is past the wire's limits is drawn in toward `frequency`.
    """
    texts = {}
    for name, end in (("fmin", low), ("fmax", high)):
        nearer = (_rounded(frequency * (end / frequency) ** share, frequency) for share in _SHARES)
        hertz = next((each for each in nearer if _is_within_limits(wire, each)), frequency)
        texts[name] = format_quantity(hertz, "frequency", 12)
    return texts


def _rounded(end: float, frequency: float) -> float:
    """`end` in as few digits as keep it about as far from `frequency`."""
    step = 10.0 ** math.floor(math.log10(min(end, max(abs(end - frequency), 1e-9 * end)) / 5))
    return round(end / step) * step


def _is_within_limits(wire: Wire, frequency: float) -> bool:
    try:
        check_frequencies(wire, check_frequency(frequency))
    except InputError:
        return False
    return True


def _range(wire: Wire, frequency: float) -> tuple[float, float]:
    """A few resonances on either side of `frequency`, and for a short wire its first three."""
    if math.isinf(wire.length):
        return frequency / 10, frequency * 3
    spacing = SPEED_OF_LIGHT / (2 * length_with_image(wire))
    if wire.loads:
        spacing = min(spacing, frequency)  # A short wire's loads are meant to tune it here.
    low = max(frequency - 3 * spacing, min(frequency, spacing) / 2)
    return low, max(frequency, spacing) + 2.5 * spacing


def length_with_image(wire: Wire) -> float:
    return 2 * wire.length if wire.ground else wire.length
