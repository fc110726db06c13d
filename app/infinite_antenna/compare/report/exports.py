"""A comparison, or a study of refinement, as CSV and JSON."""

import cmath
import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ...model.findings import Finding
from ...model.incident_wave import AMPLITUDE_LINE, INCIDENCE_LINE, IncidentWave
from ...numerics.checks import Floats
from ...numerics.wire import Wire
from ...numerics.wire.circuits import Circuit
from ...readers.table.comments import FROM_THE_FEED
from ...settings.wire import wire_inputs
from ...version import __version__
from ...writers.csv import TIME_CONVENTION, csv_text
from ..comparison import Comparison, is_over_angles
from ..records import InTime
from ..study import Convergence

_OF_A_FREQUENCY = ("ka", "kg", "frequency_Hz", "voltage_V")
"""The antenna's lines that a record against time leaves out."""
_STUDY_TITLES = {
    "segments": "A solver's error against its number of segments",
    "cells": "A solver's error against the size of its cells",
    None: "Several models of one wire, side by side",
}


def comparison_csv(result: Comparison | Convergence) -> str:
    """Write a row for each point, or else for each frequency. It can be read again as a table."""
    if isinstance(result, Convergence):
        return _study_csv(result)
    if result.in_time:
        inputs = _record_inputs(result, result.in_time) | _remarks(result)
        z = {"z_m": np.full(result.points, result.in_time.z)}
        columns = z | _record_columns(result, result.in_time)
        return csv_text("A solver against the exact current in time", inputs, columns)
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


def comparison_json(result: Comparison | Convergence) -> str:
    """Write the result as one JSON object, in which a value that is not defined is null."""
    if isinstance(result, Convergence):
        members: dict[str, object] = {
            "summary": result.summary,
            "warnings": result.warnings,
            "segments": [count or None for count in result.segments],
            "errors": result.errors,
            **_order(result),
            "convergence_orders": result.orders,
            "findings": [_finding(each) for each in result.findings],
            "files": [_members(each) for each in result.comparisons],
        }
    else:
        members = _members(result)
    # One key to a line keeps the result readable above the long arrays.
    items = (f"  {json.dumps(k)}: {json.dumps(v, allow_nan=False)}" for k, v in members.items())
    return "{\n" + ",\n".join(items) + "\n}\n"


def _study_csv(study: Convergence) -> str:
    """Write a row for each file, and of a sweep for each of its frequencies or waves."""
    inputs = {"summary": study.summary, **_order(study), **_numbered("warning", study.warnings)}
    rows = [
        {"file": result.name, "segments": count or None}
        | _row(each)
        | {"cell_m": result.cell}
        | _of_a_sweep(result)
        for result, count in zip(study.comparisons, study.segments, strict=True)
        for each in result.sweep or (result,)
    ]
    return csv_text(_STUDY_TITLES[study.measure], inputs, _stacked(rows))


def _order(study: Convergence) -> dict[str, object]:
    return {"convergence_order": study.order, "convergence_note": study.order_in_words}


def _words(result: Comparison) -> dict[str, object]:
    sentences = {name: getattr(result, name) for name in ("summary", "warnings", "hints", "notes")}
    return sentences | {"findings": [_finding(each) for each in result.findings]}


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "code": finding.code,
        "severity": finding.severity,
        "message": str(finding),
        "values": {name: _defined(value) for name, value in finding.values.items()},
        "suggested": dict(finding.suggested),
    }


def _members(result: Comparison) -> dict[str, object]:
    if result.in_time:
        return _record_members(result, result.in_time)
    fitted = zip(result.ends, result.reflections, strict=True)
    return {
        "file": result.name or None,
        "program": result.program,
        "columns": result.columns,
        **{name: _defined(value) for name, value in _figures(result).items()},
        "cell_m": result.cell,
        "best_fit": _best_fit(result),
        **_words(result),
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
    figures = _wave_figures(result, as_phasor=as_phasor)
    return figures and {"voltage_V": None, "voltage_phase_deg": None, **figures}


def _defined(value: object) -> object:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _numbered(label: str, notes: Sequence[str]) -> dict[str, object]:
    return {f"{label}_{number}": note for number, note in enumerate(notes, 1)}


def _antenna(result: Comparison) -> dict[str, object]:
    inputs = result.antenna.inputs()
    if result.wire is None:
        return inputs
    wire = recordable(result.wire, result.antenna.frequency or 0.0)
    return inputs | {"radius_m": wire.radius, "gap_m": wire.gap} | wire_inputs(wire)


def recordable(wire: Wire, frequency: float) -> Wire:
    """Replace each load that is neither a number nor a circuit by its value at `frequency`."""
    loads = (
        replace(load, impedance=complex(load.impedance(frequency)))
        if callable(load.impedance) and not isinstance(load.impedance, Circuit)
        else load
        for load in wire.loads
    )
    return replace(wire, loads=tuple(loads))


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
    """Return the figures of one frequency."""
    return {
        "frequency_Hz": result.impedance_frequency or result.frequency,
        **_wave_figures(result),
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


def _wave_figures(result: Comparison, *, as_phasor: bool = False) -> dict[str, object]:
    """Return a plane wave's members of an export, which take the place of the generator's."""
    if result.incidence is None:
        return {}
    field = result.voltage
    figures: dict[str, object] = {INCIDENCE_LINE: IncidentWave(result.incidence).degrees}
    if as_phasor:
        return figures | {AMPLITUDE_LINE: field if field.imag else field.real}
    phase = math.degrees(cmath.phase(field))
    return figures | {AMPLITUDE_LINE: abs(field), "amplitude_phase_deg": phase}


def _record_members(result: Comparison, in_time: InTime) -> dict[str, object]:
    return {
        **{name: _defined(value) for name, value in _record_inputs(result, in_time).items()},
        "z_m": in_time.z,
        "impedance_error": None,
        "columns": result.columns,
        **_words(result),
        "version": __version__,
        "data": {name: x.tolist() for name, x in _record_columns(result, in_time).items()},
    }


def _record_inputs(result: Comparison, in_time: InTime) -> dict[str, object]:
    return {
        "file": result.name or None,
        "program": result.program,
        "points": result.points,
        "rms_error": result.rms_error,
        "max_error": result.max_error,
        "max_error_t_s": float(in_time.t[result.error.argmax()]),
        "exact_peak_A": float(np.abs(result.exact).max()),
        "reference": result.reference,
        **{name: value for name, value in _antenna(result).items() if name not in _OF_A_FREQUENCY},
        **in_time.excitation.inputs(),
    }


def _record_columns(result: Comparison, in_time: InTime) -> dict[str, Floats]:
    return {
        "t_s": in_time.t,
        "current_A": result.current,
        "exact_A": result.exact.real,
        "error": result.error,
    }
