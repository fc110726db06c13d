"""The plots of a compared sweep, and of several files together."""

import itertools
import math
from collections.abc import Sequence

import numpy as np

from ....compare import Comparison, Convergence
from ....compare.measure.sameness import frequencies_of, in_shared_band
from ....numerics.checks import Complexes, Floats
from ....quantities.formatting import scale_for
from ...content.plots import LINES, Axis, Curve, Plot, Style, percent
from .marks import dots, frequency_axis, tolerance_line, worst_mark

_NEAR_RESONANCE = 0.06  # The close view reaches this share of the frequency beyond each resonance.
_LEAST_DB = -80.0
_MOST_TICKS = 10


def sweep_plots(result: Comparison, tolerance: float) -> dict[str, Plot]:
    """Plot a sweep of frequency, by the names of the places. `tolerance` is in percent."""
    found = {"sweep-error": _sweep_error(result, tolerance)}
    if all(each.match for each in result.sweep):
        found["sweep-impedance"] = _matches(result.sweep)
    elif all(each.impedance is not None for each in result.sweep):
        found["sweep-impedance"] = _impedances("Impedance against frequency", result.sweep)
        if near := _near_resonance(result):
            found["sweep-resonance"] = _impedances("Near the first resonance", near)
    return found


def study_plots(study: Convergence, tolerance: float) -> dict[str, Plot]:
    found = {}
    if study.measure:
        found["refinement"] = _convergence(study, tolerance)
    if all(result.sweep for result in study.comparisons):
        found["sweep-error"] = _side_by_side(study, tolerance)
    return found


def _frequencies(sweep: Sequence[Comparison]) -> tuple[Floats, Axis]:
    frequency = np.array([result.frequency for result in sweep])
    size, axis = frequency_axis(frequency)
    return frequency / size, axis


def _error_curves(x: Floats, groups: Sequence[Sequence[Comparison]]) -> list[Curve]:
    """Make a curve of each kind of error that there is, from its worst in each group."""
    curves = []
    for label, style in {"Current": LINES[0], "Impedance": LINES[1], "|S11|": LINES[3]}.items():
        y = np.array([np.fmax.reduce([_errors(each)[label] for each in group]) for group in groups])
        if np.isfinite(y).any():
            curves.append(Curve(label, x, percent(y), style))
    return curves


def _errors(result: Comparison) -> dict[str, float]:
    impedance = result.impedance_error
    return {
        "Current": result.max_error,
        "Impedance": np.nan if impedance is None else impedance,
        "|S11|": result.match.error if result.match else np.nan,
    }


def _sweep_error(result: Comparison, tolerance: float) -> Plot:
    x, axis = _frequencies(result.sweep)
    curves = _error_curves(x, [[each] for each in result.sweep])
    if result.best_fit:
        left = percent(result.best_fit.errors)
        curves.append(Curve("Against the wire that it behaves as", x, left, LINES[2]))
    worst = np.array([each.worst_error for each in result.sweep])
    curves += [tolerance_line(x, tolerance), worst_mark(x, worst)]
    return Plot("Error against frequency", axis, Axis("Error (%)"), curves)


def _near_resonance(result: Comparison) -> list[Comparison]:
    """Pick the part of a wide sweep near its resonances, for a closer view."""
    found = [each.frequency for each in (result.resonance, result.exact_resonance) if each]
    if not found:
        return []
    low, high = min(found) * (1 - _NEAR_RESONANCE), max(found) * (1 + _NEAR_RESONANCE)
    near = [each for each in result.sweep if low <= (each.frequency or 0.0) <= high]
    return near if 3 <= len(near) <= len(result.sweep) / 3 else []


def _impedances(title: str, sweep: Sequence[Comparison]) -> Plot:
    x, axis = _frequencies(sweep)
    solver, exact = np.array([(each.impedance, each.exact_impedance) for each in sweep]).T
    reach = _axis_limit(solver, exact)
    size, unit = scale_for(reach or exact, "resistance")
    curves = []
    for name, part, line in (("R", np.real, LINES[0]), ("X", np.imag, LINES[1])):
        curves.append(Curve(f"Exact {name}", x, part(exact) / size, line))
        curves.append(Curve(f"Solver's {name}", x, part(solver) / size, _solver(line, len(x))))
    limits = (-reach / size, reach / size) if reach else None
    return Plot(title, axis, Axis(f"R and X ({unit})", limits=limits), curves)


def _axis_limit(solver: Complexes, exact: Complexes) -> float | None:
    """Limit the axis, if a short wire's reactance would flatten the resonances above it."""
    both = np.concatenate([solver, exact])
    reach = 1.15 * float(max(both.real.max(), both.imag.max()))
    return reach if exact.imag.max() > 0 and both.imag.min() < -2 * reach else None


def _solver(line: Style, count: int) -> Style:
    return dots(line, 6 if count < 60 else 4)


def _matches(sweep: Sequence[Comparison]) -> Plot:
    x, axis = _frequencies(sweep)
    pairs = [(each.match.magnitude, each.match.exact_magnitude) for each in sweep if each.match]
    solver, exact = 20 * np.log10(np.maximum(pairs, 10 ** (_LEAST_DB / 20))).T
    curves = [
        Curve("Exact", x, exact, LINES[0]),
        Curve("Solver", x, solver, _solver(LINES[1], len(x))),
    ]
    return Plot("Magnitude of S11 against frequency", axis, Axis("|S11| (dB)"), curves)


def _side_by_side(study: Convergence, tolerance: float) -> Plot:
    every = np.concatenate([frequencies_of(result) for result in study.comparisons])
    size, axis = frequency_axis(every)
    curves = []
    for name, result, style in zip(study.names, study.comparisons, itertools.cycle(LINES)):
        errors = percent([each.worst_error for each in result.sweep])
        curves.append(Curve(name, np.array(frequencies_of(result)) / size, errors, style))
    curves.append(tolerance_line(every / size, tolerance))
    return Plot("Error against frequency", axis, Axis("Error (%)"), curves)


def _convergence(study: Convergence, tolerance: float) -> Plot:
    x, name = np.array(study.segments), "Number of segments"
    title = "Error against the number of segments"
    if study.measure == "cells":
        cells = np.array([result.cell for result in study.comparisons])
        size, unit = scale_for(cells, "length")
        x, name, title = cells / size, f"Cell ({unit})", "Error against the size of the cells"
    curves = _error_curves(x, in_shared_band(study.comparisons))
    shown = np.concatenate([[tolerance], *(curve.y for curve in curves)])
    marks = [Curve("", curve.x, curve.y, dots(curve.style, 8)) for curve in curves]
    return Plot(
        title,
        Axis(name, log=True, ticks=_spaced_ticks(x)),
        Axis("Error (%)", log=True, ticks=_round_ticks(shown)),
        [*curves, *marks, tolerance_line(x, tolerance)],
        readout={name: x, **{f"{curve.label} (%)": curve.y for curve in curves}},
    )


def _spaced_ticks(values: Floats) -> tuple[float, ...]:
    """Put a tick at each model on a logarithmic axis, but for any that would crowd the last."""
    ticks = [float(f"{values.min():.5g}")]
    least_ratio = (values.max() / values.min()) ** (1 / _MOST_TICKS)
    for value in np.unique(values)[1:].tolist():
        if value >= least_ratio * ticks[-1]:
            ticks.append(float(f"{value:.5g}"))
    return tuple(ticks)


def _round_ticks(values: Floats) -> tuple[float, ...]:
    """Choose round ticks for a logarithmic axis of under two decades, where the usual are few."""
    low, high = np.nanmin(values), np.nanmax(values)
    if not (low > 0 and 2 < high / low < 100):
        return ()
    digits = (1, 1.5, 2, 3, 5, 7) if high < 10 * low else (1, 2, 5)
    first = math.floor(math.log10(low))
    ticks = (float(f"{digit}e{power}") for power in range(first, first + 3) for digit in digits)
    return tuple(tick for tick in ticks if low / 1.1 <= tick <= 1.1 * high)
