"""The current, taken apart by where its waves come from."""

import dataclasses
import math

import numpy as np
from numpy.typing import ArrayLike

from ..checks import Complexes, real_array, single
from ..constants import Z0
from ..solver.along import current_along
from ..solver.sources import Sources
from .limits import check_frequencies
from .responses import port_voltages
from .solving import solve
from .wire import Wire


def current_parts(
    wire: Wire, frequency: float, z: ArrayLike, surface: str = "total"
) -> dict[str, Complexes]:
    """Currents in amperes per volt that add up to the wire's, at positions `z` on the wire.

    "feed" is the endless tube's wave. Those that apply of "loads", "ground" (all that comes from
    the image), "lower end" and "upper end" follow. At a delta gap the feed's part is G + j∞.
    """
    places = real_array("z", z, *wire.span, "m")
    hertz = single("frequency", check_frequencies(wire, frequency))
    names = ["feed"]
    if wire.loads:
        names.append("loads")
    if wire.ground:
        names.append("ground")
    if math.isfinite(wire.length):
        names += ["upper end"] if wire.ground else ["lower end", "upper end"]

    # At an end the parts cancel, but each has a value, which is its limit from the wire's side.
    end = np.nextafter(wire.span[1], 0)
    inside = np.clip(places.ravel(), -end, end)
    voltages = port_voltages(wire, hertz)
    values = np.zeros((len(names), len(inside)), np.complex128)
    for weight, solution in solve(wire, hertz):
        sources = _taken_apart(solution.sources(voltages), names)
        values += weight / Z0 * current_along(sources, surface, inside).T
    if not wire.gap:
        values[0].imag[inside == wire.feed] = np.inf
    return {name: part.reshape(places.shape) for name, part in zip(names, values, strict=True)}


def _taken_apart(whole: Sources, names: list[str]) -> Sources:
    """The same sources, with a case for each of the parts `names`."""
    ports = len(whole.layout.ports)
    volts = np.zeros((len(whole.volts), len(names)), np.complex128)
    volts[0, 0] = 1
    if "loads" in names:
        volts[:ports, 1] = whole.volts[:ports, 0] - volts[:ports, 0]
    if "ground" in names:
        volts[ports:, names.index("ground")] = whole.volts[ports:, 0]
    arrivals = np.zeros((*whole.arrivals.shape[:2], len(names)), np.complex128)
    if whole.ends:
        arrivals[0, :, -2], arrivals[1, :, -1] = whole.arrivals[:, :, 0]
    return dataclasses.replace(whole, volts=volts, arrivals=arrivals)
