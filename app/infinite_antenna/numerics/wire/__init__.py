"""Real wires: the endless tube's waves, with ends, ground, loss and loads added.

`wire`, `load` and `circuits` describe an antenna in SI units, and `limits` checks it. The rest
works in radians and normalised currents, and is imported only when a wire is first solved:

    tube       the waves of the endless tube, perfect or with `loss`, from its `spectrum`
    layout     where the gaps and the ends are, with their images in the ground
    gaps       what a gap launches, and what it receives
    ends       what the ends send back
    solution   the three together, at one frequency, with no loads yet
    sweep      many frequencies from few solutions
    network    the loads
    responses  what `Wire` returns: the current `along` it, the `far` and `near` field, the `power`

docs/wires.md has the mathematics.
"""

from .load import Load
from .wire import NearField, Wire

__all__ = ["Load", "NearField", "Wire"]
