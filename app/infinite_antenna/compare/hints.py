"""Why a current differs from the endless antenna's, where the file shows it."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..numerics.checks import Complexes, Floats
from ..readers.samples import CurrentSamples
from ..readers.solution import WITHOUT_FIT
from .conventions import best_change
from .ends import MARGIN, least_squares, rms, table_ends
from .wording import percent

# A change is worth a hint if it leaves a small error, and a small part of the error as it is.
_AGREEMENT = 0.1
_IMPROVEMENT = 0.4
_NEGLIGIBLE = 1e-3
_OWN_ERROR = 0.01  # A good solver may be this far off in scale with no fault behind it.


def hints(
    samples: CurrentSamples,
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

    def is_telling(factor: complex) -> bool:
        # If the voltage and the radius are beyond doubt, an odd factor is the solver's own.
        return not samples.radius_is_printed and abs(factor - 1) > _OWN_ERROR

    left, changes = best_change(kz, solver, outgoing, waves, is_telling)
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
                advice = WITHOUT_FIT if samples.ends else "give its length"
                return (f"The error looks like waves from the ends of the wire; {advice}.",)
    peak = kz[(np.abs(solver) * size).argmax()]
    if samples.ends is None and error > 0.5 and kz[0] >= 0 and peak > kz[0] + MARGIN:
        return ("Positions are taken from the feed; check that the table's are not from an end.",)
    return ()
