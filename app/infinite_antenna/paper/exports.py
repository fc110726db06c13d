"""The errors of the series, and the paper's figures and claims, as CSV."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..writers.csv import csv_text
from .claims import claims
from .error_map import error_map
from .errors import error_by_terms, ladder
from .figures import NOTE, figures
from .verdicts import RULE

_UNITS = {"%": "fraction", "°": "degrees", "": "ratio"}


def error_by_terms_csv(
    ka: float, kz: float, *, b_terms: int = 0, thickness: bool = False, measure: str = "complex"
) -> str:
    """Write a row for each number of A terms."""
    result = error_by_terms(ka, kz, b_terms=b_terms, thickness=thickness, measure=measure)
    inputs = {"ka": ka, "kz": kz, "b_terms": b_terms, "thickness": thickness}
    return csv_text(
        "Error of Kunz's series against the number of A terms",
        {**inputs, "best_a_terms": result.best_terms},
        {"a_terms": result.a_terms, _error_column(measure): result.error},
    )


def error_map_csv(
    *,
    a_terms: int = 5,
    b_terms: int = 0,
    thickness: bool = False,
    measures: Sequence[str] = ("complex",),
) -> str:
    """Write a row for each point of the map, and a column for each of the `measures`."""
    maps = {
        _error_column(measure): error_map(
            a_terms=a_terms, b_terms=b_terms, thickness=thickness, measure=measure
        )
        for measure in dict.fromkeys(measures)
    }
    first = next(iter(maps.values()))
    kz, ka = np.meshgrid(first.kz, first.ka)
    errors = {name: result.error.ravel() for name, result in maps.items()}
    return csv_text(
        "Error of Kunz's series over ka and kz",
        {"a_terms": a_terms, "b_terms": b_terms, "thickness": thickness},
        {"ka": ka.ravel(), "kz": kz.ravel(), **errors},
    )


def ladder_csv(
    ka: float,
    kz: ArrayLike,
    *,
    a_terms: int = 5,
    b_terms: int = 0,
    thickness: bool = False,
    measure: str = "complex",
) -> str:
    """Write a row for each position and a column for each approximation."""
    rungs = ladder(ka, kz, a_terms=a_terms, b_terms=b_terms, thickness=thickness, measure=measure)
    errors = {f"{rung.name}_{_error_column(measure)}": rung.error.ravel() for rung in rungs}
    return csv_text(
        "Error of each of Kunz's approximations",
        {"ka": ka, **{rung.name: rung.label for rung in rungs}},
        {"kz": np.ravel(kz), **errors},
    )


def figures_csv() -> str:
    """Write a row for each point of each curve of Figures 2 to 10."""
    rows = [
        (figure.number, figure.ka, figure.quantity, curve.label, kz, value, figure.unit)
        for figure in figures()
        for curve in figure.curves
        for kz, value in zip(figure.kz.tolist(), curve.values.tolist(), strict=True)
    ]
    header = ("figure", "ka", "quantity", "curve", "kz", "value", "unit")
    inputs = {"note": NOTE, "phase": "that of I*exp(j*kz)"}
    return _rows_csv("Figures 2 to 10 of Kunz (1963), recomputed", inputs, header, rows)


def claims_csv() -> str:
    """Write a row for each figure that enters a verdict."""
    rows = [
        (
            number,
            claim.statement,
            claim.verdict,
            claim.measured,
            check.label,
            check.value,
            check.limit,
            _UNITS[check.unit],
            check.passed,
            claim.remark,
        )
        for number, claim in enumerate(claims(), start=1)
        for check in claim.checks
    ]
    header: tuple[str, ...] = ("claim", "statement", "verdict", "measured", "case")
    header += ("value", "limit", "unit", "within_limit", "remark")
    return _rows_csv("The claims of Kunz (1963), measured", {"rule": RULE}, header, rows)


def _error_column(measure: str) -> str:
    return "phase_error_rad" if measure == "phase" else f"{measure}_error"


def _rows_csv(
    title: str,
    inputs: Mapping[str, object],
    header: Sequence[str],
    rows: Sequence[Sequence[object]],
) -> str:
    return csv_text(title, inputs, dict(zip(header, zip(*rows, strict=True), strict=True)))
