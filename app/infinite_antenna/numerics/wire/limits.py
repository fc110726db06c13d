"""The frequencies, positions and angles at which a wire can be solved."""

import math
import reprlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...quantities.formatting import allowed_range, in_hertz, in_metres, in_unit, outside
from ...quantities.number_format import at_least, at_most
from ..checks import Floats, InputError, extremes, positive_array, real_array, single
from ..constants import KA_MAX, KA_MIN, KG_MAX, KZ_MAX, SPEED_OF_LIGHT, THETA_MIN, Z0
from ..wavenumber import wavenumber
from .plane_wave import PlaneWave
from .spec import WireSpec

FINITE_KA_MAX = 10.0
KL_MIN = 1e-7
KL_MAX = 1e6
LOSSY_KA_MAX = 0.3
CONDUCTIVITY_MIN = 1e4
MAX_LOADS = 32
REFERENCE_MIN = 1e-3
REFERENCE_MAX = 1e9

_SURFACE_KL_MIN = 1e-3
"""Below this kL, the conductance of one surface of a tube is smaller than its rounding error."""

NARROWEST = 1e-15
"""The least width of a gap or a load, in radii, unless it is a delta gap."""

_MAX_DISPLACEMENT_RATIO = 0.1
"""The largest ωε₀/σ at which a metal still counts as a good conductor."""

SLACK = 1e-12
"""By this share a value may pass a limit, so that rounding never refuses the limit itself."""


def finite_or_infinite(name: str, value: float, least: float, unit: str) -> float:
    """Return `value` as a float above 0 and of at least `least`, or as math.inf."""
    if isinstance(value, float | np.floating) and value == math.inf:
        return math.inf
    number = single(name, real_array(name, value))
    if number <= 0 or number < least:
        allowed = allowed_range(least, math.inf, unit) if least else f"above 0 {unit}"
        got = outside(number, least, math.inf, unit)
        raise InputError(f"{name} must be {allowed}, or infinite; got {got}")
    return number


def check_frequencies(wire: WireSpec, frequency: ArrayLike) -> Floats:
    """Return `frequency` as an array in hertz, if the wire is within its limits at each."""
    hertz = positive_array("frequency", frequency, "Hz")
    for extreme in extremes(hertz):
        _check_frequency(wire, extreme)
    return hertz


class _SizeLimit(NamedTuple):
    """A length of the wire, and the limits on k times that."""

    name: str
    metres: float
    symbol: str
    low: float
    high: float
    why: str = ""


def _size_limits(wire: WireSpec) -> Iterator[_SizeLimit]:
    if math.isfinite(wire.conductivity):
        yield _SizeLimit("radius", wire.radius, "ka", KA_MIN, LOSSY_KA_MAX, " for a wire with loss")
    if math.isfinite(wire.length):
        yield _SizeLimit(
            "radius", wire.radius, "ka", KA_MIN, FINITE_KA_MAX, " for a wire with ends"
        )
        yield _SizeLimit("length", wire.length, "kL", KL_MIN / 2 if wire.ground else KL_MIN, KL_MAX)
    else:
        yield _SizeLimit("radius", wire.radius, "ka", KA_MIN, KA_MAX)
        origin, name = (0.0, "the ground") if wire.ground else (wire.feed, "the feed")
        reach = max(abs(z - origin) for z in (wire.feed, *(load.z for load in wire.loads)))
        yield _SizeLimit(f"the distance of a gap or a load from {name}", reach, "kz", 0, KL_MAX)
    yield _SizeLimit("gap", wire.gap, "kg", 0, KG_MAX)
    for load in wire.loads:
        yield _SizeLimit("a load's width", load.width, "kg", 0, KG_MAX)


def _check_frequency(wire: WireSpec, frequency: float) -> None:
    k = 2 * math.pi * frequency / SPEED_OF_LIGHT
    for name, metres, symbol, low, high, why in _size_limits(wire):
        if not low * (1 - SLACK) <= k * metres <= high * (1 + SLACK):
            raise InputError(
                f"{name} must be {allowed_range(low / k, high / k, 'm')} at {in_hertz(frequency)}"
                f" ({symbol} {allowed_range(low, high)}{why});"
                f" got {outside(metres, low / k, high / k, 'm')}"
                + _frequency_advice(wire, frequency)
            )
    if (least := k / Z0 / _MAX_DISPLACEMENT_RATIO) > wire.conductivity:
        raise InputError(
            f"conductivity must be {allowed_range(least, math.inf, 'S/m')}"
            f" at {in_hertz(frequency)}, for the wire to be a good conductor;"
            f" got {in_unit(wire.conductivity, 'S/m')}{_frequency_advice(wire, frequency)}"
        )


def _frequency_advice(wire: WireSpec, frequency: float) -> str:
    """Word the frequency at which a refused size would do, since either may be at fault."""
    (lowest, _), (highest, _) = lowest_frequency(wire), highest_frequency(wire)
    if not 0 < lowest < highest < math.inf:
        return ""
    # The other bound would mislead where some of the sizes were given in wavelengths.
    if frequency > highest:
        return f". This wire can be solved up to {in_hertz(at_most(highest))}"
    return f". This wire can be solved down to {in_hertz(at_least(lowest))}"


def lowest_frequency(wire: WireSpec) -> tuple[float, str]:
    """Find the lowest frequency at which the wire can be solved, and name the limit there."""
    k, limit = max(
        (size.low / size.metres, f"{size.symbol} of at least {in_unit(size.low)}")
        for size in _size_limits(wire)
        if size.low
    )
    return k * SPEED_OF_LIGHT / (2 * math.pi), limit


def highest_frequency(wire: WireSpec) -> tuple[float, str]:
    """Find the highest frequency at which the wire can be solved, and name the limit there."""
    limits = [
        (size.high / size.metres, f"{size.symbol} up to {in_unit(size.high)}{size.why}")
        for size in _size_limits(wire)
        if size.metres
    ]
    k, limit = min(
        [*limits, (_MAX_DISPLACEMENT_RATIO * Z0 * wire.conductivity, "as a good conductor")]
    )
    return k * SPEED_OF_LIGHT / (2 * math.pi), limit


def electrical_sizes(wire: WireSpec, hertz: Floats) -> tuple[Floats, Floats]:
    """Compute a wire's ka and kg at checked frequencies, with no rounding past their limits."""
    return sizes_in_radians(wire.radius, wire.gap, hertz)


def sizes_in_radians(radius: ArrayLike, gap: ArrayLike, hertz: Floats) -> tuple[Floats, Floats]:
    """Compute ka and kg from checked sizes that broadcast, with no rounding past their limits."""
    k = wavenumber(hertz)
    ka, kg = np.multiply(k, radius), np.multiply(k, gap)
    return np.clip(ka, KA_MIN, KA_MAX), np.minimum(kg, KG_MAX)


def check_positions(wire: WireSpec, hertz: Floats, name: str, value: ArrayLike) -> Floats:
    """Return the coordinate "z" or "rho" in metres, if it is in range and not below the ground."""
    reach = KZ_MAX * SPEED_OF_LIGHT / (2 * math.pi * float(hertz.max(initial=1e-100)))
    metres = real_array(name, value, 0.0 if name == "rho" else -reach, reach, "m")
    if wire.ground and metres.min(initial=0.0) < 0:
        raise InputError(
            f"z must be 0 or more, since the ground is at z = 0; got {in_metres(metres.min())}"
        )
    return metres


def check_angles(wire: WireSpec, theta: ArrayLike) -> Floats:
    """Return `theta` in radians, if the wire has a far field in each of those directions."""
    angles = real_array("theta", theta)
    is_endless = math.isinf(wire.length)
    for angle in (float(angles.min(initial=1.0)), float(angles.max(initial=1.0))):
        if wire.ground and not 0 <= angle <= math.pi / 2 * (1 + SLACK):
            raise InputError(
                "theta must be from 0 to π/2 radians over a ground, where π/2 is the horizon;"
                f" got {outside(angle, 0, math.pi / 2)}"
            )
        if not 0 <= angle <= math.pi * (1 + SLACK):
            raise InputError(f"theta must be from 0 to π radians; got {outside(angle, 0, math.pi)}")
        if is_endless and not THETA_MIN <= angle < math.pi:
            raise InputError(
                "theta must be strictly between 0 and π radians for an endless wire, which has no"
                " far field on its axis, and no finite current in a wave along its axis;"
                f" got {outside(angle, THETA_MIN, math.pi)}"
            )
    return angles


def check_references(reference: ArrayLike) -> Floats:
    """Return the impedances of feed lines as an array in ohms, if they are within the limits."""
    return real_array("reference", reference, REFERENCE_MIN, REFERENCE_MAX, "ohm")


def check_source(wire: WireSpec, source: object) -> None:
    """Refuse what is neither None, for the generator, nor a wave that can reach the wire."""
    if isinstance(source, PlaneWave):
        check_angles(wire, source.theta)
        if 0 < wire.gap < (least := NARROWEST * wire.radius):  # Kunz's tube allows less.
            raise InputError(
                f"gap must be 0 or {allowed_range(least, math.inf, 'm')} in a plane wave;"
                f" got {in_metres(wire.gap)}"
            )
    elif source is not None:
        raise TypeError(f"source must be PlaneWave(theta) or None; got {reprlib.repr(source)}")


def check_surface_conductance(wire: WireSpec, frequency: float) -> None:
    """Refuse the conductance of a tube's outer or inner surface where rounding has swamped it.

    A short wire's total conductance comes from the power that it radiates and dissipates, but no
    such integral tells the two surfaces apart.
    """
    least = _SURFACE_KL_MIN * SPEED_OF_LIGHT / (4 * math.pi * wire.span[1])
    if frequency < least * (1 - SLACK):
        raise InputError(
            f"surface must be 'total' at this tube's feed below {in_hertz(at_least(least))}, where"
            " the tube is so short that the conductance of one surface is lost in rounding;"
            f" got {in_hertz(frequency)}"
        )


def check_has_ends(wire: WireSpec) -> None:
    """Refuse the cross-section of an endless wire."""
    if math.isinf(wire.length):
        raise InputError(
            "length must be finite for a cross-section; got an endless wire, which scatters a cone"
            " of waves that fades more slowly than 1/r, and so has no cross-section in m²"
        )


def check_has_gap(wire: WireSpec, wanted: str, instead: str = "") -> None:
    """Refuse to give what the infinite capacitance of a delta gap makes meaningless."""
    if not wire.gap:
        raise InputError(
            f"gap must be above 0 m for {wanted}; got 0. A gap of no width has an infinite"
            f" susceptance: give the gap a width" + (f", or {instead}" if instead else "")
        )
