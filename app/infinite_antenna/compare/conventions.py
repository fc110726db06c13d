"""Changes of convention or scale that would make a solver agree. They are never applied."""

import cmath
import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.checks import Complexes, Floats
from ..numerics.constants import Z0
from .ends import least_squares, rms

_FACTORS = (
    (1e6, "1,000,000", "check the unit: A or µA"),
    (1e3, "1000", "check the unit: A or mA"),
    (Z0, "376.7", "that is the impedance of free space, by which some codes normalise the current"),
    (2.0, "2", "a monopole on a ground plane carries twice the current; or check the voltage"),
    (math.sqrt(2), "√2", "check for rms against peak values"),
)
_CONJUGATED = "conjugated (the solver may use exp(−iωt), where this uses exp(+jωt))"
_ONE_ARM = "reversed for z < 0 (the solver may count current away from the feed on both arms)"
_SIGN = "changed in sign (the source or the current may point the other way)"
_IN_PARALLEL = "read as R and X in parallel (if they are, name the columns Rp and Xp)"
_INVERTED = "inverted (the file may hold the admittance)"
_IMPEDANCE_FACTORS = (
    (2.0, "a monopole on a ground plane has half a dipole's impedance"),
    (50.0, "version 1 of Touchstone gives Z as a multiple of the reference, and version 2 in ohms"),
    (2500.0, "version 1 of Touchstone gives Y times the reference, and some programs divide"),
    (1000.0, "check the unit"),
)


def best_change(
    kz: Floats,
    solver: NDArray[Any],
    outgoing: NDArray[Any],
    waves: Complexes,
    is_telling: Callable[[complex], bool],
) -> tuple[float, str]:
    """The rms error after the change of convention and scale that helps most, and its wording.

    A factor that is not a well-known one counts only if it `is_telling`.
    """
    versions: list[tuple[NDArray[Any], list[str]]] = [(solver, [])]
    if np.iscomplexobj(solver):
        versions.append((solver.conj(), [_CONJUGATED]))
        if kz[0] < 0 < kz[-1]:
            versions += [(np.where(kz < 0, -v, v), [*words, _ONE_ARM]) for v, words in versions]
    best = math.inf, ""
    for values, words in versions:
        factor = complex(least_squares(np.column_stack([outgoing, waves]), values)[0][0])
        if not 1e-30 < abs(factor) < 1e30:
            continue
        left = rms(least_squares(waves, values / factor - outgoing)[1])
        plain, scaling = _nearest_plain(factor)
        plain_left = rms(least_squares(waves, values / plain - outgoing)[1])
        # A solver's own error of a few percent should not hide a plain factor.
        if abs(factor / plain - 1) < 0.05 and (words or scaling):
            left = plain_left
        elif is_telling(factor):
            scaling = [_odd_factor(factor)]
        else:
            continue
        if left < 0.8 * best[0]:
            best = left, " and ".join(words + scaling)
    return best


def _nearest_plain(factor: complex) -> tuple[float, list[str]]:
    """The well-known factor that is nearest to `factor`, and the words for undoing it."""
    choices: list[tuple[float, list[str]]] = [(1.0, [])]
    for value, shown, cause in _FACTORS:
        choices.append((value, [f"divided by {shown} ({cause})"]))
        choices.append((1 / value, [f"multiplied by {shown} ({cause})"]))
    value, words = min(choices, key=lambda choice: abs(math.log(abs(factor) / choice[0])))
    return (-value, [_SIGN, *words]) if factor.real < 0 else (value, words)


def _odd_factor(factor: complex) -> str:
    degrees = math.degrees(cmath.phase(factor))
    turned = f" and turned by {-degrees:.1f}°" if abs(degrees) >= 0.05 else ""
    return f"divided by {abs(factor):.4g}{turned} (check the source's voltage and the radius)"


def best_impedance_change(solver: Complexes, exact: Complexes) -> tuple[float, str]:
    """The largest error after the well-known change that helps most, and its wording."""
    scalings: list[tuple[float, list[str]]] = [(1.0, []), (-1.0, [_SIGN])]
    for factor, cause in _IMPEDANCE_FACTORS:
        scalings.append((1 / factor, [f"divided by {factor:g} ({cause})"]))
        scalings.append((factor, [f"multiplied by {factor:g} ({cause})"]))
    versions: list[tuple[Complexes, list[str]]] = [(solver, []), (solver.conj(), [_CONJUGATED])]
    if solver.real.all() and solver.imag.all():
        in_series = 1 / (1 / solver.real - 1j / solver.imag)
        versions += [(in_series, [_IN_PARALLEL]), (1 / solver, [_INVERTED])]
    return min(
        (float(np.abs(factor * values / exact - 1).max()), " and ".join(words + more))
        for values, words in versions
        for factor, more in scalings
    )
