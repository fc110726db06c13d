"""`compare_values` and `convergence`: a solver's arrays, with no file between."""

import dataclasses
import json
import math
import pickle

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.compare import comparison_csv, comparison_json
from printouts import imitations
from support.findings import codes, finding
from support.sweeps import BAND, DIPOLE, impedance_table

Z = np.linspace(-0.075, 0.075, 31)
CURRENT = DIPOLE.current(900e6, Z)
THIN = ia.Wire(1e-4, 0.5, gap=0.01)


def hints(result):
    return [(x.code, dict(x.suggested)) for x in result.findings if x.severity == "hint"]


@pytest.mark.parametrize(
    ("found", "code"),
    [
        (ia.Wire(1e-3, 0.16, gap=2e-3).impedance(BAND), "fitted_cause"),
        (DIPOLE.impedance(BAND).conj(), "impedance_convention"),
        (DIPOLE.replace(solid=True).impedance(BAND), "solid_rod"),
    ],
)
def test_a_sweep_has_the_findings_of_its_table(found, code):
    values = ia.compare_values(DIPOLE, BAND[::-1], impedance=found[::-1])
    table = ia.compare_file(impedance_table(BAND, found), wire=DIPOLE)
    assert values.worst_error == pytest.approx(np.abs(found / DIPOLE.impedance(BAND) - 1).max())
    assert (values.summary, values.notes) == (table.summary, table.notes)
    assert hints(values) == hints(table)
    assert codes(values, "hint") == [code]


@pytest.mark.parametrize("wire", [DIPOLE, ia.Wire(1e-3)], ids=["finite", "endless"])
@pytest.mark.parametrize("found", [1.02 * CURRENT, CURRENT.conj(), 1e3 * CURRENT])
def test_currents_have_the_findings_of_their_table(wire, found):
    values = ia.compare_values(wire, 900e6, z=Z[::-1], current=found[::-1])
    table = ia.compare_file(imitations.table(Z, found), wire=wire, frequency=900e6)
    assert values.max_error == pytest.approx(table.max_error, rel=1e-3)
    assert (values.impedance or 0) == pytest.approx(table.impedance or 0, rel=1e-3)
    assert (values.reference, hints(values)) == (table.reference, hints(table))


def test_currents_over_a_sweep_with_a_voltage_or_in_a_wave():
    frequency = BAND[:3]
    driven = 2j * DIPOLE.current(frequency[:, None], Z)
    result = ia.compare_values(DIPOLE, frequency, z=Z, current=1.01 * driven, voltage=2j)
    assert [each.max_error for each in result.sweep] == pytest.approx([0.01] * 3)
    lit = 3 * DIPOLE.current(900e6, Z, source=ia.PlaneWave(1.0))
    result = ia.compare_values(DIPOLE, 900e6, z=Z, current=lit, incidence=1.0, amplitude=3)
    assert (result.worst_error < 1e-12, result.impedance) == (True, None)


def test_real_currents_are_magnitudes_and_that_is_noted():
    result = ia.compare_values(DIPOLE, 900e6, z=Z, current=np.abs(CURRENT))
    assert result.max_error < 1e-12
    assert codes(result, "note") == ["magnitudes_only"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({}, "give the impedance, or z and current"),
        ({"z": Z}, "z and current together"),
        ({"impedance": [70, 80]}, "one value for each frequency"),
        ({"impedance": math.nan}, "must be finite"),
        ({"z": Z, "current": CURRENT[1:]}, "a value for each z"),
        ({"z": 2 * Z, "current": CURRENT}, "z must be"),
        ({"z": Z, "current": CURRENT.imag - CURRENT.imag.mean()}, "give them as complex"),
        ({"impedance": 70, "incidence": 1.0}, "leave out the voltage and the impedance"),
        ({"z": Z, "current": CURRENT, "amplitude": 2}, "give its incidence"),
        ({"frequency": [1e9, 1e9], "impedance": [70, 80]}, "repeats a value"),
        ({"frequency": [], "impedance": []}, "a number or a list"),
    ],
)
def test_bad_values_are_refused_with_their_cause(arguments, words):
    with pytest.raises(ia.InputError, match=words):
        ia.compare_values(DIPOLE, **{"frequency": 900e6, **arguments})


def test_the_repr_is_short_and_findings_are_data_in_json_and_in_pickles():
    result = ia.compare_values(DIPOLE, BAND, impedance=1.04 * DIPOLE.impedance(BAND), name="mine")
    assert (
        repr(result)
        == f"<Comparison of 'mine': off by up to 4.00%, {len(BAND)} solutions, fitted_cause>"
    )
    (data,) = (
        x for x in json.loads(comparison_json(result))["findings"] if x["severity"] == "hint"
    )
    assert (data["code"], data["message"]) == ("fitted_cause", result.hints[0])
    assert data["values"]["scale"] == pytest.approx(1.04)
    assert pickle.loads(pickle.dumps(result)).findings == result.findings


@pytest.mark.parametrize("band", [BAND, BAND[BAND < 870e6], np.linspace(700e6, 2500e6, 25)])
def test_a_reactance_with_no_sign_is_named(band):
    true = DIPOLE.replace(length=0.157).impedance(band)
    result = ia.compare_values(DIPOLE, band, impedance=true.real + 1j * np.abs(true.imag))
    error = np.abs(true / DIPOLE.impedance(band) - 1).max()
    assert finding(result, "unsigned_reactance").values["residual_error"] <= 1.2 * error
    assert "unsigned_reactance" not in codes(
        ia.compare_values(DIPOLE, band, impedance=true), "hint"
    )


def test_a_monopole_that_is_far_off_is_told_that_the_ground_is_infinite():
    monopole = ia.Wire(1e-3, 0.078, gap=1e-3, ground=True)
    for factor, is_told in ((0.6, True), (1.001, False)):
        result = ia.compare_values(monopole, 900e6, impedance=factor * monopole.impedance(900e6))
        assert ("infinite_ground" in codes(result, "hint")) == is_told


def study(errors, segments, wire=THIN):
    exact = wire.impedance(300e6)
    results = [ia.compare_values(wire, 300e6, impedance=exact * (1 + x)) for x in errors]
    return ia.convergence(results, segments)


@pytest.mark.parametrize("order", [0.5, 1, 2])
def test_the_order_of_a_power_law_is_found_whatever_the_order_of_the_models(order):
    segments = [41, 11, 21]
    found = study([0.5 / n**order for n in segments], segments)
    assert found.segments == [11, 21, 41]
    assert [found.order, *found.orders] == pytest.approx([order] * 3)
    assert json.loads(comparison_json(found))["convergence_order"] == found.order


@pytest.mark.parametrize(
    ("errors", "segments", "reason"),
    [
        ([0.14, 0.15, 0.031], [11, 21, 41], "rises from 11 segments to 21"),
        ([0.1, 0.05, 0.049], [11, 21, 41], "hardly falls from 21 segments to 41"),
        ([0.1, 0.05], [11, 11], "the same mesh"),
        ([0.1, 0.05], None, "not known to differ"),
        ([0.1, 0.0], [11, 21], "as small as rounding"),
        ([0.1], [11], "at least two"),
    ],
)
def test_errors_that_support_no_order_say_why_and_give_no_forecast(errors, segments, reason):
    found = study(errors, segments)
    data = json.loads(comparison_json(found))
    assert (found.order, data["convergence_order"]) == (None, None)
    assert reason in data["convergence_note"]
    assert "try" not in found.advice(0.01)


def test_a_forecast_needs_a_steady_fall_and_segments_well_longer_than_the_radius():
    steady, segments = [0.08, 0.04, 0.02], [10, 20, 40]
    assert study(steady, segments).advice(0.0101).endswith("try 80 segments.")
    assert "try" not in study([0.14, 0.10, 0.031], segments).advice(0.01)
    assert "try" not in study(steady, segments, THIN.replace(radius=1e-3)).advice(0.0101)


@pytest.mark.parametrize(("error", "shown"), [(0.0104, "1.04%"), (0.010004, "1.0004%")])
def test_an_error_just_over_the_tolerance_is_not_shown_as_equal_to_it(error, shown):
    assert shown in study([error, error], None).advice(0.01)


@pytest.mark.parametrize("segments", [4, 9])
@pytest.mark.parametrize("rows", ["nodes", "inner nodes", "midpoints", "one arm"])
def test_segments_are_counted_from_the_rows_wherever_those_lie(rows, segments):
    nodes = np.linspace(-0.25, 0.25, segments + 1)
    middles = (nodes[1:] + nodes[:-1]) / 2
    z = {"nodes": nodes, "inner nodes": nodes[1:-1], "midpoints": middles}.get(
        rows, nodes[nodes >= 0]
    )
    result = ia.compare_values(THIN, 300e6, z=z, current=1.01 * THIN.current(300e6, z))
    assert ia.convergence([result]).segments == [segments]


def test_the_csv_of_several_sweeps_has_every_frequency_of_each():
    exact = DIPOLE.impedance(BAND)
    both = [ia.compare_values(DIPOLE, BAND, impedance=x * exact, name=f"{x}") for x in (1.1, 1.2)]
    lines = comparison_csv(ia.convergence(both)).splitlines()
    table = np.genfromtxt([x for x in lines if not x.startswith("#")], delimiter=",", names=True)
    assert table["frequency_Hz"] == pytest.approx(np.tile(BAND, 2))
    assert table["impedance_error"] == pytest.approx(np.repeat([0.1, 0.2], len(BAND)))


def test_models_of_different_wires_and_wrong_counts_are_refused():
    result = ia.compare_values(THIN, 300e6, impedance=80)
    lossy = ia.compare_values(THIN.replace(conductivity=1e6), 300e6, impedance=80)
    with pytest.raises(ia.InputError, match="model 1 and model 2 differ in conductivity"):
        ia.convergence([result, lossy])
    with pytest.raises(ia.InputError, match="one count above 0 for each of 2"):
        ia.convergence([result, dataclasses.replace(result)], [10])
