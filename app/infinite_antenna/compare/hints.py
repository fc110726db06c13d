"""Simple changes that would make a solver's current agree. They are reported, never applied."""

import cmath
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..formats.samples import Samples
from ..numerics.checks import Complexes, Floats
from ..numerics.constants import Z0
from .ends import MARGIN, least_squares, rms, table_ends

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

# A change is worth a hint if it leaves a small error, and a small part of the error as it is.
_AGREEMENT = 0.1
_IMPROVEMENT = 0.4
_NEGLIGIBLE = 1e-3
_OWN_ERROR = 0.01  # A good solver may be this far off in scale with no fault behind it.


def percent(fraction: float) -> str:
    """A fraction as a percentage of two or three digits."""
    value = 100 * fraction
    return f"{value:,.0f}%" if 10 <= value < 1e9 else f"{value:#.2g}%".replace(".%", "%")


def hints(
    samples: Samples,
    used: NDArray[np.bool_],
    solver: NDArray[Any],
    outgoing: NDArray[Any],
    waves: Complexes,
    size: Floats,
) -> tuple[str, ...]:
    """Sentences on why `solver` differs from `outgoing` plus the best mix of `waves`.

    These three are given at the `used` points, in units of the exact magnitude `size`.
    """
    kz = samples.kz[used]
    residual = least_squares(waves, solver - outgoing)[1]
    error = rms(residual)
    if len(kz) < 3 or error < _NEGLIGIBLE:
        return ()
    goal = min(_AGREEMENT, _IMPROVEMENT * error)
    left, changes = _best_change(kz, solver, outgoing, waves)
    if changes and left < goal:
        return (f"The current would agree within {percent(left)} rms if it were {changes}.",)

    far = np.abs(kz) >= MARGIN
    if far.sum() >= 3 and (left := rms(residual[far])) < goal:
        return (
            f"The error is mostly within kz = {MARGIN:g} of the feed, where the width and the kind "
            f"of the source matter. Beyond that it is {percent(left)} rms.",
        )
    if np.iscomplexobj(solver) and not waves.size:
        ends = table_ends(samples.kz, samples.current)
        clear = far & ends.clear(kz)
        if clear.sum() >= 8 and ends.kz[1] - ends.kz[0] < 1e9:
            waves = ends.waves(samples.antenna.ka, kz[clear]) / size[clear, None]
            if rms(least_squares(waves, (solver - outgoing)[clear])[1]) < goal:
                return (
                    "The error looks like waves from the ends of the wire; try fitting the ends.",
                )
    peak = kz[(np.abs(solver) * size).argmax()]
    if samples.ends is None and error > 0.5 and kz[0] >= 0 and peak > kz[0] + MARGIN:
        return ("Positions are taken from the feed; check that the table's are not from an end.",)
    return ()


def _best_change(
    kz: Floats, solver: NDArray[Any], outgoing: NDArray[Any], waves: Complexes
) -> tuple[float, str]:
    """The rms error after the change of convention and scale that helps most, and its wording."""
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
        elif abs(factor - 1) > _OWN_ERROR:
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
    turned = f" and turned by {-degrees:.1f}°" * (abs(degrees) >= 0.05)
    return f"divided by {abs(factor):.4g}{turned} (check the source's voltage and the radius)"
