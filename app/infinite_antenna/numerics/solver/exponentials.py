"""Integrals of exponentials, free of cancellation."""

import math

import numpy as np

from ..checks import Complexes

_SMALL = 0.25
_TERMS = 14


def mean_exp(u: Complexes) -> Complexes:
    """(1 − exp(−u))/u: the mean of a wave over a width g, with u = sg."""
    safe = np.where(u == 0, 1e-300, u)
    return np.asarray(-np.expm1(-safe) / safe, np.complex128)


def triangle_exp(u: Complexes, v: Complexes, w: Complexes) -> Complexes:
    """∫∫ exp(ux − vy) dy dx over 0 < y < x < 1, where w = v − u is given too, for its digits.

    It is the second divided difference of exp at 0, u and −w. The arguments broadcast.
    """
    by_u, by_w, across = mean_exp(-u), mean_exp(w), np.exp(u) * mean_exp(v)
    over_v = np.abs(v) > np.abs(w)
    divisor = np.where(over_v, v, w)
    small = np.abs(divisor) < _SMALL
    result: Complexes = (by_u - np.where(over_v, by_w, across)) / np.where(small, 1, divisor)

    first, second = (np.broadcast_to(point, small.shape)[small] for point in (u, -w))
    power, mixed, series = np.ones_like(first), np.ones_like(first), np.full_like(first, 0.5)
    for order in range(1, _TERMS):
        power *= first
        mixed = mixed * second + power
        series += mixed / math.factorial(order + 2)
    result[small] = series
    return result
