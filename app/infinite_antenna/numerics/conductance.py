"""The conductance of a delta gap."""

from typing import Any

from numpy.typing import ArrayLike

from .current import current


def conductance(ka: ArrayLike) -> Any:
    """The conductance in siemens of the outer surface, for a delta gap."""
    return current(ka, 0.0).real
