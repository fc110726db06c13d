"""A frequency sweep as a one-port Touchstone file, in the version 1 syntax that all tools read."""

from collections.abc import Mapping

import numpy as np

from ..numerics.checks import Complexes, Floats, InputError, real_array
from .csv import comment_lines

# S11 nears ±1 as the reference leaves the antenna's impedance, and takes the digits with it.
REFERENCE_MIN = 1e-3
REFERENCE_MAX = 1e9


def check_reference(reference: float) -> float:
    """Check that a reference resistance in ohms is within the limits, and return it."""
    return float(real_array("reference", reference, REFERENCE_MIN, REFERENCE_MAX, "ohm"))


def touchstone_text(
    title: str,
    inputs: Mapping[str, object],
    frequency: Floats,
    admittance: Complexes,
    reference: float,
) -> str:
    """Write the `.s1p` file of S11 = (1 − R·Y)/(1 + R·Y), for a `reference` R in ohms."""
    reference = check_reference(reference)
    if not (frequency.size and (np.diff(frequency) > 0).all()):
        raise InputError("a Touchstone file needs each frequency to be above the one before")
    normalised = reference * admittance
    s11 = (1 - normalised) / (1 + normalised)
    rows = zip(frequency.tolist(), s11.tolist(), strict=True)
    lines = [
        *comment_lines("!", title, inputs),
        f"# Hz S RI R {repr(reference).removesuffix('.0')}",
        *(f"{hertz!r} {s.real!r} {s.imag!r}" for hertz, s in rows),
    ]
    return "\n".join(lines) + "\n"
