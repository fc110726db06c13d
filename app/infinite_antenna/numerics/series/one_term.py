"""The one-term formula (72), and the three from the literature that the paper sets beside it."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...quantities.formatting import in_unit
from ..checks import InputError, one_of
from ..constants import GAMMA
from .asymptotic import check_series_point, travelling_wave

FORMULAS = {
    "Kunz": -2j / GAMMA**2,
    "Chen–Keller": 2j / GAMMA**2,
    "Northover": 1 / 2 + 0j,
    "Hallén": -2j / GAMMA,
}
"""The factor c in log(c|z|/ka²), as section 7 of the paper describes each author's formula."""


def one_term_current(ka: ArrayLike, kz: ArrayLike, *, author: str = "Kunz") -> Any:
    """Compute (72) or a variant of it, in amperes per volt: I/V ≈ (2π/Z0) exp(−jζ)/log(cζ/α²)."""
    alpha, zeta = check_series_point(ka, kz)
    c = FORMULAS[one_of("author", author, tuple(FORMULAS))]
    logarithm = np.log(zeta) - np.log(alpha**2 / c)
    if not logarithm.all():
        pole = np.broadcast_to(zeta, logarithm.shape)[logarithm == 0][0]
        raise InputError(
            f"kz must not be 2·ka², the pole of {author}'s formula; got {in_unit(pole)}"
        )
    return travelling_wave(zeta) / logarithm
