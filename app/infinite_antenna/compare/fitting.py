"""The wire, scale, feed line or capacitance that would best give a solver's sweep.

Each trial wire costs a solution at every frequency, so a fit uses only a few of them.
"""

import functools
import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..numerics.checks import Complexes, Floats, InputError
from ..numerics.wire import Wire
from .exact import block_size, exact_impedance
from .feeds import Feed

_FREQUENCIES = 12
_MOST_STEPS = 8
_MOST_HALVINGS = 4
_NUDGE = 1e-5
_SETTLED = 2e-3
_LITTLE_GAIN = 0.97


class Changes(NamedTuple):
    """How a solver's antenna may differ from the exact one. All 0 is no change."""

    length: float = 0.0
    """The logarithm of a factor, as are the next two."""
    radius: float = 0.0
    scale: float = 0.0
    delay: float = 0.0
    """The phase of a line before the feed, one way, at the highest frequency of the sweep."""
    shunt: float = 0.0
    """The susceptance of a capacitor across the feed there, times the reference impedance."""

    def applied_to(self, wire: Wire) -> Wire:
        length, radius = wire.length * math.exp(self.length), wire.radius * math.exp(self.radius)
        return replace(wire, length=length, radius=radius)


_LONGEST_STEP = np.array(Changes(length=0.15, radius=1.0, scale=1.0, delay=0.5, shunt=0.5))
_FARTHEST = np.array(Changes(math.log(2.5), math.log(10), math.log(1e9), math.inf, math.inf))


class Fitter:
    """Fits by least squares, which share the solutions that they have made."""

    def __init__(self, feed: Feed) -> None:
        self._feed = feed
        rows = np.linspace(0, len(feed.frequency) - 1, min(_FREQUENCIES, len(feed.frequency)))
        self._few = feed.at(rows.round().astype(np.intp))
        self._wire_at_few = functools.cache(functools.partial(_of_wire, self._few))

    def misfit(self, changes: Changes) -> float:
        """The rms error that these changes leave, at the few frequencies."""
        return float(np.linalg.norm(self._misfits(changes))) / math.sqrt(len(self._few.frequency))

    def fit(self, unknowns: Sequence[str], start: Changes) -> Generator[None, None, Changes]:
        """The best values of the `unknowns` near `start`, by Gauss and Newton's steps."""
        free = np.eye(len(start))[[Changes._fields.index(name) for name in unknowns]]
        now = np.array(start)
        for _ in range(_MOST_STEPS):
            misfits = self._misfits(Changes(*now))
            nudged = np.array([self._misfits(Changes(*(now + _NUDGE * way))) for way in free])
            if not (np.isfinite(misfits).all() and np.isfinite(nudged).all()):
                break
            step = np.linalg.lstsq((nudged - misfits).T / _NUDGE, -misfits, rcond=None)[0] @ free
            step /= max(1.0, np.abs(step / _LONGEST_STEP).max())
            before, now = now, self._downhill(now, step)
            yield
            is_stuck = self.misfit(Changes(*now)) > _LITTLE_GAIN * self.misfit(Changes(*before))
            if is_stuck or np.abs((now - before) / _LONGEST_STEP).max() < _SETTLED:
                break
        return Changes(*now.tolist())

    def errors(self, changes: Changes) -> Generator[None, None, Floats]:
        """Those that the changes leave at every frequency."""
        feed, blocks = self._feed, []
        size = block_size(feed.solution) if feed.solution else len(feed.frequency)
        for start in range(0, len(feed.frequency), size):
            part = feed.at(slice(start, start + size))
            impedance = _of_wire(part, changes.length, changes.radius)
            blocks.append(part.errors(self._as_seen(part, impedance, changes)))
            yield
        return np.concatenate(blocks)

    def _downhill(self, now: Floats, step: Floats) -> Floats:
        """The first of the step and its halves that lowers the misfit, or else no move."""
        misfit = self.misfit(Changes(*now))
        for halvings in range(_MOST_HALVINGS):
            trial: Floats = np.clip(now + step / 2**halvings, -_FARTHEST, _FARTHEST)
            if self.misfit(Changes(*trial)) < misfit:
                return trial
        return now

    def _misfits(self, changes: Changes) -> Floats:
        try:
            impedance = self._wire_at_few(changes.length, changes.radius)
        except InputError:  # No such wire is within the model's limits.
            return np.full_like(self._few.misfit(self._few.exact), np.inf)
        return self._few.misfit(self._as_seen(self._few, impedance, changes))

    def _as_seen(self, part: Feed, impedance: Complexes, changes: Changes) -> Complexes:
        """Shunted, seen through a lossless line of the file's reference impedance, and scaled."""
        line, share = part.reference.real, part.frequency / self._feed.frequency[-1]
        impedance = 1 / (1 / impedance + 1j * changes.shunt * share / line)
        cos, sin = np.cos(changes.delay * share), 1j * np.sin(changes.delay * share)
        seen = line * (impedance * cos + line * sin) / (line * cos + impedance * sin)
        return np.asarray(math.exp(changes.scale) * seen)


def _of_wire(feed: Feed, length: float, radius: float) -> Complexes:
    """The impedance of the wire whose sizes are changed by factors with these logarithms."""
    if feed.solution is None or not (length or radius):
        return feed.exact
    wire = Changes(length, radius).applied_to(feed.solution.wire)
    return exact_impedance(replace(feed.solution, wire=wire), feed.frequency)
