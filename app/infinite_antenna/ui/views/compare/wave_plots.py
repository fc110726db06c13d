"""The plots of a printout that has several plane waves at one frequency."""

from collections.abc import Callable, Sequence

import numpy as np

from ....compare import Comparison
from ....numerics.checks import Floats
from ....quantities.formatting import in_hertz, scale_for
from ...content.plots import LINES, Axis, Curve, Plot, percent
from .marks import dots, frequency_axis, tolerance_line, worst_mark

_ANGLE = Axis("Angle of arrival, from the wire's axis (°)")


def wave_plots(result: Comparison, tolerance: float) -> dict[str, Plot]:
    """Plot a sweep over angles, by the names of the places. `tolerance` is in percent."""
    x, errors = _worst_at_each(result.sweep, lambda each: np.degrees(each.incidence or 0.0))
    curves = [
        Curve("Current", x, percent(errors), dots(LINES[0])),
        tolerance_line(x, tolerance),
        worst_mark(x, errors),
    ]
    note = "" if len(x) == len(result.sweep) else "Each point is the worst wave from its angle."
    found = {
        "sweep-error": Plot("Error against the angle", _ANGLE, Axis("Error (%)"), curves, note)
    }
    frequency, errors = _worst_at_each(result.sweep, lambda each: each.frequency or 0.0)
    if len(frequency) > 1:
        size, axis = frequency_axis(frequency)
        x = frequency / size
        curves = [
            Curve("Current", x, percent(errors), LINES[0]),
            tolerance_line(x, tolerance),
        ]
        axes = axis, Axis("Error (%)")
        note = "Each point is the worst wave of its frequency."
        found["sweep-resonance"] = Plot("Error against frequency", *axes, curves, note)
    return found | {"sweep-impedance": _largest_currents(result)}


def _worst_at_each(
    sweep: Sequence[Comparison], place: Callable[[Comparison], float]
) -> tuple[Floats, Floats]:
    x, index = np.unique([place(each) for each in sweep], return_inverse=True)
    errors = np.zeros(len(x))
    np.maximum.at(errors, index, [each.max_error for each in sweep])
    return x, errors


def _largest_currents(result: Comparison) -> Plot:
    """Plot the receiving pattern, at the frequency of the worst error."""
    waves = {
        each.incidence or 0.0: each for each in result.sweep if each.frequency == result.frequency
    }
    rows = [
        (np.degrees(angle), *(np.abs([each.current, each.exact]).max(axis=1) / abs(each.voltage)))
        for angle, each in sorted(waves.items())
    ]
    x, solver, exact = np.array(rows).T
    is_dense = len(x) > 8 and np.diff(x).max() < 5.5
    size, unit = scale_for(exact, "current")
    curves = [
        Curve("Exact", x, exact / size, LINES[0] if is_dense else dots(LINES[0], 10)),
        Curve("Solver", x, solver / size, dots(LINES[1])),
    ]
    what = "Largest current" if result.points > 1 else "Current"
    title = f"{what} against the angle, at {in_hertz(result.frequency or 0.0)}"
    return Plot(title, _ANGLE, Axis(f"|I| for 1 V/m ({unit})"), curves)
