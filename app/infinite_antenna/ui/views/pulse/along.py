"""The current along the wire: as a film, and as a map over position and time."""

import functools
import math

import numpy as np

from ....numerics.checks import Floats
from ....quantities.formatting import format_quantity
from ....quantities.number_format import at_least
from ....results.transient import Response
from ...content.film import Film, SignedMap
from ...content.plots import (
    BAND,
    GREY,
    LINES,
    UPRIGHT,
    Axis,
    Curve,
    Plot,
    Style,
    scale_for,
    upright,
)
from .scene import MAP_COLUMNS, Scene

_CURRENT = Style(LINES[0].colour, width=3)
_IN_VIEW = Style("rgba(0, 0, 0, 0)")
_WIRE = Style(GREY, width=5)
_GROUND = Style("#8a6d3b", width=5, sets_range=False, upright=True)
_FEED = Style("#d9486a", kind="points", width=11)
_LOAD = Style(LINES[2].colour, kind="points", width=11)


def film_plot(scene: Scene, response: Response, moment: float) -> Plot:
    wire, (frames, unit) = scene.wire, _frames(response)
    metres, across = _position_axis(scene)
    seconds, time_unit = scale_for(scene.span, "time")
    first, last = scene.span
    film = Film(frames, (first / seconds, last / seconds), time_unit, moment / seconds)
    x, ends = scene.columns / metres, np.divide(scene.extent, metres)
    reach = float(np.abs(frames).max()) or 1.0
    curves = [
        Curve("Current", x, film.still, _CURRENT),
        Curve("", np.pad(x, 1, "edge"), np.pad(film.still, 1), BAND),
        Curve("", ends, [-reach, reach], _IN_VIEW),
        Curve("Wire", ends, [0, 0], _WIRE),
    ]
    if wire.ground and scene.extent[0] == 0:
        curves.append(upright("Ground", 0.0, _GROUND))
    if not scene.excitation.wave:
        curves.append(Curve("Feed", [wire.feed / metres], [0], _FEED))
    places = [load.z / metres for load in wire.loads]
    if others := [z for z in places if scene.excitation.wave or z != wire.feed / metres]:
        curves.append(Curve("Load", others, np.zeros(len(others)), _LOAD))
    note = "The wire goes on beyond the plot." if math.isinf(wire.length) else ""
    title, up = "The current along the wire", Axis(f"Current ({unit})")
    instant = format_quantity(moment, "time")
    return Plot(title, Axis(across), up, curves, note, film=film, instant=instant)


def map_plot(scene: Scene, response: Response) -> Plot:
    frames, unit = _frames(response)
    metres, across = _position_axis(scene)
    seconds, time_unit = scale_for(scene.span, "time")
    (low, high), (first, last) = scene.extent, scene.span
    # The strongest values may run off the scale, so that the later echoes still show.
    sizes = np.sort(np.abs(frames[::3, ::3]), axis=None)
    limit = at_least(0.8 * float(max(sizes[-1 - sizes.size // 100], sizes[-1] / 3, 1e-30)), 1)
    places = [scene.wire.feed, *(load.z for load in scene.wire.loads)]
    return Plot(
        "Every echo at once",
        Axis(across, limits=(low / metres, high / metres)),
        Axis(f"Time ({time_unit})", limits=(first / seconds, last / seconds)),
        [upright("", np.divide(places, metres), UPRIGHT)],
        signed_map=SignedMap(f"Current ({unit})", frames, limit if sizes[-1] else 1.0),
    )


@functools.lru_cache(maxsize=1)
def _frames(response: Response) -> tuple[Floats, str]:
    """A row for each time, and its unit. It is kept, so that it goes to the page only once."""
    amperes = response.currents[:MAP_COLUMNS].T
    size, unit = scale_for(amperes, "current")
    return amperes / size, unit


def _position_axis(scene: Scene) -> tuple[float, str]:
    metres, unit = scale_for(scene.extent[1] - scene.extent[0], "length")
    return metres, f"{'Height' if scene.wire.ground else 'Position'} z ({unit})"
