"""A comparison, or a study of refinement, as CSV and JSON."""

import cmath
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..numerics.wire import Load
from ..numerics.wire.circuits import Circuit
from ..readers.table.settings import FROM_THE_FEED
from ..settings.wire_settings import wire_inputs
from ..version import __version__
from ..writers.csv import TIME_CONVENTION, csv_text
from .comparison import Comparison
from .refinement import Refinement
from .trace_exports import record_csv, record_members
from .waves import is_over_angles, wave_figures

_STUDY_TITLES = {
    "segments": "A solver's error against its number of segments",
    "cells": "A solver's error against the size of its cells",
    None: "Several models of one wire, side by side",
}


def comparison_csv(result: Comparison | Refinement) -> str:
    """A row for each point, or else for each frequency or file. It can be read again as a table."""
    if isinstance(result, Refinement):
        inputs = {"summary": result.summary, **_numbered("warning", result.warnings)}
        files = zip(result.comparisons, result.segments, strict=True)
        rows = [
            {"file": each.name, "segments": count or None}
            | _row(each)
            | {"cell_m": each.cell}
            | _of_a_sweep(each)
            for each, count in files
        ]
        return csv_text(_STUDY_TITLES[result.measure], inputs, _stacked(rows))

    if result.in_time:
        return record_csv(result, result.in_time, _antenna(result), _remarks(result))
    voltage = result.voltage
    inputs = {
        "file": result.name or None,
        "program": result.program,
        **_antenna(result),
        "voltage_V": voltage if voltage.imag else voltage.real,
        **_wave(result, as_phasor=True),
        **{name: _defined(value) for name, value in _figures(result).items()},
    }
    for side, (end, c) in enumerate(zip(result.ends, result.reflections, strict=True), 1):
        inputs |= {f"end_{side}_kz": end, f"reflection_{side}": c}
    inputs |= _remarks(result)
    if result.sweep or not result.points:
        for name in ("ka", "kg", "frequency_Hz"):
            del inputs[name]
        rows = [_row(each) for each in result.sweep or (result,)]
        by = "wave" if is_over_angles(result) else "frequency"
        return csv_text(f"A solver against the exact wire, by {by}", inputs, _stacked(rows))
    if result.wire:
        inputs["origin"] = FROM_THE_FEED
    return csv_text("A solver against the exact current", inputs, _columns(result))


def comparison_json(result: Comparison | Refinement) -> str:
    """The result as one JSON object. A value that is not defined is null."""
    if isinstance(result, Refinement):
        members: dict[str, object] = {
            "summary": result.summary,
            "warnings": result.warnings,
            "segments": [count or None for count in result.segments],
            "errors": result.errors,
            "files": [_members(each) for each in result.comparisons],
        }
    else:
        members = _members(result)
    # One key to a line keeps the result readable above the long arrays.
    items = (f"  {json.dumps(k)}: {json.dumps(v, allow_nan=False)}" for k, v in members.items())
    return "{\n" + ",\n".join(items) + "\n}\n"


def _members(result: Comparison) -> dict[str, object]:
    if result.in_time:
        members = record_members(result, result.in_time, _antenna(result))
        return {name: _defined(value) for name, value in members.items()}
    fitted = zip(result.ends, result.reflections, strict=True)
    return {
        "file": result.name or None,
        "program": result.program,
        "columns": result.columns,
        **{name: _defined(value) for name, value in _figures(result).items()},
        "cell_m": result.cell,
        "best_fit": _best_fit(result),
        "summary": result.summary,
        "warnings": result.warnings,
        "hints": result.hints,
        "notes": result.notes,
        **{name: _defined(value) for name, value in _antenna(result).items()},
        "voltage_phase_deg": math.degrees(cmath.phase(result.voltage)),
        **_wave(result),
        "magnitude_only": result.magnitude_only,
        "reflections": [{"kz": end, "real": c.real, "imag": c.imag} for end, c in fitted],
        "left_out": {why: int(points.sum()) for why, points in result.left_out.items()},
        "time_convention": TIME_CONVENTION,
        "version": __version__,
        "sweep": [_row(each) for each in result.sweep],
        "data": {
            name: [_defined(value) for value in np.asarray(column).tolist()]
            for name, column in _columns(result).items()
        },
    }


def _remarks(result: Comparison) -> dict[str, object]:
    notes, warnings = _numbered("note", result.notes), _numbered("warning", result.warnings)
    return notes | warnings | _numbered("hint", result.hints)


def _wave(result: Comparison, *, as_phasor: bool = False) -> dict[str, object]:
    figures = wave_figures(result, as_phasor=as_phasor)
    return figures and {"voltage_V": None, "voltage_phase_deg": None, **figures}


def _defined(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _numbered(label: str, notes: Sequence[str]) -> dict[str, object]:
    return {f"{label}_{number}": note for number, note in enumerate(notes, 1)}


def _antenna(result: Comparison) -> dict[str, object]:
    wire = result.wire
    if wire is None:
        return result.antenna.inputs()
    loads = (recordable(load, result.antenna.frequency or 0.0) for load in wire.loads)
    wire = replace(wire, loads=tuple(loads))
    return (
        result.antenna.inputs() | {"radius_m": wire.radius, "gap_m": wire.gap} | wire_inputs(wire)
    )


def recordable(load: Load, frequency: float) -> Load:
    """A load that is neither a number nor a circuit is recorded by its value at `frequency`."""
    if callable(load.impedance) and not isinstance(load.impedance, Circuit):
        return replace(load, impedance=complex(load.impedance(frequency)))
    return load


def _figures(result: Comparison) -> dict[str, object]:
    names = ("points", "rms_error", "max_error", "max_error_kz")
    return {
        **{name: getattr(result, name) for name in names},
        "fit_ends": bool(result.ends),
        "reference": result.reference,
        "segments": result.segments,
        **_impedances(result),
        "impedance_frequency_Hz": result.impedance_frequency,
        **_of_a_sweep(result),
    }


def _of_a_sweep(result: Comparison) -> dict[str, object]:
    figures: dict[str, object] = {"median_impedance_error": result.median_impedance_error}
    for prefix, resonance in (("", result.resonance), ("exact_", result.exact_resonance)):
        figures[f"{prefix}resonance_Hz"] = resonance and resonance.frequency
        figures[f"{prefix}resonance_resistance_ohm"] = resonance and resonance.resistance
    return figures


def _best_fit(result: Comparison) -> dict[str, object] | None:
    fit = result.best_fit
    if fit is None:
        return None
    members: dict[str, object] = {"length_m": fit.length, "radius_m": fit.radius}
    left = "s11_error" if result.match else "impedance_error"
    return members | {"impedance_error": None, left: float(fit.errors.max())}


def _impedances(result: Comparison) -> dict[str, object]:
    figures: dict[str, object] = {"impedance_error": result.impedance_error}
    for prefix, value in (("", result.impedance), ("exact_", result.exact_impedance)):
        figures[f"{prefix}resistance_ohm"] = None if value is None else value.real
        figures[f"{prefix}reactance_ohm"] = None if value is None else value.imag
    if match := result.match:
        figures["s11_error"] = match.error
        figures |= {"s11_magnitude": match.magnitude, "exact_s11_magnitude": match.exact_magnitude}
    return figures


def _row(result: Comparison) -> dict[str, object]:
    """The figures of one frequency, or the worst of one file."""
    return {
        "frequency_Hz": result.impedance_frequency or result.frequency,
        **wave_figures(result),
        "max_error": _defined(result.max_error),
        "rms_error": _defined(result.rms_error),
        **_impedances(result),
    }


def _stacked(rows: Sequence[Mapping[str, object]]) -> dict[str, ArrayLike]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: np.array([row.get(name) for row in rows], object) for name in names}


def _columns(result: Comparison) -> dict[str, ArrayLike]:
    columns: dict[str, ArrayLike] = {"kz": result.kz}
    if k := result.antenna.wavenumber:
        columns["z_m"] = result.kz / k
    currents = {"current": result.current, "exact": result.exact}
    if result.ends or result.wire:
        currents["model"] = result.model
    for name, values in currents.items():
        if result.magnitude_only:
            columns[f"{name}_magnitude_A"] = np.abs(values)
        else:
            columns[f"{name}_real_A"] = values.real
            columns[f"{name}_imag_A"] = np.where(np.isnan(values), np.nan, values.imag)
    reasons = np.full(len(result.kz), None)
    for why, points in result.left_out.items():
        reasons[points] = why
    return columns | {"error": result.error, "left_out": reasons}
