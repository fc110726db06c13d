"""The `feed` view's sweep: the wire that is swept, and its admittance, worked out in stages."""

import dataclasses
import functools
import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ....numerics.checks import Complexes, Floats, InputError, SurfaceName
from ....numerics.wavenumber import wavelength_at, wavenumber
from ....numerics.wire import Wire
from ....numerics.wire.limits import check_frequencies
from ....parsing.load_text import parse_loads
from ....parsing.places import ParseContext
from ....parsing.wire_text import default_load_width
from ....quantities.formatting import format_quantity
from ....results.sweep import FeedSweep
from ...content.sampling import reach
from ...content.stages import Progress, Stages
from ...state.state import State
from .curve import SweptCurve

MOST_DRAWN = 1000
MOST_LOSSY_WAVELENGTHS = 2000
_LARGEST_BLOCK = 2000
_SOLVES_PER_BLOCK = 20
_TURN_PER_BLOCK = 5
_POINTS_WORTH_INTERPOLATING = 50
_MOST_LOSSY = 41

Result = TypeVar("Result")


def gap_of(state: State) -> float:
    """The gap in metres. A delta gap has no impedance, so a narrow one stands in for it."""
    if state["gap"]:
        return float(state["gap"])
    narrow = min(
        state["radius"], state["length"] / 20, state.wavelength / 100, wavelength_at(state["fmax"])
    )
    return float(format_quantity(narrow, "number", 1))


def fed_wire(state: State) -> Wire:
    """The page's wire, with the gap of `gap_of`."""
    wire, gap = state.wire, gap_of(state)
    if state["gap"]:
        return wire
    low, high = wire.span
    feed = min(max(wire.feed, low + gap / 2), high - gap / 2)
    # A load that was put in the gap stays in it.
    width = default_load_width(wire.radius, 0.0)
    known = ParseContext(state.wavelength, gap, width, wire.length, wire.ground, feed)
    loads = parse_loads(state.text("load"), "Loads", known)
    return dataclasses.replace(wire, gap=gap, feed=feed, loads=loads)


def frequencies(state: State, count: int) -> Floats:
    if state["fmin"] >= state["fmax"]:
        low, high = state.text("fmin"), state.text("fmax")
        raise InputError(f"the sweep must rise in frequency; got {low} to {high}")
    spread = np.geomspace if state["spacing"] == "log" else np.linspace
    return spread(state["fmin"], state["fmax"], count)


def checked_frequencies(state: State) -> Floats:
    """Those that are drawn. The page's own is judged first, since the sweep's ends follow it."""
    check_frequencies(state.wire, state["frequency"])
    frequency = frequencies(state, min(state["points"], MOST_DRAWN))
    wire = fed_wire(state)
    try:
        check_frequencies(wire, frequency)
    except InputError as error:
        ends = f"{state.text('fmin')} to {state.text('fmax')}"
        raise InputError(f"the sweep from {ends} goes too far: {error}") from None
    return frequency


def sweep_of(state: State, frequency: Floats) -> FeedSweep:
    return FeedSweep.of(
        fed_wire(state), frequency, surface=state["surface"], voltage=state["voltage"]
    )


def in_blocks(
    doing: str, frequency: Floats, count: int, work: Callable[[Floats], Result]
) -> Stages[list[Result]]:
    """What `work` gives for each of `count` blocks of frequencies, with progress between them."""
    blocks = np.array_split(frequency, min(count, frequency.size))
    results = []
    for n, block in enumerate(blocks):
        if n:
            yield Progress(doing, n / len(blocks))
        results.append(work(block))
    return results


def blocks_for(state: State, points: int) -> int:
    """Into how many blocks to cut a sweep, so that each is quick and little is solved twice.

    A thin wire's total current is interpolated across a block, at a cost that goes by how far its
    echoes turn there. Any other is solved at each frequency.
    """
    fewest = math.ceil(points / _LARGEST_BLOCK)
    if state.wire.is_plain:
        return fewest
    one_by_one = math.ceil(points * math.sqrt(1 + len(state["load"])) / _SOLVES_PER_BLOCK)
    if not _is_interpolated(state):
        return one_by_one
    return max(fewest, min(one_by_one, math.ceil(_turn(state) / _TURN_PER_BLOCK)))


def swept_curve(state: State, points: int) -> Stages[SweptCurve]:
    """The admittance at so many frequencies, and between them too if that takes no more solves."""
    wire, surface, count = fed_wire(state), state["surface"], blocks_for(state, points)
    every = 1
    is_dense = points >= count * _POINTS_WORTH_INTERPOLATING
    if math.isfinite(wire.length) and _is_interpolated(state) and is_dense:
        every = MOST_DRAWN // points

    def solve(block: Floats) -> Complexes:
        return _admittance(wire, surface, block.tobytes())

    frequency = frequencies(state, (points - 1) * every + 1)
    blocks = yield from in_blocks("Sweeping", frequency, count, solve)
    return SweptCurve(frequency, np.concatenate(blocks), every)


def has_efficiency(state: State) -> bool:
    """Whether it is quick enough to find. The loss in the metal takes time by the wavelength."""
    is_short = reach(state.wire) <= MOST_LOSSY_WAVELENGTHS * state.wavelength
    return is_short or math.isinf(state["conductivity"])


def swept_efficiency(state: State, frequency: Floats) -> Stages[tuple[Floats, Floats]]:
    """The frequencies and the efficiency.

    The loss in the metal is slow to add up but changes gently, so it is taken at fewer of them.
    """
    wire, count = fed_wire(state), blocks_for(state, frequency.size)
    if math.isfinite(wire.conductivity):
        wanted = _MOST_LOSSY if wire.loads else np.clip(1.5 * _turn(state), 13, _MOST_LOSSY)
        low, high = state["fmin"], state["fmax"]
        roots = np.linspace(math.sqrt(low), math.sqrt(high), min(int(wanted), frequency.size))
        frequency = np.clip(roots**2, low, high)
        count = math.ceil(frequency.size * (1 / 3 + reach(wire) / state.wavelength / 300))

    def solve(block: Floats) -> Floats:
        return _efficiency(wire, block.tobytes())

    blocks = yield from in_blocks("Adding up the loss", frequency, count, solve)
    return frequency, np.concatenate(blocks)


def _is_interpolated(state: State) -> bool:
    highest_ka = wavenumber(state["fmax"]) * state["radius"]
    return bool(state["surface"] == "total" and highest_ka < 1)


def _turn(state: State) -> float:
    """By how many radians the phase along the whole wire grows over the sweep."""
    return float(np.ptp(wavenumber([state["fmin"], state["fmax"]]))) * reach(state.wire)


# A new voltage, reference or kind of plot needs no new solution.
@functools.lru_cache(maxsize=64)
def _admittance(wire: Wire, surface: SurfaceName, frequencies: bytes) -> Complexes:
    return wire.admittance(np.frombuffer(frequencies), surface=surface)


@functools.lru_cache(maxsize=64)
def _efficiency(wire: Wire, frequencies: bytes) -> Floats:
    return wire.efficiency(np.frombuffer(frequencies))
