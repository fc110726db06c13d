"""A NEC model's LD cards: its wire's conductivity, and its lumped loads."""

import math
import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model.findings import Finding
from ...numerics.checks import InputError
from ...numerics.wire import Load
from ...numerics.wire.circuits import Circuit
from ...numerics.wire.limits import MAX_LOADS
from ...quantities.formatting import format_quantity
from ..findings import refusal, warning
from ..segments import SegmentChain
from ..solution import DISTRIBUTED_LOAD
from ..text import one_line
from .geometry import NecGeometry
from .printout import INSULATION_LOAD, NecRun
from .sections import numbers, unreadable

_PARALLEL = (1, 3)
_PER_METRE = (2, 3)
_IMPEDANCE = 4
METAL_LOAD = 5
_KNOWN_KINDS = [[kind] for kind in range(6)]
_CELL = re.compile(r"SEG\w*\.? IN A SYMMETRIC CELL[=:] *([1-9]\d{0,8})")
_REAL = re.compile(r"-?\d\.\d+E[-+]\d+")


class LoadCard(NamedTuple):
    kind: int
    segments: NDArray[np.int64]
    """Their indices in the structure's line."""
    values: tuple[float, ...]
    far_end: bool
    """Where NEC-5 puts a lumped load."""


def load_cards(run: NecRun, structure: NecGeometry) -> list[LoadCard]:
    """Read the LD cards that are in force on the wire.

    The table of loads has a row for each, but leaves its zeros blank and omits NEC-5's ends. A new
    group of cards replaces the last, so the table's rows are the latest cards that were echoed.
    """
    rows = list(run.loads.rows())
    echoed = [card for card in run.load_cards if not card.lstrip().startswith("-")]
    # A preprocessor's own kind of load is echoed, but is not in the table.
    echoed = [card for card in echoed if numbers(card)[:1] != [INSULATION_LOAD]]
    if unknown := [card for card in echoed if numbers(card)[:1] not in _KNOWN_KINDS]:
        raise refusal(
            "unknown_card",
            f"the card 'LD {one_line(' '.join(unknown[0].split()))}' is not one of NEC's loads, "
            "LD 0 to LD 5, so the wire that was modelled is unknown",
            card="LD",
        )
    if len(echoed) < len(rows):
        raise InputError("the printout does not echo its LD cards; give the whole of NEC's output")
    cards = []
    for row, card in zip(rows, echoed[len(echoed) - len(rows) :], strict=True):
        # Fortran echoes a tag of four digits as stars.
        fields = numbers(card.replace("***", f" {row[0].split()[0]} "))
        if len(fields) < 7 or not sum(map(abs, fields)) < 1e30:
            raise unreadable(row, "loads")
        kind, tag, first, last = map(int, fields[:4])
        values = tuple(fields[4:7])
        printed = [float(value) for value in _REAL.findall(row[0]) if float(value)]
        if not all(any(math.isclose(a, b, rel_tol=1e-3) for b in values) for a in printed):
            raise unreadable(row, "loads")
        far_end = first > 0 and last != 1
        if structure.fed_at_junctions and kind in (0, 1, _IMPEDANCE):
            first = last = abs(first)
        named = np.flatnonzero((structure.tags == tag) | (tag == 0))
        if first:
            named = named[first - 1 : max(first, last)]
        members = structure.places[_by_symmetry(run, named, len(structure.places))]
        if any(values) and (members >= 0).any():
            cards.append(LoadCard(kind, members[members >= 0], values, far_end))
    return cards


def _by_symmetry(run: NecRun, named: NDArray[np.int64], count: int) -> NDArray[np.int64]:
    """Expand the segments that a card names to all that it loads, out of `count`.

    After GX or GR, NEC copies the first section's loads over those of every other section.
    """
    match = _CELL.search(run.structure.text)
    cell = int(match[1]) if match else count
    if count % cell:
        return named
    return (np.arange(0, count, cell)[:, None] + named[named < cell]).ravel()


def loaded_segments(cards: list[LoadCard], line: SegmentChain) -> NDArray[np.bool_]:
    """Mark the segments that carry a load other than the wire's own loss."""
    loaded = np.zeros(len(line.length), bool)
    for card in cards:
        if card.kind != METAL_LOAD:
            loaded[card.segments] = True
    return loaded


def has_absorbing_ends(cards: list[LoadCard], line: SegmentChain, fed: int) -> bool:
    """Check for the long resistive ends that make a bare wire act as an endless one."""
    resistive = loaded_segments([card for card in cards if card.values[0] > 0], line)
    ends = [line.centre.argmin(), line.centre.argmax()]
    is_bare = not loaded_segments(cards, line)[fed]
    return bool(resistive.sum() > MAX_LOADS and resistive[ends].all() and is_bare)


def conductivities(cards: list[LoadCard]) -> list[float]:
    return [card.values[0] for card in cards if card.kind == METAL_LOAD]


def conductivity(cards: list[LoadCard], line: SegmentChain, findings: list[Finding]) -> float:
    """Find the wire's one conductivity in S/m. A short piece of another adds a warning."""
    lengths = line.length
    metals = np.full(len(lengths), math.inf)
    for card in cards:
        if card.kind == METAL_LOAD:
            if np.isfinite(metals[card.segments]).any():
                raise InputError("two LD 5 cards cover one segment, which doubles its loss")
            metals[card.segments] = card.values[0]
    shares = {
        value: lengths[metals == value].sum() / lengths.sum() for value in set(metals.tolist())
    }
    value: float = max(shares, key=shares.__getitem__)
    if shares[value] < 0.9:
        raise InputError(
            "the conductivity changes along the wire; the exact answer is for a wire of one metal"
        )
    if len(shares) > 1:
        metal = "a perfect conductor"
        if math.isfinite(value):
            metal = format_quantity(value, "conductivity")
        message = f"The whole wire is taken as {metal}, but {1 - shares[value]:.1%} of it is not."
        findings.append(warning("mixed_conductivity", message, fraction=float(1 - shares[value])))
    return value


def lumped_loads(cards: list[LoadCard], line: SegmentChain, at_junctions: bool) -> tuple[Load, ...]:
    """Make a `Load` for each segment of each card. `line` is on the axis of the `Wire`."""
    cards = [card for card in cards if card.kind != METAL_LOAD]
    spread = any(card.kind in _PER_METRE and len(card.segments) > 1 for card in cards)
    if spread or sum(len(card.segments) for card in cards) > MAX_LOADS:
        raise InputError(DISTRIBUTED_LOAD)
    loads = []
    for card in cards:
        for segment in card.segments.tolist():
            gap = line.on_segment(segment)
            if at_junctions and card.kind not in _PER_METRE:
                gap = line.at_junction(line.end_of(segment, card.far_end))
            loads.append(Load(gap.z, _impedance(card, gap.width), gap.width))
    return tuple(loads)


def _impedance(card: LoadCard, width: float) -> complex | Circuit:
    if card.kind == _IMPEDANCE:
        return complex(*card.values[:2])
    # NEC multiplies all three of R, L and C by the segment's length.
    scale = width if card.kind in _PER_METRE else 1.0
    resistance, inductance, capacitance = (scale * value for value in card.values)
    return Circuit(resistance, inductance, capacitance, parallel=card.kind in _PARALLEL)
