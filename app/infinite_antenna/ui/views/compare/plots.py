"""The plots of the `compare` view. A solver is drawn as dots, and the exact answer as a line."""

import dataclasses
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ....compare import Comparison, Refinement
from ....compare.wording import hertz
from ....numerics.checks import Floats
from ...content.plots import GREY, LINES, MARK, Axis, Curve, Plot, level, percent, scale_for

_MOST_DRAWN = 4000
_SOLVER = dataclasses.replace(MARK, colour=LINES[1].colour, width=6)
_LEFT_OUT = dataclasses.replace(MARK, colour=GREY, width=3)


def plots(result: Comparison, tolerance: float) -> dict[str, Plot]:
    """By the names of their places. `tolerance` is in percent."""
    found = {}
    if result.sweep:
        found["sweep-error"] = _sweep_error(result.sweep, tolerance)
        if all(each.impedance is not None for each in result.sweep):
            found["sweep-impedance"] = _impedances(result.sweep)
    if result.points:
        found["overlay-magnitude"] = _overlay(result, "Magnitude of the current", "|I|", np.abs)
        if not result.magnitude_only:
            found["overlay-real"] = _overlay(result, "Real part of the current", "Re I", np.real)
        found["solver-error"] = _error(result, tolerance)
    return found


def refinement_plot(study: Refinement, tolerance: float) -> Plot:
    counts = np.array(study.segments)
    curves = _error_curves(counts, study.comparisons)
    dots = [
        Curve(
            "", curve.x, curve.y, dataclasses.replace(_SOLVER, colour=curve.style.colour, width=8)
        )
        for curve in curves
    ]
    return Plot(
        "Error against the number of segments",
        Axis("Number of segments", log=True),
        Axis("Error (%)", log=True),
        [*curves, *dots, level(f"Tolerance, {tolerance:g}%", counts, tolerance)],
        readout={"Segments": counts, **{f"{curve.label} (%)": curve.y for curve in curves}},
    )


def _error_curves(x: Floats, results: Sequence[Comparison]) -> list[Curve]:
    errors = {
        "Current": [result.max_error for result in results],
        "Impedance": [result.impedance_error for result in results],
    }
    curves = []
    for (label, values), style in zip(errors.items(), LINES, strict=False):
        y = np.array(values, float)
        if np.isfinite(y).any():
            curves.append(Curve(label, x, percent(y), style))
    return curves


def _frequencies(sweep: Sequence[Comparison]) -> tuple[Floats, Axis]:
    frequency = np.array([result.frequency for result in sweep])
    size, unit = scale_for(frequency, "frequency")
    return frequency / size, Axis(f"Frequency ({unit})")


def _sweep_error(sweep: Sequence[Comparison], tolerance: float) -> Plot:
    x, axis = _frequencies(sweep)
    curves = [*_error_curves(x, sweep), level(f"Tolerance, {tolerance:g}%", x, tolerance)]
    return Plot("Error against frequency", axis, Axis("Error (%)"), curves)


def _impedances(sweep: Sequence[Comparison]) -> Plot:
    x, axis = _frequencies(sweep)
    solver, exact = np.array([(each.impedance, each.exact_impedance) for each in sweep]).T
    size, unit = scale_for(exact, "resistance")
    curves = []
    for name, part, line in (("R", np.real, LINES[0]), ("X", np.imag, LINES[1])):
        dots = dataclasses.replace(_SOLVER, colour=line.colour, width=6 if len(x) < 100 else 3)
        curves.append(Curve(f"Exact {name}", x, part(exact) / size, line))
        curves.append(Curve(f"Solver's {name}", x, part(solver) / size, dots))
    return Plot("Impedance against frequency", axis, Axis(f"R and X ({unit})"), curves)


def _places(result: Comparison, kz: Floats) -> tuple[Floats, Axis]:
    """Where points lie: along a wire in metres, or else as distances from the feed."""
    k = result.antenna.wavenumber
    if result.wire is None or k is None:
        return kz, Axis("Distance from the feed, kz (rad)")
    size, unit = scale_for(result.wire.feed + result.kz / k, "length")
    name = "Height" if result.wire.ground else "Position along the wire"
    return (result.wire.feed + kz / k) / size, Axis(f"{name}, z ({unit})")


def _title(result: Comparison, title: str) -> str:
    return f"{title} at {hertz(result.frequency or 0.0)}, the worst" if result.sweep else title


def _overlay(result: Comparison, title: str, symbol: str, part: Callable[[Any], Any]) -> Plot:
    kz, model = result.model_curve(_MOST_DRAWN)
    x, axis = _places(result, result.kz)
    size, unit = scale_for(result.current, "current")
    used = ~np.isnan(result.error)
    step = -(-len(x) // _MOST_DRAWN)
    # Where the model is known only at sparse points, a line through them would be aliased.
    sparse = len(kz) > 1 and np.diff(kz).max() > 0.5
    style = dataclasses.replace(MARK, colour=LINES[0].colour, width=8) if sparse else LINES[0]
    label = "Exact, with the fitted reflections" if result.ends else "Exact"
    curves = []
    left_out = ~(used | result.left_out.get("loaded", False))
    for name, chosen, dots in (("Solver", used, _SOLVER), ("Left out", left_out, _LEFT_OUT)):
        values = part(result.current[chosen][::step]) / size
        curves.append(Curve(name if chosen.any() else "", x[chosen][::step], values, dots))
    curves.append(Curve(label, _places(result, kz)[0], part(model) / size, style))
    readout = {axis.label.partition(", ")[2]: curves[0].x, f"Solver ({unit})": curves[0].y}
    readout[f"{label} ({unit})"] = part(result.model[used][::step]) / size
    note = f"One point in {step} is drawn." if step > 1 else ""
    return Plot(_title(result, title), axis, Axis(f"{symbol} ({unit})"), curves, note, readout)


def _error(result: Comparison, tolerance: float) -> Plot:
    used = ~np.isnan(result.error)
    x, axis = _places(result, result.kz[used])
    # Of a long file, the worst of each run of points is drawn.
    starts = np.arange(0, len(x), -(-len(x) // _MOST_DRAWN))
    x, error = x[starts], np.maximum.reduceat(result.error[used], starts)
    curves = [
        Curve("Error", x, percent(error), _SOLVER),
        level(f"Tolerance, {tolerance:g}%", x, tolerance),
    ]
    note = "As a share of the largest current on the wire." if result.wire else ""
    return Plot(_title(result, "Error along the wire"), axis, Axis("Error (%)"), curves, note)
