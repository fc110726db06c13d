"""The page's choice of a gap, a coaxial line or a frill, and what gives way to each."""

import math
from collections.abc import Mapping

from ...quantities.formatting import format_quantity
from ...settings.sizes import GAP, GAP_WIDTH, RADIUS, WIRE_THICKNESS
from ...settings.wire import COAX, FED_BY, FEED, FRILL, GROUND, LENGTH
from .dependent_defaults import suited_gap
from .labels import as_given
from .origins import Entry, Origin

_AIR_LINE_OF_50_OHMS = 2.3
"""Its outer radius, in radii of the wire."""


def with_feed_changes(
    changes: Mapping[str, Entry], entries: Mapping[str, Entry], radius: float
) -> dict[str, Entry]:
    """Return `changes` to the `entries`, with all that a new kind of feed brings or clears."""
    changes = dict(changes)
    if choice := changes.pop(FED_BY.name, None):
        kind = as_given({FED_BY.name: choice.text or FED_BY.default})[FED_BY]
        changes = _chosen_feed(kind, entries, radius) | changes
    for aperture in (COAX, FRILL):
        if text := changes.get(aperture.name, Entry("")).text:
            # A preset's gap gives way to it, and a preset's thickness to a connector's own.
            sizes = GAP_WIDTH.names + (WIRE_THICKNESS.names if aperture.implies(text) else ())
            supplied = (x for x in sizes if x in entries and not entries[x].origin.is_chosen)
            changes = dict.fromkeys(supplied, Entry("")) | changes
    return changes


def _chosen_feed(kind: str, entries: Mapping[str, Entry], radius: float) -> dict[str, Entry]:
    if kind in entries or (kind == "gap" and not entries.keys() & {COAX.name, FRILL.name}):
        return {}
    changes = {setting.name: Entry("") for setting in (GAP, COAX, FRILL)}
    if COAX.name in entries and not entries.keys() & WIRE_THICKNESS.names:
        # The wire keeps the radius that a connector gave it.
        changes[RADIUS.name] = Entry(format_quantity(radius, "length", 6), Origin.PRESET)
    if kind == COAX.name:
        line = Entry("50 Ω : PTFE", Origin.BUTTON)
        return changes | {FEED.name: Entry(""), GROUND.name: Entry("on"), COAX.name: line}
    if kind == FRILL.name:
        size = format_quantity(_AIR_LINE_OF_50_OHMS * radius, "length")
        return changes | {FRILL.name: Entry(size, Origin.BUTTON)}
    given = as_given({name: x.text for name, x in {**entries, **changes}.items() if x.text})
    if math.isfinite(given[LENGTH]):
        changes[GAP.name] = Entry(suited_gap(given), Origin.PRESET)
    return changes
