"""Tables of currents on a finite wire. The currents are nec2c's, as are the expected errors."""

import math

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.compare import comparison_csv, report_lines
from infinite_antenna.model.antenna import Antenna
from infinite_antenna.numerics.wire import Load, Wire
from infinite_antenna.numerics.wire.circuits import Circuit
from printouts import printout
from printouts.imitations import nec2c_currents, table, xnec2c
from support.findings import codes
from support.tables import current_csv

Z, CURRENT = nec2c_currents("five_waves", 5)
HALF_WAVE = nec2c_currents("half_wave", 0.5)
ANTENNA = {"frequency": 299.8e6, "radius": 0.001}


def compare(data, **options):
    return ia.compare_file(data, **ANTENNA | options)


def test_a_half_wave_dipole_with_its_length():
    result = compare(table(*HALF_WAVE), length=0.5)
    assert (result.max_error, result.impedance_error) == pytest.approx((0.0125, 0.0125), rel=0.1)
    assert result.notes == (
        "Positions are taken to run from the middle of the wire.",
        "The gap is taken as 23.81 mm, from the spacing of the rows at the feed.",
    )
    assert compare(table(*HALF_WAVE), length=0.5, gap=0.01).wire.gap == 0.01


def test_a_normalised_current_is_named_as_such():
    z, current = HALF_WAVE
    (hint,) = compare(table(z, current / current[len(z) // 2]), length=0.5).hints
    assert "1 A at the feed, as if it were normalised" in hint
    wrong_shape = compare(table(z, np.ones(len(z), complex)), length=0.5)
    assert "normalised_current" not in codes(wrong_shape, "hint")


FEKO = """##File Type: Currents
#Frequency:   2.99800000E+008
#  "Num" "X [m]" "Y [m]" "Z [m]" "Re(Ix)" "Im(Ix)" "Re(Iy)" "Im(Iy)" "Re(Iz)" "Im(Iz)\""""
SLANTED = "x m,y m,z m,Re(Ix) A,Im(Ix) A,Re(Iz) A,Im(Iz) A\n" + "".join(
    f"{0.6 * z},1,{-0.8 * z},{0.6 * i.real},{0.6 * i.imag},{-0.8 * i.real},{-0.8 * i.imag}\n"
    for z, i in zip(Z, -CURRENT, strict=True)
)
FORMS = {
    "from the middle": (table(Z, CURRENT), "the middle"),
    "from an end": (
        table(1e3 * (Z + 2.5), 1e3 * CURRENT, "Distance [mm],re [mA],im [mA]"),
        "one end",
    ),
    "from the other end": (table(Z - 2.5, CURRENT), "one end"),
    "from afar": (table(Z + 10, CURRENT), "middle is at 10 m"),
    "one arm": (table(Z[50:], CURRENT[50:]), "the middle"),
    "half from an end": (table(Z[:51] + 2.5, CURRENT[:51]), "one end"),
    "along y": (table(Z, CURRENT, FEKO, "{n} 0 {z} 0 0 0 {i.real} {i.imag} 0 0"), "the middle"),
    "slanting": (SLANTED.encode(), "the middle"),
    "from NumPy": (table(Z, CURRENT, "z_m I_A", " ({z:.18e}+0.0e+00j)  {i}"), "the middle"),
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_of_a_five_wavelength_wire(name):
    data, origin = FORMS[name]
    result = compare(data, length=5)
    assert (result.max_error, result.impedance_error) == pytest.approx((0.010, 0.009), rel=0.1)
    assert origin in result.notes[0]


def test_positions_from_an_off_centre_feed():
    z, current = nec2c_currents("fed_at_the_end", 5)
    result = compare(table(z, current), length=5, feed=z[0])
    assert (result.max_error, result.impedance_error) == pytest.approx((0.035, 0.073), rel=0.1)
    from_the_feed = compare(table(z - z[0], current), length=5, feed=z[0])
    assert from_the_feed.max_error == pytest.approx(result.max_error)
    assert "from the feed" in from_the_feed.notes[0]


def test_a_wrong_length_shows_unless_the_ends_are_fitted_and_then_the_fit_says_so():
    z = nec2c_currents("three_halves", 1.5)[0]
    data = table(z, Wire(0.001, 0.97 * 1.5, gap=1.5 / 31).current(299.8e6, z))
    result = compare(data, length=1.5)
    assert result.max_error == pytest.approx(0.95, rel=0.1)
    assert result.hints == ()
    fitted = compare(data, fit_ends=True)
    assert fitted.rms_error < 0.01
    assert "checks neither the ends nor the impedance" in fitted.summary
    assert "--length 1.5m" in fitted.hints[-1]


def test_a_centre_fed_wire_is_not_said_to_be_fed_far_from_the_middle():
    (warning,) = ia.compare_file(printout("under_one_wave").encode(), fit_ends=True).warnings
    assert warning.endswith("since the wire is too short.")


MONOPOLE = nec2c_currents("monopole", 2.5)
JUNCTIONS = np.arange(-9, 10) / 40


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (HALF_WAVE, "--length 0.5m"),
        ((Z + 2.5, CURRENT), "--length 5m"),
        ((Z[50:], CURRENT[50:]), "--length 5m"),
        ((MONOPOLE[0] + 1.25, MONOPOLE[1]), "--length 2.5m --ground"),
        ((JUNCTIONS, Wire(0.001, 0.5, gap=0.025).current(299.8e6, JUNCTIONS)), "--length 0.5m"),
        (nec2c_currents("off_centre", 3), "--length 3m --feed -0.525m"),
    ],
    ids=["half wave", "from an end", "one arm", "monopole", "junctions", "off centre"],
)
def test_with_no_length_a_hint_gives_the_options_to_add(rows, options):
    extra = {"frequency": 300e6, "radius": 0.003, "voltage": 2j} if "feed" in options else {}
    result = compare(table(*rows), **extra)
    assert result.reference == "endless"
    assert result.hints[0].endswith(f"use {options}.")


@pytest.mark.parametrize("length", [None, 5])
def test_the_time_convention_is_named_with_or_without_the_length(length):
    assert "exp(−iωt)" in compare(table(Z, CURRENT.conj()), length=length).hints[-1]


@pytest.mark.parametrize(("factor", "words"), [(1000, "by 1000 "), (-1, "sign"), (10, "by 10")])
def test_a_scale_factor_is_named(factor, words):
    assert words in compare(table(Z, factor * CURRENT), length=5).hints[0]


def test_magnitudes_alone_check_no_impedance():
    result = compare(table(Z, abs(CURRENT), "z m,|I| A", "{z},{i}"), length=5)
    assert (result.impedance_error, result.max_error < 0.011) == (None, True)


@pytest.mark.parametrize("short_names", [False, True])
def test_xnec2c_needs_only_the_radius(short_names):
    result = ia.compare_file(xnec2c("five_waves", 5, short_names=short_names), radius=0.001)
    assert (result.max_error, result.impedance_error) == pytest.approx((0.010, 0.009), rel=0.1)
    assert (result.program, result.segments, result.wire.length) == ("xnec2c", 101, 5)
    assert "1 V on segment 51" in report_lines(result)[1]


def test_xnec2cs_sweep_and_what_it_does_not_say():
    data = xnec2c("half_wave", 0.5, megahertz=(299.8, 310))
    assert [each.frequency for each in ia.compare_file(data, radius=0.001).sweep] == [
        299.8e6,
        310e6,
    ]
    with pytest.raises(ia.InputError, match="give its radius"):
        ia.compare_file(data)
    with pytest.raises(ia.InputError, match="cut short"):
        ia.compare_file(data[: data.rindex(b"310.0")], radius=0.001)
    monopole = xnec2c("monopole", 2.5, base=0)
    assert ia.compare_file(monopole, radius=0.001).suggested == {"ground": "on"}
    assert ia.compare_file(monopole, radius=0.001, ground=True).max_error < 0.011


TRAP = Circuit(1e4, 8e-6, 6e-11, parallel=True)
WIRES = [
    Wire(0.001, 10.0),
    Wire(0.001, 10.0, gap=0.1, feed=-2.0, conductivity=5.8e7),
    Wire(0.01, 6.0, gap=0.05, ground=True, loads=[Load(3.0, TRAP, 0.1)]),
    Wire(0.001, 9.0, gap=0.1, loads=[Load(-3.0, -5j, 0.1), Load(3.0, -5j, 0.1)]),
    Wire(0.001, conductivity=1e6),
]


@pytest.mark.parametrize("wire", WIRES)
@pytest.mark.parametrize("surface", ["total", "outer"])
def test_our_own_export_of_a_wire_compares_with_no_options(wire, surface):
    z = np.linspace(0 if wire.ground else -5, 6, 23)
    text = current_csv(Antenna.of(wire, 14.2e6, -2.5, surface), z=z)
    result = ia.compare_file(text.encode())
    assert result.reference == ("finite" if math.isfinite(wire.length) else "endless")
    assert result.worst_error < 1e-10
    assert (result.warnings, result.hints) == ((), ())


def test_the_csv_of_a_comparison_can_be_compared_again():
    first = ia.compare_file(printout("off_centre").encode())
    again = ia.compare_file(comparison_csv(first).encode())
    assert (again.wire, again.voltage, again.warnings) == (first.wire, 2j, ())
    assert again.max_error == pytest.approx(first.max_error, rel=0.02)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"length": 0.4}, "cover 476.2 mm, which is more than the wire's length"),
        ({"length": 0.5, "frequency": None}, "does not give the frequency"),
        ({"length": 0.5, "radius": None}, "give its radius"),
        ({"length": 0.5, "fit_ends": True}, "the fit or the wire, not both"),
        ({"length": -1}, "length must be above 0"),
        ({"length": "long"}, "length must be"),
        ({"length": 0.5, "feed": 3}, "feed must be"),
        ({"length": 0.5, "ground": "yes"}, "ground must be"),
    ],
)
def test_a_wire_that_cannot_be_the_tables_is_refused(options, message):
    with pytest.raises((ia.InputError, TypeError), match=message):
        compare(table(*HALF_WAVE), **options)
