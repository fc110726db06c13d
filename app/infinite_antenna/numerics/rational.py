"""Rational approximation by the AAA algorithm (Nakatsukasa, Sète and Trefethen, 2018)."""

from typing import NamedTuple

import numpy as np

from .checks import Complexes, Floats


class RationalFit(NamedTuple):
    """The barycentric form r(x) = Σ wⱼ·fⱼ/(x − xⱼ) / Σ wⱼ/(x − xⱼ), which is fⱼ at each xⱼ."""

    support: Floats
    values: Floats
    weights: Floats
    converged: bool

    def zeros_and_poles(self) -> Complexes:
        """Return the roots of the numerator and those of the denominator, in one array."""
        sums = (self.weights * self.values, self.weights)
        return np.concatenate([_roots(self.support, residues) for residues in sums])


def fit_rational(x: Floats, values: Floats, tolerances: Floats, max_degree: int) -> RationalFit:
    """Fit real `values` at distinct points `x`, each to within its own tolerance if possible.

    There must be more than twice as many points as `max_degree`.
    """
    is_free = np.ones(len(x), bool)
    errors = np.abs(values - np.median(values)) / tolerances
    for _ in range(max_degree + 1):
        is_free[np.flatnonzero(is_free)[errors.argmax()]] = False
        support, known = x[~is_free], values[~is_free]
        cauchy = 1 / np.subtract.outer(x[is_free], support)
        loewner = np.subtract.outer(values[is_free], known) * cauchy / tolerances[is_free, None]
        weights = np.linalg.svd(loewner, full_matrices=False)[2][-1]
        errors = np.abs(loewner @ weights) / np.maximum(np.abs(cauchy @ weights), 1e-100)
        if errors.max() <= 1:
            break
    return RationalFit(support, known, weights, bool(errors.max() <= 1))


def _roots(poles: Floats, residues: Floats) -> Complexes:
    """Find the roots of Σ residueⱼ/(x − poleⱼ), as the eigenvalues of a deflated matrix."""
    total = residues.sum() or 1e-100
    shifted = poles[1:] - poles[0]
    matrix = np.diag(poles[1:]) - residues[1:] * shifted / total
    return np.asarray(np.linalg.eigvals(matrix), np.complex128)
