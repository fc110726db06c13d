"""The current, taken apart by where its waves come from."""

import dataclasses

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Complexes, real_array, single
from ..constants import Z0
from .along import current_along
from .limits import check_frequencies
from .responses import driven
from .wire import Wire


def current_parts(
    wire: Wire, frequency: float, z: ArrayLike, surface: str = "total"
) -> dict[str, Complexes]:
    """Currents in amperes per volt that add up to the wire's, at positions `z` on the wire.

    "feed" is the endless tube's wave. Those that apply of "loads", "ground" (all that comes from
    the image), "lower end" and "upper end" follow. At a delta gap the feed's part is G + j∞.
    """
    places = real_array("z", z, *wire.span, "m")
    whole = driven(wire, single("frequency", check_frequencies(wire, frequency)))
    names = ["feed"]
    if wire.loads:
        names.append("loads")
    if wire.ground:
        names.append("ground")
    if whole.ends:
        names += ["upper end"] if wire.ground else ["lower end", "upper end"]

    count = len(whole.layout.ports)
    volts = np.zeros((len(whole.volts), len(names)), np.complex128)
    volts[0, 0] = 1
    if wire.loads:
        volts[:count, 1] = whole.volts[:count, 0] - volts[:count, 0]
    if wire.ground:
        volts[count:, names.index("ground")] = whole.volts[count:, 0]
    arrivals = np.zeros((*whole.arrivals.shape[:2], len(names)), np.complex128)
    if whole.ends:
        arrivals[0, :, -2], arrivals[1, :, -1] = whole.arrivals[:, :, 0]

    # At an end the parts cancel, but each has a value, which is its limit from the wire's side.
    end = np.nextafter(whole.layout.half, 0)
    sources = dataclasses.replace(whole, volts=volts, arrivals=arrivals)
    values = current_along(sources, surface, np.clip(places.ravel(), -end, end)) / Z0
    if not wire.gap:
        values[:, 0].imag[places.ravel() == wire.feed] = np.inf
    return {name: part.reshape(places.shape) for name, part in zip(names, values.T, strict=True)}
