"""The `feed` view's sweep: the wire that is swept, and its admittance, worked out in stages."""

import dataclasses
import functools
import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from ...formats.quantities import format_quantity
from ...numerics.antenna import wavelength_at
from ...numerics.checks import Complexes, Floats, InputError, SurfaceName
from ...numerics.wire import Wire
from ...results.sweep import Sweep
from ..content.stages import Progress, Stages
from ..state.state import State

MOST_DRAWN = 1000
_BLOCK = 100
_PLAIN_BLOCK = 2000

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
    return dataclasses.replace(wire, gap=gap, feed=feed)


def frequencies(state: State, count: int) -> Floats:
    if state["fmin"] >= state["fmax"]:
        low, high = state.text("fmin"), state.text("fmax")
        raise InputError(f"the sweep must rise in frequency; got {low} to {high}")
    spread = np.geomspace if state["spacing"] == "log" else np.linspace
    return spread(state["fmin"], state["fmax"], count)


def sweep_of(state: State, frequency: Floats) -> Sweep:
    drive = {"surface": state["surface"], "voltage": state["voltage"]}
    if state.wire.is_plain:
        return Sweep(frequency=frequency, radius=state["radius"], gap=gap_of(state), **drive)
    return Sweep(frequency=frequency, wire=fed_wire(state), **drive)


def in_blocks(
    state: State, doing: str, frequency: Floats, work: Callable[[Floats], Result]
) -> Stages[list[Result]]:
    """What `work` gives for each block of frequencies, with progress between the blocks."""
    size = _PLAIN_BLOCK if state.wire.is_plain else _BLOCK
    blocks = np.array_split(frequency, math.ceil(frequency.size / size))
    results = []
    for n, block in enumerate(blocks):
        if n:
            yield Progress(doing, n / len(blocks))
        results.append(work(block))
    return results


def swept_admittance(state: State, frequency: Floats) -> Stages[Complexes]:
    wire, surface = fed_wire(state), state["surface"]

    def solve(block: Floats) -> Complexes:
        return _admittance(wire, surface, block.tobytes())

    return np.concatenate((yield from in_blocks(state, "Sweeping", frequency, solve)))


def swept_efficiency(state: State, frequency: Floats) -> Stages[Floats]:
    wire = fed_wire(state)

    def solve(block: Floats) -> Floats:
        return _efficiency(wire, block.tobytes())

    return np.concatenate((yield from in_blocks(state, "Adding up the loss", frequency, solve)))


# A new voltage, reference or kind of plot needs no new solution.
@functools.lru_cache(maxsize=64)
def _admittance(wire: Wire, surface: SurfaceName, frequencies: bytes) -> Complexes:
    return Sweep(frequency=np.frombuffer(frequencies), wire=wire, surface=surface).admittance


@functools.lru_cache(maxsize=64)
def _efficiency(wire: Wire, frequencies: bytes) -> Floats:
    return wire.efficiency(np.frombuffer(frequencies))
