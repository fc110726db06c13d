"""A fitted cause in words, with what to do about it."""

import math
from collections.abc import Collection

from ..quantities.formatting import format_quantity
from ..readers.solution import SolverResult
from ..readers.text import listed_in_words
from .feeds import Feed
from .fitting import Changes
from .wording import metres, percent

_NAMES = {
    "length": "length",
    "radius": "radius",
    "scale": "scale factor",
    "delay": "feed line",
    "shunt": "capacitance at the feed",
}


def on_no_cause(tried: Collection[str]) -> str:
    """`tried` has the names of fields of `Changes`."""
    return f"No change of {_named(tried)} removes most of the error, so no cause is named."


def on_cause(
    feed: Feed, solution: SolverResult, changes: Changes, left: float, rivals: Collection[str]
) -> str:
    """The changes leave a worst error of `left`, and the `rivals` would do about as well."""
    what = _wire(solution, changes) if changes.length or changes.radius else "the exact wire"
    if changes.delay:
        what += f", {_line(feed, changes.delay)}"
    if changes.shunt:
        what += f", {_capacitor(feed, changes.shunt)}"
    sentences = [f"The solver behaves as {what}."]
    if changes.scale:
        sentences = [f"The impedance is {math.exp(changes.scale):.4g} times that of {what}."]
    sentences.append(f"That leaves {percent(left) if left >= 1e-4 else 'under 0.01%'} at worst.")
    if rivals:
        sentences.append(
            f"A change of {_named(rivals)} would do about as well; a wider band may tell which."
        )
    elif advice := _advice(solution, changes):
        sentences.append(advice)
    return " ".join(sentences)


def _named(unknowns: Collection[str]) -> str:
    return listed_in_words([words for name, words in _NAMES.items() if name in unknowns], "or")


def _advice(solution: SolverResult, changes: Changes) -> str | None:
    if changes.delay:
        return "Move the port's reference plane to the wire."
    if changes.shunt:
        return "Check the width of the gap, and what fills it."
    if solution.bare_edge and solution.cell and not changes.scale:
        cells = solution.wire.length * math.expm1(changes.length) / solution.cell
        if 0.3 < cells < 1.5:
            return (
                "A bare edge acts as if it reached past its last node: draw it that much shorter "
                "than the wire that you want, or use smaller cells."
            )
    return None


def _wire(solution: SolverResult, changes: Changes) -> str:
    modelled, cell = solution.wire, solution.cell
    wire = changes.applied_to(modelled)
    more = wire.length - modelled.length
    by = f"{abs(more) / cell:.2f} cells" if cell else percent(abs(more) / modelled.length)
    size = f"{metres(wire.length, 5)} {'high' if wire.ground else 'long'}"
    if abs(more) > 1e-5 * wire.length:
        size += f" ({by} {'longer' if more > 0 else 'shorter'} than modelled)"
    if cell and solution.bare_edge:
        measure = f"{wire.radius / cell:.3g} cells"
    elif abs(changes.radius) < 0.01:
        return f"a wire {size} with the same radius"
    else:
        measure = f"{math.exp(changes.radius):.3g} times that modelled"
    return f"a wire {size} with a radius of {metres(wire.radius, 3)} ({measure})"


def _line(feed: Feed, phase: float) -> str:
    seconds = abs(phase) / (2 * math.pi * feed.frequency[-1])
    delay = format_quantity(seconds, "time", 3)
    if 1e-10 <= seconds < 1e-9:
        delay = f"{1e9 * seconds:.3g} ns"
    line = f"{delay} of {feed.reference[0].real:.4g} Ω line, one way"
    return f"{'seen through' if phase > 0 else 'but de-embedded by'} {line}"


def _capacitor(feed: Feed, susceptance: float) -> str:
    farads = abs(susceptance) / (2 * math.pi * feed.frequency[-1] * feed.reference[0].real)
    return f"with {1e12 * farads:.3g} pF {'more' if susceptance > 0 else 'less'} across its feed"
