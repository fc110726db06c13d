"""A frequency sweep as a one-port Touchstone file, in the version 1 syntax that all tools read."""

import numpy as np

from ..numerics.checks import InputError, real_array
from .csv_writer import comment_lines
from .sweep import Sweep

# S11 nears ±1 as the reference leaves the antenna's impedance, and takes the digits with it.
REFERENCE_MIN = 1e-3
REFERENCE_MAX = 1e9


def touchstone_text(sweep: Sweep, reference: float = 50.0) -> str:
    """The `.s1p` file of S11 = (1 − R·Y)/(1 + R·Y), for a `reference` resistance R in ohms."""
    reference = float(real_array("reference", reference, REFERENCE_MIN, REFERENCE_MAX, "ohm"))
    if "frequency" not in sweep.given:
        raise InputError("a Touchstone file needs a frequency")
    frequency = np.broadcast_to(sweep.given["frequency"], sweep.shape)
    if not (frequency.size and (np.diff(frequency) > 0).all()):
        raise InputError("a Touchstone file needs each frequency to be above the one before")
    normalised = reference * sweep.admittance
    s11 = (1 - normalised) / (1 + normalised)
    rows = zip(frequency.tolist(), s11.tolist(), strict=True)
    lines = [
        *comment_lines("!", "Feed of an infinite cylindrical antenna", sweep.inputs()),
        f"# Hz S RI R {repr(reference).removesuffix('.0')}",
        *(f"{hertz!r} {s.real!r} {s.imag!r}" for hertz, s in rows),
    ]
    return "\n".join(lines) + "\n"
