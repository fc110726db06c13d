"""A comparison as sentences, CSV and JSON."""

import cmath
import json
import math

import numpy as np
from numpy.typing import ArrayLike

from ..formats.csv_writer import TIME_CONVENTION, csv_text
from ..formats.quantities import format_quantity
from ..version import __version__
from .comparison import LEFT_OUT, Comparison


def report_lines(comparison: Comparison) -> list[str]:
    """Sentences on what was read, what was fitted and what was left out."""
    antenna, voltage = comparison.antenna, comparison.voltage
    facts = [f"ka = {antenna.ka:.4g}"]
    if antenna.frequency and antenna.radius:
        facts.append(format_quantity(antenna.frequency, "frequency", 6))
        facts.append(f"radius {format_quantity(antenna.radius, 'length')}")
    facts += [f"kg = {antenna.kg:.4g}"] * (antenna.kg > 0)
    facts += [f"{antenna.surface} current"] * (antenna.surface != "outer")
    facts.append(f"source {_polar(voltage, 'voltage')}")
    source = f"a printout from {comparison.program}"
    if comparison.program is None:
        source = "a table's columns " + ", ".join(f"'{title}'" for title in comparison.columns)
    lines = [f"Read {source}: {', '.join(facts)}."]
    if comparison.ends:
        fitted = zip(comparison.reflections, comparison.ends, strict=True)
        waves = " and ".join(f"{_polar(c, 'number')} from kz = {end:.4g}" for c, end in fitted)
        lines.append(f"Fitted the waves from the ends, as fractions of the source's: {waves}.")
    if comparison.left_out:
        counts = (
            f"{points.sum():,} {LEFT_OUT[why]}" for why, points in comparison.left_out.items()
        )
        total = len(comparison.kz)
        lines.append(f"Left out {total - comparison.points:,} of {total:,}: {'; '.join(counts)}.")
    return lines


def comparison_csv(comparison: Comparison) -> str:
    """Every point, under the inputs and the result. It can be read again as a table."""
    voltage = comparison.voltage
    inputs = {
        "file": comparison.name or None,
        "program": comparison.program,
        **comparison.antenna.inputs(),
        "voltage_V": voltage if voltage.imag else voltage.real,
        **_figures(comparison),
    }
    for side, (end, c) in enumerate(zip(comparison.ends, comparison.reflections, strict=True), 1):
        inputs |= {f"end_{side}_kz": end, f"reflection_{side}": c}
    for label, notes in (("warning", comparison.warnings), ("hint", comparison.hints)):
        inputs |= {f"{label}_{number}": note for number, note in enumerate(notes, 1)}
    return csv_text("A solver against the exact current", inputs, _columns(comparison))


def comparison_json(comparison: Comparison) -> str:
    """The result as one JSON object. A value that is not defined is null."""
    voltage = comparison.voltage
    fitted = zip(comparison.ends, comparison.reflections, strict=True)
    result = {
        "file": comparison.name or None,
        "program": comparison.program,
        "columns": comparison.columns,
        **_figures(comparison),
        "summary": comparison.summary,
        "warnings": comparison.warnings,
        "hints": comparison.hints,
        **comparison.antenna.inputs(),
        "voltage_phase_deg": math.degrees(cmath.phase(voltage)),
        "magnitude_only": comparison.magnitude_only,
        "reflections": [{"kz": end, "real": c.real, "imag": c.imag} for end, c in fitted],
        "left_out": {why: int(points.sum()) for why, points in comparison.left_out.items()},
        "time_convention": TIME_CONVENTION,
        "version": __version__,
        "data": {
            name: [None if value != value else value for value in np.asarray(column).tolist()]
            for name, column in _columns(comparison).items()
        },
    }
    # One key to a line keeps the result readable above the long arrays.
    items = (f"  {json.dumps(k)}: {json.dumps(v, allow_nan=False)}" for k, v in result.items())
    return "{\n" + ",\n".join(items) + "\n}\n"


def _figures(comparison: Comparison) -> dict[str, object]:
    names = ("points", "rms_error", "max_error", "max_error_kz")
    return {name: getattr(comparison, name) for name in names} | {"fit_ends": bool(comparison.ends)}


def _columns(comparison: Comparison) -> dict[str, ArrayLike]:
    columns: dict[str, ArrayLike] = {"kz": comparison.kz}
    if k := comparison.antenna.wavenumber:
        columns["z_m"] = comparison.kz / k
    currents = {"current": comparison.current, "exact": comparison.exact}
    for name, values in (
        currents | {"model": comparison.model} if comparison.ends else currents
    ).items():
        if comparison.magnitude_only:
            columns[f"{name}_magnitude_A"] = np.abs(values)
        else:
            columns[f"{name}_real_A"] = values.real
            columns[f"{name}_imag_A"] = np.where(np.isnan(values), np.nan, values.imag)
    reasons = np.full(len(comparison.kz), None)
    for why, points in comparison.left_out.items():
        reasons[points] = why
    return columns | {"error": comparison.error, "left_out": reasons}


def _polar(value: complex, kind: str) -> str:
    degrees = round(math.degrees(cmath.phase(value)), 1)
    return format_quantity(abs(value), kind) + f" at {degrees:g}°" * (degrees != 0)
