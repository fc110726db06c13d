"""The ways in which programs differ over a plane wave: its sign, its direction and its phase."""

import cmath
import math
from dataclasses import replace

import numpy as np

from ..readers.solution import SolverResult
from .comparison import Comparison
from .wires import compare_solution
from .wording import as_options, percent

_LARGE = 0.1
_IMPROVEMENT = 0.25
_OTHER_SIGN = "had the other sign, as NEC's has"
_OTHER_WAY = "travelled toward that angle, not from it"


def wave_hint(solution: SolverResult, result: Comparison) -> tuple[str, dict[str, str]] | None:
    """A hint for a table's wave, with the options that it advises, if one removes most error."""
    theta, error = solution.incidence, result.max_error
    if theta is None or "convention" not in solution.assumed or error < _LARGE:
        return None
    if result.reference == "endless":
        return "It was compared with an endless wire. If the wire has ends, give its length.", {}
    if result.points < 3 or result.kind == "printout":
        return None
    goal = min(_LARGE, _IMPROVEMENT * error)
    trials = [(result, theta, "")]
    if not solution.wire.ground and theta != math.pi / 2:
        other = replace(solution, incidence=math.pi - theta)
        trials.append((compare_solution(other), math.pi - theta, _OTHER_WAY))
    for trial, angle, way in trials:
        settings = {"incidence": f"{math.degrees(angle):.9g}deg"} if way else {}
        if way and trial.max_error < goal:
            return _advice(trial.max_error, [way], settings)
        if not (trial.magnitude_only or solution.voltage.imag) and _left(trial, -1) < goal:
            settings["amplitude"] = f"{-solution.voltage.real:.9g}V/m"
            return _advice(_left(trial, -1), [way, _OTHER_SIGN], settings)
    if result.magnitude_only:
        return None
    turn = cmath.phase(np.nansum(result.current * result.exact.conjugate()))
    # On a resonant wire, the other convention for time looks much like a turn of phase.
    conjugate = replace(result, currents=replace(result.currents, current=result.current.conj()))
    goal = min(goal, _left(conjugate, 1), _left(conjugate, -1))
    if (left := _left(result, cmath.exp(1j * turn))) < goal and abs(turn) > 2 * _LARGE:
        hint = (
            f"The error would be {percent(left)} if the wave's phase were "
            f"{abs(math.degrees(turn)):.0f}° {'ahead' if turn > 0 else 'behind'}. Measure the "
            "positions from where the solver has the wave's phase as zero."
        )
        return hint, {}
    return None


def _left(result: Comparison, factor: complex) -> float:
    """The largest error for a wave that is `factor` times as strong."""
    misfit = np.abs(result.current - factor * result.exact)
    return float(np.nanmax(misfit) / np.nanmax(np.abs(result.exact)))


def _advice(left: float, ways: list[str], settings: dict[str, str]) -> tuple[str, dict[str, str]]:
    return (
        f"The error would be {percent(left)} if the wave {' and '.join(filter(None, ways))}. If it "
        f"did, add {as_options(settings)}.",
        settings,
    )
