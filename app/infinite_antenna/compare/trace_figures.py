"""The figures and the columns in the export of a record of current against time."""

import numpy as np

from ..numerics.checks import Floats
from .comparison import Comparison
from .records import InTime


def record_figures(result: Comparison, in_time: InTime) -> dict[str, object]:
    return {
        "points": result.points,
        "rms_error": result.rms_error,
        "max_error": result.max_error,
        "max_error_t_s": float(in_time.t[result.error.argmax()]),
        "exact_peak_A": float(np.abs(result.exact).max()),
        "reference": result.reference,
    }


def record_columns(result: Comparison, in_time: InTime) -> dict[str, Floats]:
    return {
        "t_s": in_time.t,
        "current_A": result.current,
        "exact_A": result.exact.real,
        "error": result.error,
    }
