"""Where the power from a wire's generator goes."""

from typing import NamedTuple

import numpy as np

from ...checks import Complexes
from ..limits import check_finite_conductance, check_frequencies
from ..spec import WireSpec, has_far_field
from .loaded import sum_arrays
from .network import Network
from .solving import solve


class PowerShares(NamedTuple):
    """Fractions of the input power, which add up to 1."""

    radiated: float = 0.0
    metal: float = 0.0
    sleeve: float = 0.0
    medium: float = 0.0
    loads: float = 0.0
    guided: float = 0.0
    """Carried away along an endless wire that has no loss, or inside it."""


def power_shares(wire: WireSpec, frequency: float) -> PowerShares:
    """Divide up the input power. It checks its arguments.

    The last of the parts that a wire has is what the others leave.
    """
    hertz = check_frequencies(wire, frequency).reshape(1)
    check_finite_conductance(wire, "the shares of the power")
    solutions = solve(wire, frequency)
    tube = solutions[0][1].tube
    network = Network(wire, hertz, sum_arrays(w * one.admittance for w, one in solutions)[None])
    total = float(network.admittance()[0].real)

    def share(matrix: Complexes) -> float:
        return float(network.power(matrix[None])[0]) / total

    shares = {"loads": float(network.power_in_loads()[0]) / total}
    if has_far_field(wire):
        shares["radiated"] = share(sum_arrays(w * one.radiation for w, one in solutions))
    rest = "guided" if np.isinf(wire.length) and tube.is_lossless else "radiated"
    if tube.loss:  # It is never near a cut-off, so it has one solution.
        shares["metal"] = share(solutions[0][1].power.dissipated)
    if tube.medium_conducts:
        rest = "medium"
    if tube.sleeve_has_loss:
        rest = "sleeve"
        if tube.medium_conducts:
            shares["medium"] = share(solutions[0][1].power.into_medium)
    if rest != "radiated":
        shares[rest] = max(1 - sum(shares.values()), 0.0)
    return PowerShares(**{name: min(value, 1.0) for name, value in shares.items()})
