"""The harm that a record does by ending while the wire still rings.

Ending it up to a period sooner moves the impedance by the harm of that cut and of the real one
together. The two are in the ratio of the ringing at each, which leaves the real one's share.
"""

import math

import numpy as np

from ...numerics.checks import Floats
from .port import Port

_CUTS = (0.25, 0.5, 0.75, 1.0)
"""In periods before the end."""
_WORTH_A_WARNING = 0.005


def ringing_warning(port: Port, frequencies: Floats, band: Floats) -> list[str]:
    """A sentence, if the impedance is likely to have been harmed at any of these frequencies."""
    resonance = band[np.abs(port.current.spectrum(band)).argmax()]
    level, harm = ringing(port, frequencies, 1 / resonance)
    if harm < _WORTH_A_WARNING:
        return []
    size = "100% or more" if harm >= 1 else f"about {float(f'{100 * harm:.2g}'):g}%"
    where = f"{-20 * math.log10(level):.0f} dB below" if level < 0.9 else "at"
    return [
        f"The record ends while the wire still rings, {where} its peak. That alone may put the "
        f"impedance off by {size}; run the solver for longer."
    ]


def ringing(port: Port, frequencies: Floats, period: float) -> tuple[float, float]:
    """The level of the last `period` over the peak, and the likely worst error, as fractions."""
    start, stop = port.span
    period = min(max(period, 4 * port.voltage.step), (stop - start) / 3)
    last, before = (_level(port, stop - n * period, stop - (n - 1) * period) for n in (1, 2))
    decay = min(last / before, 1.0) if before else 1.0
    impedance = port.impedance(frequencies)
    harm = 0.0
    for cut in _CUTS:
        sooner = port.between(stop=stop - cut * period).impedance(frequencies)
        with np.errstate(all="ignore"):
            moved = np.abs(sooner / impedance - 1)
        harm = max(harm, float(np.nan_to_num(moved).max()) / (1 + decay**-cut) if decay else 0)
    return last, harm


def _level(port: Port, start: float, stop: float) -> float:
    """The larger of the voltage and the current in this time, over its own peak."""
    return max(
        float(np.abs(record.between(start, stop).values).max(initial=0)) / record.peak
        for record in (port.voltage, port.current)
    )
