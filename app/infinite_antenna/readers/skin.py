"""A wire's own loss, where a solver's file gives it as a load along the whole wire."""

import math

from ..numerics.wire.skin import series_impedance

_CONDUCTIVITIES = (1e4, 1e10)  # The range in which a metal's is sought, in S/m.
_AGREEMENT = 0.02


def skin_conductivity(per_metre: complex, radius: float, frequency: float) -> float | None:
    """The conductivity at which a solid wire has this impedance in Ω/m, or None if none has."""
    low, high = _CONDUCTIVITIES
    for _ in range(30):
        conductivity = math.sqrt(low * high)
        skin = complex(series_impedance(radius, conductivity, frequency))
        low, high = (conductivity, high) if skin.real > per_metre.real else (low, conductivity)
    return float(f"{conductivity:.4g}") if abs(per_metre / skin - 1) <= _AGREEMENT else None
