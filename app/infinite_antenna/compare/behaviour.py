"""What a solver's sweep behaves as. A cause is named only if it removes most of the error."""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from ..numerics.checks import InputError
from ..numerics.wavenumber import wavenumber
from ..readers.solution import SolverResult
from .behaviour_words import on_cause, on_no_cause
from .comparison import Comparison
from .ends import rms
from .exact import reflection
from .feeds import Feed
from .fitting import Changes, Fitter
from .records import BestFit

_NUMBERS_FOR_EACH_UNKNOWN = 5
# A narrower band than these is little more than one point, which any two unknowns can meet.
_NARROWEST = 1.01
_NARROWEST_FOR_SEVERAL = 1.05

_MOST_RMS = 1 / 3  # The share of the rms error that a cause may leave,
_MOST_WORST = 1 / 2  # and of the worst.
_LARGE = 0.1  # No cause leaves this rms error.
_CLOSE = 0.02  # If one cause leaves less than this rms error, two together are not tried.
_PRICES = (1.0, 2.0, 8.0)  # By these factors one, two and three unknowns must lower the misfit.
_ROUNDING = 1e-5
_AS_WELL = 1.5  # A sweep cannot tell apart two causes whose misfits are within this factor.
_PROMISING = 0.85  # A cause joins the wire in a fit if alone it leaves less than this share.


class Behaviour(NamedTuple):
    """`left` is the worst error that the cause leaves, or infinite if none was found."""

    sentence: str
    left: float = math.inf
    best_fit: BestFit | None = None


class _Trial(NamedTuple):
    unknowns: tuple[str, ...]
    changes: Changes
    misfit: float

    @property
    def cost(self) -> float:
        return max(self.misfit, _ROUNDING) * _PRICES[len(self.unknowns) - 1]


def behaviour(result: Comparison, feed: Feed) -> Generator[None, None, Behaviour]:
    """The cause that best explains the error at the feed, or a sentence that none does."""
    solution = feed.solution
    if solution is None:
        return Behaviour("No cause is fitted, since the model changes along the sweep.")
    fitter = Fitter(feed)
    trials = yield from _trials(result, feed, solution, fitter)
    if not trials:
        return Behaviour("The sweep has too few frequencies, or too narrow a band, to fit a cause.")
    # A line that is shorter than the gap is no line, and only mimics a capacitance there.
    shortest = float(wavenumber(feed.frequency[-1])) * solution.wire.gap
    likely = [trial for trial in trials if not 0 < abs(trial.changes.delay) < shortest]
    best = min(likely, key=lambda trial: trial.cost)
    before = feed.errors(feed.exact)
    try:
        left = yield from fitter.errors(best.changes)
    except InputError:
        left = before
    if rms(left) > min(_MOST_RMS * rms(before), _LARGE) or left.max() > _MOST_WORST * before.max():
        tried = [name for trial in trials for name in trial.unknowns]
        return Behaviour(on_no_cause(tried))
    rivals = [
        name
        for trial in likely
        if trial.misfit < _AS_WELL * best.misfit and set(trial.unknowns).isdisjoint(best.unknowns)
        for name in trial.unknowns
    ]
    worst = float(left.max())
    sentence = on_cause(feed, solution, best.changes, worst, rivals)
    if not set(best.unknowns) <= {"length", "radius"}:
        return Behaviour(sentence, worst)
    wire = best.changes.applied_to(solution.wire)
    return Behaviour(sentence, worst, BestFit(wire.length, wire.radius, left))


def _trials(
    result: Comparison, feed: Feed, solution: SolverResult, fitter: Fitter
) -> Generator[None, None, list[_Trial]]:
    """The best of each cause that the sweep has enough points for, and if need be of two."""

    def tried(unknowns: tuple[str, ...], starts: list[Changes]) -> Generator[None, None, _Trial]:
        changes = yield from fitter.fit(unknowns, min(starts, key=fitter.misfit))
        return _Trial(unknowns, changes, fitter.misfit(changes))

    most, outside = _most_unknowns(feed), []
    # A printout's impedance is the wire's own, and |S11| alone shows little of what is outside.
    if most and feed.has_impedance and solution.mesh is None:
        scale = float(np.median(feed.misfit(feed.exact)[: len(feed.frequency)]))
        outside.append((yield from tried(("scale",), [Changes(scale=scale)])))
        outside.append((yield from tried(("delay",), _likely_delays(feed))))
        outside.append((yield from tried(("shunt",), _likely_shunts(feed))))
    if not most or math.isinf(solution.wire.length):
        return outside
    sizes = ("length", "radius")[:most]
    trials = [*outside, (yield from tried(sizes, _likely_lengths(result)))]
    if most > len(sizes) and min(trial.misfit for trial in trials) > _CLOSE:
        lengths = [start.length for start in _likely_lengths(result)]
        for other in outside:
            if other.misfit > _PROMISING * fitter.misfit(Changes()):
                continue
            starts = [other.changes._replace(length=length) for length in lengths]
            trials.append((yield from tried((*sizes, *other.unknowns), starts)))
    return trials


def _most_unknowns(feed: Feed) -> int:
    band = feed.frequency[-1] / feed.frequency[0]
    most = len(feed.misfit(feed.exact)) // _NUMBERS_FOR_EACH_UNKNOWN
    if band < _NARROWEST_FOR_SEVERAL:
        return min(most, 1) if band >= _NARROWEST else 0
    return most


def _likely_lengths(result: Comparison) -> list[Changes]:
    """The wire's own length, that which its resonance suggests, and an arm taken for the whole."""
    factors = [1.0]
    if result.resonance and result.exact_resonance:
        factors.append(result.exact_resonance.frequency / result.resonance.frequency)
    if result.worst_error > 2 * _LARGE:
        factors += [0.5, 0.9, 1.1, 2.0]
    return [Changes(length=math.log(factor)) for factor in factors]


def _likely_delays(feed: Feed) -> list[Changes]:
    """A line turns S11 in proportion to the frequency, but for an unknown number of whole turns."""
    line = feed.reference.real.astype(complex)
    with np.errstate(all="ignore"):
        turned = reflection(feed.found, line) * reflection(feed.exact, line).conj()
    phase = np.unwrap(np.angle(np.nan_to_num(turned)))
    share = feed.frequency / feed.frequency[-1]
    at_zero = np.linalg.lstsq(np.vander(share, 2), phase, rcond=None)[0][1]
    turns = {0, *(round(at_zero / (2 * math.pi)) + more for more in (-1, 0, 1))}
    slopes = ((phase - 2 * math.pi * whole) @ share / (share @ share) for whole in sorted(turns))
    return [Changes(), *(Changes(delay=-slope / 2) for slope in slopes)]


def _likely_shunts(feed: Feed) -> list[Changes]:
    with np.errstate(all="ignore"):
        more = np.nan_to_num((1 / feed.found - 1 / feed.exact).imag, posinf=0, neginf=0)
    at_the_top = more * feed.reference.real * feed.frequency[-1] / feed.frequency
    return [Changes(), Changes(shunt=float(np.median(at_the_top)))]
