"""The axis of distance along the antenna, in the unit that the visitor chose."""

import math

from ...numerics.checks import Floats
from ..state.state import State
from .plots import Axis


def distance_axis(state: State, kz: Floats, *, log: bool = False) -> tuple[Axis, Floats]:
    """The axis, and where `kz` stands on it."""
    label, per_kz = {
        "kz": ("kz (rad)", 1.0),
        "m": ("z (m)", state["zmax"] / state["kzmax"]),
        "wl": ("z (wavelengths)", 1 / (2 * math.pi)),
    }[state["unit"]]
    noun = "Position" if state.is_real_wire or state.wave else "Distance"
    return Axis(f"{noun} {label}", log=log), kz * per_kz
