"""What a solver's sweep behaves as. A cause is named only if it removes most of the error."""

import math
from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from ..formats.quantities import format_quantity
from ..formats.solution import Solution
from ..formats.text import listed_in_words
from ..numerics.checks import Floats, InputError
from .comparison import Comparison
from .ends import rms
from .exact import reflection
from .feeds import Feed
from .fitting import Changes, Fitter
from .records import BestFit
from .wording import metres, percent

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

_NAMES = {
    "length": "length",
    "radius": "radius",
    "scale": "scale factor",
    "delay": "length of feed line",
}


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
    best = min(trials, key=lambda trial: trial.cost)
    before = feed.errors(feed.exact)
    try:
        left = yield from fitter.errors(best.changes)
    except InputError:
        left = before
    if rms(left) > min(_MOST_RMS * rms(before), _LARGE) or left.max() > _MOST_WORST * before.max():
        tried = [words for name, words in _NAMES.items() if any(name in t.unknowns for t in trials)]
        causes = listed_in_words(tried, "or")
        return Behaviour(f"No other {causes} removes most of the error, so no cause is named.")
    return _named(best, feed, solution, left)


def _trials(
    result: Comparison, feed: Feed, solution: Solution, fitter: Fitter
) -> Generator[None, None, list[_Trial]]:
    """The best of each cause that the sweep has enough points for, and if need be of two."""

    def tried(unknowns: tuple[str, ...], starts: list[Changes]) -> Generator[None, None, _Trial]:
        changes = yield from fitter.fit(unknowns, min(starts, key=fitter.misfit))
        return _Trial(unknowns, changes, fitter.misfit(changes))

    most, outside = _most_unknowns(feed), []
    # A printout's impedance is the wire's own, and neither a line nor a scale shows in |S11| alone.
    if most and feed.has_impedance and solution.mesh is None:
        scale = float(np.median(feed.misfit(feed.exact)[: len(feed.frequency)]))
        outside.append((yield from tried(("scale",), [Changes(scale=scale)])))
        outside.append((yield from tried(("delay",), _likely_delays(feed))))
    if not most or math.isinf(solution.wire.length):
        return outside
    sizes = ("length", "radius")[:most]
    trials = [*outside, (yield from tried(sizes, _likely_lengths(result)))]
    if most > len(sizes) and min(trial.misfit for trial in trials) > _CLOSE:
        lengths = [start.length for start in _likely_lengths(result)]
        for other in outside:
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


def _named(trial: _Trial, feed: Feed, solution: Solution, left: Floats) -> Behaviour:
    wire, changes = solution.wire, trial.changes
    length, radius = wire.length * math.exp(changes.length), wire.radius * math.exp(changes.radius)
    what = "the exact wire"
    if "length" in trial.unknowns:
        what = _wire_words(solution, length, radius)
    if "scale" in trial.unknowns:
        sentence = f"The impedance is {math.exp(changes.scale):.4g} times that of {what}."
    elif "delay" in trial.unknowns:
        sentence = f"The solver behaves as {what}, {_line_words(feed, changes.delay)}."
    else:
        sentence = f"The solver behaves as {what}."
    worst = float(left.max())
    sentence += f" That leaves {percent(worst) if worst >= 1e-4 else 'under 0.01%'} at worst."
    if "delay" in trial.unknowns:
        sentence += " Move the port's reference plane to the wire."
    if not set(trial.unknowns) <= {"length", "radius"}:
        return Behaviour(sentence, worst)
    if solution.bare_edge and solution.cell and 0.3 < (length - wire.length) / solution.cell < 1.5:
        sentence += (
            " A bare edge acts as if it reached past its last node: draw it about a cell shorter "
            "than the wire that you want, or use smaller cells."
        )
    return Behaviour(sentence, worst, BestFit(length, radius, left))


def _wire_words(solution: Solution, length: float, radius: float) -> str:
    wire, cell = solution.wire, solution.cell
    more = length - wire.length
    by = f"{abs(more) / cell:.2f} cells" if cell else percent(abs(more) / wire.length)
    size = f"{metres(length, 5)} {'high' if wire.ground else 'long'}"
    if abs(more) > 1e-5 * length:
        size += f" ({by} {'longer' if more > 0 else 'shorter'} than modelled)"
    if cell and solution.bare_edge:
        return f"a wire {size} with a radius of {metres(radius, 3)} ({radius / cell:.3g} cells)"
    if math.isclose(radius, wire.radius, rel_tol=0.01):
        return f"a wire {size} with the same radius"
    times = f"{radius / wire.radius:.3g} times that modelled"
    return f"a wire {size} with a radius of {metres(radius, 3)} ({times})"


def _line_words(feed: Feed, phase: float) -> str:
    seconds = abs(phase) / (2 * math.pi * feed.frequency[-1])
    is_near_a_nanosecond = 1e-10 <= seconds < 1e-9
    delay = (
        f"{1e9 * seconds:.3g} ns" if is_near_a_nanosecond else format_quantity(seconds, "time", 3)
    )
    line = f"{delay} of {feed.reference[0].real:.4g} Ω line, one way"
    return f"{'seen through' if phase > 0 else 'but de-embedded by'} {line}"
