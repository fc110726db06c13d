"""Phases along a wire, drawn without jumps and on the same turn as the words give them."""

import numpy as np

from ...numerics.checks import Complexes, Floats


def unwrapped_degrees(z: Floats, values: Complexes, anchor: float) -> Floats:
    """The phase of `values` at rising `z`, which is from −180° to 180° at z = `anchor`."""
    degrees = np.degrees(np.unwrap(np.angle(values)))
    if z.size:
        degrees -= 360 * round(float(np.interp(anchor, z, degrees)) / 360)
    return degrees
