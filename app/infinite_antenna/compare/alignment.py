"""The delay, the sign or the factor that would lay the exact current on a solver's record."""

import math
from typing import NamedTuple

import numpy as np

from ..numerics.checks import Floats
from .ends import rms

_MOST_LEFT = 0.4
"""A change is worth naming if it leaves no more than this share of the rms error."""
_NEARLY_AS_GOOD = 1.5
"""A simpler change is preferred unless it leaves this many times the error of the best."""
_LEAST_OVERLAP = 0.25
"""Of the exact current's energy, how much a delay must leave within the record."""
_INTERPOLATION = 1e-4


class Alignment(NamedTuple):
    """The record is close to `factor` times the exact current, `delay` seconds later."""

    delay: float = 0.0
    factor: float = 1.0


class Aligner:
    """A record at the times `t`, and the exact current on an even `grid` that ends with them."""

    def __init__(self, grid: Floats, exact: Floats, t: Floats, current: Floats) -> None:
        size = np.abs(exact).max()
        self._grid, self._exact, self._t, self._current = grid, exact / size, t, current / size

    def best(self) -> Alignment | None:
        """The simplest change that removes most of the error, if any does."""
        lag = self._best_lag()
        scaled = self._refined(lag, None)
        signed = self._refined(lag, math.copysign(1, scaled.factor))
        simplest_first = [Alignment(0.0, -1.0), signed, self._scaled(0.0), scaled]
        enough = _NEARLY_AS_GOOD * self._left(scaled) + _INTERPOLATION
        change = next(change for change in simplest_first if self._left(change) <= enough)
        change = self._rounded(self._rounded(change, "delay"), "factor")
        # A change must beat both no change and no current at all.
        at_first = min(self._left(Alignment()), rms(self._exact))
        return change if self._left(change) <= _MOST_LEFT * at_first else None

    def errors(self, change: Alignment) -> Floats:
        """Over the exact peak, at those of the record's times for which the exact is known."""
        model, record = self._shifted(change.delay)
        if not (change.factor and model.any()):
            return np.array([math.inf])
        return np.asarray(np.abs(record / change.factor - model) / np.abs(model).max())

    def _left(self, change: Alignment) -> float:
        return rms(self.errors(change))

    def _both_figures(self, change: Alignment) -> float:
        """The verdict has the worst error too, which tells near delays apart more sharply."""
        errors = self.errors(change)
        return rms(errors) + float(errors.max())

    def _shifted(self, delay: float) -> tuple[Floats, Floats]:
        known = self._t - delay <= self._grid[-1]
        model = np.interp(self._t[known] - delay, self._grid, self._exact, left=0.0)
        return model, self._current[known]

    def _scaled(self, delay: float) -> Alignment:
        model, record = self._shifted(delay)
        return Alignment(delay, float(model @ record / (model @ model or 1)))

    def _best_lag(self) -> float:
        """The whole number of steps at which a multiple of the exact explains the most."""
        grid, exact = self._grid, self._exact
        record = np.interp(grid, self._t, self._current, left=0.0)
        energy = np.correlate(1.0 * (grid >= self._t[0]), exact**2, "full")
        product = np.correlate(record, exact, "full")
        explained = product**2 / np.maximum(energy, _LEAST_OVERLAP * energy.max())
        return float(grid[1] - grid[0]) * (int(explained.argmax()) - (len(exact) - 1))

    def _refined(self, delay: float, factor: float | None) -> Alignment:
        """The best near `delay`, with this factor or else the best one."""
        for steps in (8, 0.8, 0.08):
            near = delay + steps * (self._grid[1] - self._grid[0]) * np.linspace(-1, 1, 21)
            changes = (Alignment(x, factor) if factor else self._scaled(x) for x in near.tolist())
            best = min(changes, key=self._both_figures)
            delay = best.delay
        return best

    def _rounded(self, change: Alignment, name: str) -> Alignment:
        """With the fewest digits in one figure that do nearly as well as all of them."""
        value, enough = getattr(change, name), 1.02 * self._both_figures(change) + _INTERPOLATION
        shorter = (change._replace(**{name: float(f"{value:.{n}g}")}) for n in range(3, 9))
        return next((each for each in shorter if self._both_figures(each) <= enough), change)
