"""Against the endless antenna: the errors, the fit of the ends, the hints and the reports."""

import csv
import json
import math

import numpy as np
import pytest

from infinite_antenna.compare import compare_file, comparison_csv, comparison_json, report_lines
from infinite_antenna.numerics.checks import InputError
from infinite_antenna.numerics.endless.current import current
from printouts import printout
from support.findings import codes, finding

LONG_WIRE = printout("long_wire").encode()
KA = 0.02
KZ = np.arange(-49.5, 50) / 4
EXACT = current(KA, KZ)
ECHOES = 0.3j * current(KA, KZ + 12.5), current(KA, KZ - 12.5)


def compare(values, kz=KZ, **options):
    rows = [f"{z},{value}" for z, value in zip(kz.tolist(), values.tolist(), strict=True)]
    name = "current" if np.iscomplexobj(values) else "magnitude"
    return compare_file("\n".join([f"kz,{name} A", *rows]).encode(), **{"ka": KA, **options})


def test_errors_are_fractions_of_the_exact_magnitude():
    values = EXACT.copy()
    values[[10, 70]] *= 1.03, 1 + 0.04j
    result = compare(values)
    assert (result.points, result.ends, result.left_out) == (100, (), {})
    assert result.max_error == pytest.approx(0.04)
    assert result.max_error_kz == KZ[70]
    assert result.rms_error == pytest.approx(0.005)
    assert "0.50% rms" in result.summary
    assert "4.0% at worst" in result.summary


def test_the_fit_finds_the_reflections_and_says_what_it_left_out():
    result = compare(2j * (EXACT + ECHOES[0] - 0.2 * ECHOES[1]), voltage=2j, fit_ends=True)
    np.testing.assert_allclose(result.reflections, [0.3j, -0.2], atol=1e-12)
    assert result.ends == (-12.5, 12.5)
    assert result.max_error < 1e-12
    assert {why: at.sum() for why, at in result.left_out.items()} == {"feed": 8, "end": 8}
    assert np.isnan(result.error).sum() == 16
    *_, fitted, left_out = report_lines(result)
    assert "0.3 at 90° from kz = -12.5" in fitted
    assert "16 of 100: 8 within kz = 1 of the feed" in left_out


def test_one_arm_is_fitted_with_its_mirror_image():
    values = EXACT + ECHOES[0] + 0.3j * ECHOES[1]
    result = compare(values[50:], KZ[50:], fit_ends=True)
    np.testing.assert_allclose(result.reflections, [0.3j, 0.3j], atol=1e-12)


def test_the_fit_can_be_turned_off():
    result = compare_file(LONG_WIRE, fit_ends=False)
    assert result.reflections == ()
    assert result.rms_error > 0.3
    assert codes(result, "hint") == ["end_waves"]


@pytest.mark.parametrize("name", ["plain", "off_centre"])
@pytest.mark.parametrize("scale", [0.98, 1.02])
def test_the_fit_does_not_hide_an_error_of_scale(name, scale):
    true = compare_file(printout(name).encode(), fit_ends=True)
    result = compare(
        scale * true.current / true.voltage, true.kz, ka=true.antenna.ka, fit_ends=True
    )
    assert result.rms_error > 0.01 > 2 * true.rms_error
    assert float(result.hints[0].split("divided by ")[1].split()[0]) == pytest.approx(
        scale, abs=5e-3
    )


@pytest.mark.parametrize("radius", [0.0025, 0.004, 0.006, 0.01])
def test_the_fit_does_not_hide_a_wrong_radius(radius):
    result = compare_file(LONG_WIRE, radius=radius, fit_ends=True)
    assert result.rms_error > 0.02
    assert "but the printout says 5 mm" in result.warnings[0]


def test_a_feed_far_from_the_middle_warns_of_what_the_fit_hides():
    assert finding(compare(EXACT[39:], KZ[39:], fit_ends=True), "fit_hides_scale")


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (EXACT.conj(), ["conjugated"]),
        (-EXACT, ["changed in sign"]),
        (1000 * EXACT, ["divided by 1000"]),
        (EXACT / 1000 * 1.01, ["within 1.0%", "multiplied by 1000"]),
        (2 * EXACT, ["divided by 2 "]),
        (EXACT / math.sqrt(2), ["multiplied by √2"]),
        (376.73 * EXACT, ["impedance of free space"]),
        (-2 * EXACT.conj(), ["conjugated", "sign", "divided by 2 "]),
        (np.sign(KZ) * EXACT, ["reversed for z < 0"]),
        (3j * EXACT, ["divided by 3 and turned by -90.0°"]),
        (np.abs(EXACT) * math.sqrt(2), ["divided by √2"]),
        (EXACT * np.where(abs(KZ) < 0.2, 1.2, 1), ["mostly within kz = 1"]),
    ],
)
def test_a_simple_fault_is_named_and_left_in(values, words):
    result = compare(values)
    (hint,) = result.hints
    assert all(word in hint for word in words), hint
    assert result.max_error > 0.19
    np.testing.assert_array_equal(result.current, values)


def test_conjugation_is_seen_through_the_fit():
    assert "conjugated" in compare((EXACT + ECHOES[0]).conj(), fit_ends=True).hints[0]


def test_positions_from_an_end_are_suspected():
    assert codes(compare(EXACT, KZ + 12.5), "hint") == ["origin_at_an_end"]


@pytest.mark.parametrize("noise", [0, 0.003, 0.05, 1])
def test_noise_gets_no_hint(noise):
    scatter = np.random.default_rng(5).normal(size=(100, 2)) @ [1, 1j]
    assert compare(EXACT * (1 + noise * scatter)).hints == ()


def test_the_model_curve_is_dense_and_passes_through_the_model():
    result = compare_file(printout("off_centre").encode(), fit_ends=True)
    kz, model = result.model_curve()
    assert np.diff(kz).max() < 2 * math.pi / 24
    assert np.isnan(model[abs(kz) < 1]).all()
    used = np.isfinite(result.error)
    np.testing.assert_allclose(np.interp(result.kz[used], kz, model), result.model[used], atol=1e-6)
    assert len(result.model_curve(limit=10)[0]) <= 10


def test_json_is_strict_and_complete():
    result = compare_file(printout("pieces").encode(), fit_ends=True, name='<b>"x"</b>')
    data = json.loads(comparison_json(result), parse_constant=pytest.fail)
    assert data["file"] == '<b>"x"</b>'
    assert (data["points"], data["rms_error"]) == (result.points, result.rms_error)
    assert max(filter(None, data["data"]["error"])) == data["max_error"]
    assert data["left_out"] == {"feed": 7, "end": 6}
    assert data["data"]["left_out"].count("feed") == 7
    assert data["voltage_V"] == 5
    assert data["voltage_phase_deg"] == pytest.approx(-53.130102)
    assert data["reflections"][1]["imag"] == result.reflections[1].imag


def test_the_csv_can_be_compared_again():
    first = compare_file(printout("pieces").encode(), fit_ends=True, name="z (m),real A,imag A")
    again = compare_file(comparison_csv(first).encode(), fit_ends=True)
    np.testing.assert_array_equal(again.current, first.current)
    assert (again.antenna, again.voltage, again.warnings) == (first.antenna, 3 - 4j, ())
    assert again.rms_error == pytest.approx(first.rms_error, rel=1e-2)


def test_text_from_the_user_stays_text_in_the_csv():
    data = b"kz,magnitude A\n1,1\n2,1\nsum;=1+1\x1b[2J\n"
    text = comparison_csv(compare_file(data, name="a,=cmd()\n# ka = 9", ka=KA))
    assert "\x1b" not in text
    assert "\n# ka = 9" not in text
    for separator in ",;":
        cells = [cell for row in csv.reader(text.splitlines(), delimiter=separator) for cell in row]
        assert not any(cell.startswith("=") for cell in cells)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"radius": 1.0}, "radius or ka, not both"),
        ({"ka": 0}, "ka must be"),
        ({"ka": [1, 2]}, "ka must be a single number"),
        ({"frequency": math.nan}, "frequency must be"),
        ({"voltage": 0}, "voltage must be"),
        ({"voltage": 1e-300}, "voltage must be"),
        ({"voltage": "loud"}, "voltage must be"),
        ({"fit_ends": "yes"}, "fit_ends must be"),
        ({"columns": ["z"]}, "columns must be"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises((InputError, TypeError), match=message):
        compare(EXACT, **options)


def test_a_printout_takes_no_voltage():
    with pytest.raises(InputError, match="gives its own voltage"):
        compare_file(LONG_WIRE, voltage=2)
