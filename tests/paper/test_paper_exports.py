import csv

import numpy as np
from numpy.testing import assert_array_equal

from infinite_antenna.paper import exports
from infinite_antenna.paper.claims import claims
from infinite_antenna.paper.error_map import error_map
from infinite_antenna.paper.errors import error_by_terms, ladder
from infinite_antenna.paper.figures import figures

CHOICE = {"b_terms": 2, "thickness": True, "measure": "phase"}


def rows_of(text):
    return list(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def column(text, name):
    return np.array([float(row[name]) for row in rows_of(text)])


def test_error_by_terms_round_trips():
    text, result = exports.error_by_terms_csv(0.3, 9, **CHOICE), error_by_terms(0.3, 9, **CHOICE)
    assert_array_equal(column(text, "a_terms"), range(1, 41))
    assert_array_equal(column(text, "phase_error_rad"), result.error)
    assert f"# thickness = True\n# best_a_terms = {result.best_terms}\n" in text


def test_the_map_round_trips():
    terms = {name: value for name, value in CHOICE.items() if name != "measure"}
    text = exports.error_map_csv(a_terms=3, **terms, measures=[CHOICE["measure"]])
    result = error_map(a_terms=3, **CHOICE)
    ka, kz, error = (
        column(text, n).reshape(result.error.shape) for n in ("ka", "kz", "phase_error_rad")
    )
    assert_array_equal(ka[:, 7], result.ka)
    assert_array_equal(kz[7], result.kz)
    assert_array_equal(error, result.error)


def test_the_ladder_round_trips():
    choice = {**CHOICE, "a_terms": 7, "measure": "magnitude"}
    text = exports.ladder_csv(0.3, [1.0, 30.0], **choice)
    assert_array_equal(column(text, "kz"), [1, 30])
    for rung in ladder(0.3, [1.0, 30.0], **choice):
        assert_array_equal(column(text, f"{rung.name}_magnitude_error"), rung.error)
        assert f"# {rung.name} = {rung.label}\n" in text


def test_every_curve_of_the_figures_round_trips():
    text, found = exports.figures_csv(), {}
    for row in rows_of(text):
        key = int(row["figure"]), row["curve"], row["unit"]
        found.setdefault(key, []).append((float(row["kz"]), float(row["value"])))
    assert found == {
        (figure.number, curve.label, figure.unit): list(zip(figure.kz, curve.values, strict=True))
        for figure in figures()
        for curve in figure.curves
    }
    assert "Duncan" in text


def test_every_figure_of_the_claims_round_trips():
    rows = rows_of(exports.claims_csv())
    assert [(r["statement"], r["verdict"], r["case"], float(r["value"])) for r in rows] == [
        (claim.statement, claim.verdict, check.label, check.value)
        for claim in claims()
        for check in claim.checks
    ]
