"""The geometry in a NEC printout: one straight wire of one radius, or the reason why not."""

import itertools
import math
import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...numerics.checks import Floats, InputError
from ..quantities import format_quantity
from .printout import Run, numbers

RADIUS_COMMENT = "Wire radius in metres:"
"""Starts a comment card with the radius in full, which NEC echoes as it stands."""

_STATED_RADIUS = re.compile(RADIUS_COMMENT + r" (\d\.\d+e[-+]\d\d)\s", re.IGNORECASE)
_WIRE_ROW = re.compile(r"^[^\S\n]*(GW|\d+) [-+.\dE ]{40,200}$", re.MULTILINE)
_ONE_WIRE = "the exact current is for one straight wire"


class Radius(NamedTuple):
    """A printed radius in metres, and the most by which rounding may have changed it."""

    value: float
    rounding: float

    def admits(self, other: "Radius") -> bool:
        return abs(self.value - other.value) <= 1.001 * (self.rounding + other.rounding)


@dataclass(frozen=True, eq=False)
class Wire:
    """Each segment's place along the wire, in wavelengths and in NEC's order of numbering."""

    centre: Floats
    length: Floats
    sense: Floats
    """+1 where a segment points along the axis, and −1 where it points back."""
    radius: Radius


class _Card(NamedTuple):
    """A GW card as it is echoed: before any move or change of scale."""

    first: int
    segments: int
    span: Floats
    radius: Radius


def straight_wire(run: Run, centres: Floats, lengths: Floats, wavelength: float) -> Wire:
    """Lay the segments of the table of currents, given in wavelengths, along one axis."""
    if run.patches.text or re.search(r"patch elements: *[1-9]", run.structure.text):
        raise InputError(f"the model has surface patches; {_ONE_WIRE}")
    cards = _cards(run)
    # Far from the origin, Fortran prints the coordinates as stars. The last seven columns are two
    # angles, the radius, the segments before, here and after, and the tag.
    table = np.array([row[-7:] for row in run.segments.table("segments", 8, 12)]).reshape(-1, 7)
    count, pieces = _counts(run, table, cards)
    if count != len(centres):
        raise InputError(
            f"the printout gives the current on {len(centres)} of {count} segments; it may be cut "
            "short, or limited by a PT card"
        )
    if lengths.min() <= 0:
        raise InputError(f"segment {lengths.argmin() + 1} has no length")

    # NEC-2 prints four decimals of a wavelength, and NEC-5 six significant digits.
    rounding = 1e-4 + 1e-5 * float(np.abs(centres).max()) * (not len(table))
    along, sense = _project(centres, _directions(table, cards, centres), rounding)
    order = np.argsort(along, kind="stable")
    gaps = np.diff(along[order]) - (lengths[order[1:]] + lengths[order[:-1]]) / 2
    if gaps.size and (np.abs(gaps).max() > 3 * rounding):
        place = np.abs(gaps).argmax()
        fault = "overlap" if gaps[place] < 0 else "have a gap between them"
        first, second = order[place : place + 2] + 1
        raise InputError(f"segments {first} and {second} {fault}; {_ONE_WIRE}")
    if pieces > 1:
        raise InputError(f"the wire is in {pieces} pieces whose ends do not meet; {_ONE_WIRE}")
    radius = _radius(run, table, cards, lengths * wavelength, 5e-6 * wavelength)
    return Wire(_evened(along, lengths, rounding), lengths, sense, radius)


def _cards(run: Run) -> list[_Card]:
    cards, first = [], 0
    for row in _WIRE_ROW.finditer(run.structure.text):
        values = numbers(row[0])
        if not sum(map(abs, values)) < 1e30:
            continue
        if row[1] == "GW" and len(values) == 9:
            count, ends, radius = values[1], values[2:8], Radius(values[8], 5e-6 * values[8])
        elif row[1] != "GW" and len(values) == 12:
            count, ends, first = values[8], values[1:7], int(values[9]) - 1
            radius = Radius(values[7], _rounding(row[0]))
        else:
            continue
        cards.append(_Card(first, int(count), np.subtract(ends[3:], ends[:3]), radius))
        first += int(count)
    return [card for card in cards if card.segments > 0 and math.hypot(*card.span) > 1e-30]


def _rounding(row: str) -> float:
    """Half a unit in the last decimal of the radius, which is the last decimal number of a row."""
    decimals = re.findall(r"\.(\d+)", row)
    return 0.5 * 0.1 ** len(decimals[-1]) if decimals else 0.5


def _counts(run: Run, table: Floats, cards: list[_Card]) -> tuple[int, int]:
    """The number of segments, and of the unconnected pieces that NEC made of them."""
    if len(table):
        return len(table), int((table[:, [3, 5]] == 0).sum()) // 2
    counts = re.search(
        r"nodes *: *(\d{1,9})\s+Number of wire elements *: *(\d{1,9})", run.structure.text
    )
    if not (counts and cards):
        raise InputError("the printout does not describe the wire; give the whole of NEC's output")
    return int(counts[2]), int(counts[1]) - int(counts[2])


def _directions(table: Floats, cards: list[_Card], centres: Floats) -> Floats:
    """The unit vector along which each segment's current counts as positive."""
    if len(table):
        up, around = np.radians(table[:, :2].T)
        return np.stack([np.cos(up) * np.cos(around), np.cos(up) * np.sin(around), np.sin(up)], 1)
    # NEC-5 prints no angles. A segment points to the next, unless that starts another wire.
    steps = np.diff(centres, axis=0, prepend=np.inf, append=np.inf)
    sizes = np.linalg.norm(steps, axis=1)
    vectors = np.where((sizes[1:] <= sizes[:-1])[:, None], steps[1:], steps[:-1])
    for card in cards:
        if 0 <= card.first <= len(vectors) - card.segments:
            last = card.first + card.segments - 1
            chord = centres[last] - centres[card.first] if card.segments > 1 else card.span
            vectors[card.first : last + 1] = chord
    vectors[np.isinf(vectors)] = 1.0
    vectors /= np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-100)
    return vectors


def _project(centres: Floats, directions: Floats, rounding: float) -> tuple[Floats, Floats]:
    """Each centre's place on the line that fits best, and each segment's sense along it."""
    offsets = centres - centres.mean(axis=0)
    axis = np.linalg.eigh(offsets.T @ offsets)[1][:, -1] if len(centres) > 1 else directions[0]
    axis = axis * math.copysign(1, axis @ directions[0])
    along = offsets @ axis
    aside = np.linalg.norm(offsets - np.outer(along, axis), axis=1)
    if aside.max() > 2 * rounding:
        raise InputError(
            f"the model is bent, or has wires side by side: segment {aside.argmax() + 1} lies "
            f"{aside.max():.2g} wavelengths off the line through it; {_ONE_WIRE}"
        )
    cosines = directions @ axis
    if np.abs(cosines).min() < 0.99:
        segment = np.abs(cosines).argmin() + 1
        raise InputError(f"the model is bent: segment {segment} lies across the rest; {_ONE_WIRE}")
    return along, np.sign(cosines)


def _evened(along: Floats, lengths: Floats, rounding: float) -> Floats:
    """Undo the rounding of the centres: equal segments in a row lie at equal steps."""
    jumps = np.abs(np.abs(np.diff(along)) - lengths[1:]) > 3 * rounding
    cuts = np.flatnonzero(jumps | (np.diff(lengths) != 0)) + 1
    evened = along.copy()
    for start, stop in itertools.pairwise([0, *cuts.tolist(), len(along)]):
        if stop - start > 2:
            part = along[start:stop]
            index = np.arange(stop - start) - (stop - start - 1) / 2
            line = part.mean() + index * (index @ part) / (index @ index)
            if np.abs(line - part).max() < rounding:
                evened[start:stop] = line
    return evened


def _radius(run: Run, table: Floats, cards: list[_Card], lengths: Floats, slack: float) -> Radius:
    """The most precise figure that the printout has for the wire's one radius.

    `lengths` are the segments' in metres, each good to `slack`.
    """
    tabled = []
    if len(table):
        rounding = _rounding(next(run.segments.rows())[0])
        tabled = [
            Radius(float(value), rounding) for value in (table[:, 2].min(), table[:, 2].max())
        ]
    carded = sorted(
        _in_metres(card, float(lengths[card.first]), slack)
        for card in cards
        if 0 <= card.first < len(lengths)
    )
    tapered = "TAPERED" in run.structure.text
    if tabled and (tapered or not all(radius.admits(tabled[0]) for radius in carded)):
        carded = []
    for radii in (carded, tabled):
        if radii and not radii[0].admits(Radius(radii[-1].value, 0.0)):
            low, high = (format_quantity(radii[end].value, "length") for end in (0, -1))
            raise InputError(
                f"the radius varies from {low} to {high}; the exact current is for one radius"
            )
    figures = tabled[:1] + carded[:1] or [Radius(0.0, math.inf)]
    if stated := _STATED_RADIUS.search(run.comments.text):
        exact = Radius(float(stated[1]), 0.0)
        if all(exact.admits(figure) for figure in figures):
            return exact
    return min(figures, key=lambda radius: radius.rounding)


def _in_metres(card: _Card, segment_length: float, slack: float) -> Radius:
    """A card's radius, scaled as its segments were. NEC prints a GS factor too coarsely to use."""
    span = math.hypot(*card.span)
    scale = segment_length * card.segments / span
    doubt = 1e-4 + slack / segment_length + 2e-4 / span
    plain = (float(f"{scale:.{digits}g}") for digits in range(1, 5))
    scale = next((value for value in plain if abs(value - scale) <= doubt * scale), scale)
    return Radius(float(f"{card.radius.value * scale:.12g}"), card.radius.rounding * scale)
