"""When a real wire's first echo arrives. Until then its current is the endless tube's."""

import math
from urllib.parse import urlencode

import numpy as np
from markupsafe import Markup

from ....formats.quantities import format_quantity
from ....formats.wire_settings import has_usual_feed
from ....numerics.checks import Floats
from ....numerics.constants import SPEED_OF_LIGHT
from ....numerics.wire import Wire
from ...content import markup
from ...content.wording import metres
from ...state.state import State


def first_echo(wire: Wire, distances: Floats) -> Floats:
    """The time in seconds since the start at the feed, at these distances above the feed.

    It is infinite where nothing reflects, and NaN at a distance that is off the wire.
    """
    low, high = wire.span
    z = wire.feed + distances
    mirrors = [high, *(load.z for load in wire.loads)]
    if not _is_fed_against_ground(wire):
        mirrors.append(low)
    paths = np.min([abs(mirror - wire.feed) + np.abs(mirror - z) for mirror in mirrors], axis=0)
    return np.where((low <= z) & (z <= high), paths / SPEED_OF_LIGHT, np.nan)


def scope(state: State) -> Markup:
    """What the endless tube's response says of the page's real wire, if there is one."""
    wire, distances = state.wire, np.array(state["distances"])
    if wire.is_plain:
        return Markup()
    echoes = first_echo(wire, distances)
    sentences = ["This is the response of the endless, perfect tube."]
    arrivals = [
        f"after {_seconds(echo)} at {metres(distance)}"
        for distance, echo in zip(distances, echoes, strict=True)
        if math.isfinite(echo)
    ]
    if arrivals:
        holds = "It holds for your wire"
        if math.isfinite(wire.conductivity):
            holds = "But for the loss, it holds for your wire"
        sentences.append(
            f"{holds} until the first echo, which comes {' and '.join(arrivals)}, counted from the "
            "start at the feed."
        )
    elif math.isfinite(wire.conductivity):
        sentences.append("It leaves out your wire's loss.")
    if _is_fed_against_ground(wire):
        sentences.append("Fed against a ground, your wire carries twice this current.")
    if off := [metres(distance) for distance in distances[np.isnan(echoes)]]:
        sentences.append(f"Your wire ends before {' and '.join(off)}.")
        if math.isfinite(wire.length):
            sentences.append(markup.offer("Use distances on the wire", _distances_on(wire)))
    return markup.paragraph(Markup(" ").join(sentences), "warning")


def _distances_on(wire: Wire) -> str:
    """The query for three distances along the wire's longer arm."""
    below, above = (end - wire.feed for end in wire.span)
    arm = above if above >= -below else below
    return urlencode({"distances": "; ".join(metres(arm * part, 2) for part in (0.2, 0.5, 0.8))})


def _is_fed_against_ground(wire: Wire) -> bool:
    """Then the feed and its image are one gap, with twice the voltage."""
    return wire.ground and has_usual_feed(wire)


def _seconds(time: float) -> str:
    return format_quantity(time, "time", 3)
