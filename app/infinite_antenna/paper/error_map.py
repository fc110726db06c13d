"""The error of the series (55) over radius and distance."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from ..numerics.checks import Complexes, Floats
from ..numerics.current import current
from ..numerics.series import asymptotic_current
from .claims import CLAIMED_KA, CLAIMED_KZ
from .contours import zero_lines
from .errors import ROUNDING, signed_error

LEVELS = (0.001, 0.01, 0.1)
KA_RANGE = (1e-4, 10.0)
KZ_RANGE = (0.1, 1e4)
_SHAPE = (61, 101)


@dataclass(frozen=True, eq=False)
class Outline:
    """Lines over the map, with a NaN between one and the next."""

    label: str
    kz: Floats
    ka: Floats


@dataclass(frozen=True, eq=False)
class ErrorMap:
    """`error[row, column]` is at `ka[row]` and `kz[column]`, each evenly spaced in its log."""

    ka: Floats
    kz: Floats
    error: Floats
    contours: tuple[Outline, ...]
    """One for each of `LEVELS`, empty if the error never passes through it."""
    claimed: Outline
    """The corners of the region for which the paper claims 1% in magnitude from five A terms."""


def error_map(
    *, a_terms: int = 5, b_terms: int = 0, thickness: bool = False, measure: str = "complex"
) -> ErrorMap:
    """The error as `series_error` measures it, with its 0.1%, 1% and 10% contours."""
    ka, kz = _axes()
    series = asymptotic_current(
        ka[:, None], kz, a_terms=a_terms, b_terms=b_terms, thickness=thickness
    )
    signed = signed_error(series, _exact(), measure)
    error = np.maximum(np.abs(signed), ROUNDING)
    if measure == "phase":
        signed[error > math.pi / 2] = np.nan  # The jump from π to −π is not a crossing.
    contours = tuple(_contour(ka, kz, signed, level, measure) for level in LEVELS)
    claimed = Outline(
        f"The paper's claim: ka ≤ {CLAIMED_KA:g}, kz > {CLAIMED_KZ:g}",
        np.array([CLAIMED_KZ, CLAIMED_KZ, kz[-1], kz[-1]]),
        np.array([ka[0], CLAIMED_KA, CLAIMED_KA, ka[0]]),
    )
    return ErrorMap(ka, kz, error, contours, claimed)


def _contour(ka: Floats, kz: Floats, signed: Floats, level: float, measure: str) -> Outline:
    """Both sides of a valley where the error changes sign are found, however narrow it is."""
    # The error spans decades: this is linear through zero, and logarithmic from the level upward.
    height, mark = np.arcsinh(2 * signed / level), math.asinh(2)
    sides = [zero_lines(np.log(kz), np.log(ka), sign * height - mark) for sign in (1, -1)]
    line_kz, line_ka = np.exp(np.concatenate(sides, axis=1))
    return Outline(
        f"{level:g} rad" if measure == "phase" else f"{100 * level:g}%", line_kz, line_ka
    )


def _axes() -> tuple[Floats, Floats]:
    return np.geomspace(*KA_RANGE, _SHAPE[0]), np.geomspace(*KZ_RANGE, _SHAPE[1])


@functools.cache
def _exact() -> Complexes:
    ka, kz = _axes()
    return np.asarray(current(ka[:, None], kz))
