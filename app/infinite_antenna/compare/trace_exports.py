"""The comparison of a record of current against time, as CSV and as the members of JSON.

`antenna` has the lines that describe the wire in any export.
"""

from collections.abc import Mapping

import numpy as np

from ..numerics.checks import Floats
from ..version import __version__
from ..writers.csv import csv_text
from .comparison import Comparison
from .records import InTime

_Lines = Mapping[str, object]

_OF_A_FREQUENCY = ("ka", "kg", "frequency_Hz", "voltage_V")
_WORDS = ("columns", "summary", "warnings", "hints", "notes")


def record_csv(result: Comparison, in_time: InTime, antenna: _Lines, remarks: _Lines) -> str:
    inputs = {**_inputs(result, in_time, antenna), **remarks}
    columns = {"z_m": np.full(result.points, in_time.z), **_columns(result, in_time)}
    return csv_text("A solver against the exact current in time", inputs, columns)


def record_members(result: Comparison, in_time: InTime, antenna: _Lines) -> dict[str, object]:
    return {
        **_inputs(result, in_time, antenna),
        "z_m": in_time.z,
        "impedance_error": None,
        **{name: getattr(result, name) for name in _WORDS},
        "version": __version__,
        "data": {name: column.tolist() for name, column in _columns(result, in_time).items()},
    }


def _inputs(result: Comparison, in_time: InTime, antenna: _Lines) -> dict[str, object]:
    return {
        "file": result.name or None,
        "program": result.program,
        "points": result.points,
        "rms_error": result.rms_error,
        "max_error": result.max_error,
        "max_error_t_s": float(in_time.t[result.error.argmax()]),
        "exact_peak_A": float(np.abs(result.exact).max()),
        "reference": result.reference,
        **{name: value for name, value in antenna.items() if name not in _OF_A_FREQUENCY},
        **in_time.excitation.inputs(),
    }


def _columns(result: Comparison, in_time: InTime) -> dict[str, Floats]:
    return {
        "t_s": in_time.t,
        "current_A": result.current,
        "exact_A": result.exact.real,
        "error": result.error,
    }
