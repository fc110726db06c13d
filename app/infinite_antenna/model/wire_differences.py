"""Whether two wires are models of one antenna, though they are meshed and rounded differently."""

import cmath
import dataclasses
import math
from typing import Any

from ..numerics.wire import Wire
from ..numerics.wire.load import impedance_at

_ROUNDING = 1e-3
"""A printout's figures agree with those that were typed to better than this."""
_LOOSE_ROUNDING = 1e-2
"""A radius or a material is often printed with fewer digits."""


def differing_properties(
    first: Wire, other: Wire, frequency: float, reach: float | None = None
) -> list[str]:
    """List the fields of `Wire` in which the two differ. Loads are judged at the `frequency`.

    The widths of the gap and of the loads follow a solver's mesh, and so are not judged. A feed or
    a load may move by `reach`, in metres, which by default takes it to the nearest segment.
    """
    if reach is None:
        # In a plane wave the gap has no width, and only the loads show a segment's length.
        widths = (x.gap or max((load.width for load in x.loads), default=0) for x in (first, other))
        reach = 0.51 * sum(widths)

    def agrees(name: str) -> bool:
        ours, theirs = getattr(first, name), getattr(other, name)
        if name == "feed":
            return bool(abs(abs(ours) - abs(theirs)) <= reach)
        if name == "loads":
            return _have_alike_loads(first, other, frequency, reach)
        return _are_close(ours, theirs, _ROUNDING if name == "length" else _LOOSE_ROUNDING)

    names = [field.name for field in dataclasses.fields(Wire) if field.name != "gap"]
    # These come first, since they are the plainest differences and bring others with them.
    names = list(dict.fromkeys(["ground", "solid", "length", *names]))
    return [name for name in names if not agrees(name)]


def _are_close(ours: Any, theirs: Any, tolerance: float) -> bool:
    """Compare two values, or two records such as `Insulation` field by field."""
    if dataclasses.is_dataclass(ours) and type(ours) is type(theirs):
        return all(
            _are_close(x, getattr(theirs, name), tolerance) for name, x in vars(ours).items()
        )
    if isinstance(ours, float) and isinstance(theirs, float):
        return math.isclose(ours, theirs, rel_tol=tolerance)
    return bool(ours == theirs)


def _have_alike_loads(first: Wire, other: Wire, frequency: float, reach: float) -> bool:
    ours, theirs = (sorted(wire.loads, key=lambda load: load.z) for wire in (first, other))
    return len(ours) == len(theirs) and all(
        abs(a.z - b.z) <= reach
        and cmath.isclose(impedance_at(a, frequency), impedance_at(b, frequency), rel_tol=_ROUNDING)
        for a, b in zip(ours, theirs, strict=True)
    )
