"""What a comparison says to do next: its hints, and the study of several files."""

import json

import pytest

import infinite_antenna as ia
from infinite_antenna.compare import comparison_csv, comparison_json, convergence
from printouts import printout
from support.findings import codes


def compare(name, **options):
    return ia.compare_file(printout(name).encode(), name=name, **options)


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("coarse_segments", "long_segments", "0.24 wavelengths long, and should be under 0.1"),
        ("thick_21", "no_extended_kernel", "3.4 radii, and the deck has no EK card"),
        ("thick_101", "short_segments", "0.71 radii. NEC-2 needs 8, or 2 with an EK card"),
        ("mininec_dipole", "long_segments", "coarse for MININEC"),
        (
            "short_feed_wire",
            "uneven_source_segments",
            "segment is 100 mm long, and one beside it 990 mm",
        ),
        # 1/(σπa²) is 22.7 Ω/m, and the limit at high frequency, √(πfμ/σ)/2πa, is 3.59.
        ("thin_steel", "wrong_loss", "gave the wire 3.59 Ω/m, but this metal has 22.7 Ω/m"),
        ("five_waves", "ends_or_gap", "the ends or of the gap may account for it"),
    ],
)
def test_the_one_cause_that_the_file_supports(name, code, words):
    result = compare(name)
    assert codes(result, "hint") == [code]
    assert words in result.hints[0]


@pytest.mark.parametrize(
    "name", ["nine_segments", "fed_at_the_end", "extended_kernel", "half_wave"]
)
def test_no_cause_is_named_where_the_file_shows_none(name):
    assert compare(name).hints == ()


def test_nec_is_not_advised_to_model_a_rod_though_one_would_fit():
    tube, rod = compare("thick_11"), compare("thick_11", solid=True, surface="outer")
    assert rod.worst_error < 0.4 * tube.worst_error
    assert "solid_rod" not in codes(tube, "hint")


def test_an_ek_card_is_not_asked_for_twice():
    card = "  DATA CARD No:   1 EK   0     0     0     0  0.00000E+00\n  DATA CARD No:   1 EX"
    text = printout("thick_21").replace("  DATA CARD No:   1 EX", card)
    assert "no_extended_kernel" not in codes(ia.compare_file(text.encode()), "hint")


def test_nec4_is_not_told_to_add_a_card_that_it_does_not_have():
    result = ia.compare_file(printout("thick_21").replace("(nec2c)", "(NEC-4.2)").encode())
    assert result.program == "NEC-4.2"
    assert not {"no_extended_kernel", "long_segments"} & set(codes(result, "hint"))


def test_nec4_gives_a_metal_its_permeability():
    text = printout("thin_steel").replace("1.40000E+06  0.00000E+00", "1.40000E+06  1.00000E+02")
    assert ia.compare_file(text.encode()).wire.conductivity == 1.4e6
    with pytest.raises(ia.InputError, match="magnetic"):
        ia.compare_file(text.replace("(nec2c)", "(NEC-4.2)").encode())


def test_a_source_that_only_records_a_loads_current_is_no_second_source():
    result = compare("probed_load")
    assert (result.voltage, result.wire.feed, len(result.wire.loads)) == (1, 0, 1)
    assert result.worst_error < 0.05


def test_loads_follow_the_symmetry_that_nec_gives_them():
    result = compare("mirrored")
    assert sorted(load.z for load in result.wire.loads) == pytest.approx([-2.5, 2.5])
    assert result.wire.conductivity == 5.8e7
    assert result.worst_error < 0.02


def test_a_model_that_changes_along_a_sweep_says_so():
    result = compare("load_between_runs")
    assert [len(each.wire.loads) for each in result.sweep] == [0, 1]
    assert "model_changes" in codes(result, "warning")
    assert "model_changes" not in codes(compare("short_sweep"), "warning")


def test_the_fit_does_not_blame_a_printouts_voltage():
    assert compare("coarse_segments", fit_ends=True).hints == ()


def test_a_coarsely_printed_radius_warns_until_it_is_given():
    read, given = compare("coarse_radius"), compare("coarse_radius", radius=24e-6)
    assert codes(read, "warning") == ["rounded_radius"]
    assert not given.warnings
    assert given.impedance_error < read.impedance_error / 2


def test_a_thick_dipole_gets_worse_as_nec2c_is_refined():
    study = convergence([compare(f"thick_{count}") for count in (51, 11, 101, 21)])
    assert study.segments == [11, 21, 51, 101]
    assert study.errors == pytest.approx([0.024, 0.044, 0.080, 0.33], rel=0.03)
    assert study.summary.startswith("Refining makes it worse")
    assert study.advice(0.01) == "None of these is within 1%."
    data = json.loads(comparison_json(study))
    assert [file["impedance_error"] for file in data["files"]] == data["errors"]
    assert comparison_csv(study).splitlines()[-1].startswith("thick_101,101,")


def test_a_thin_dipole_gets_better_but_two_models_give_no_forecast():
    study = convergence([compare("thin_11"), compare("half_wave")])
    assert study.errors == pytest.approx([0.028, 0.012], rel=0.05)
    assert study.summary.startswith("Refining helps: the error falls from 2.")
    assert study.advice(0.02) == "The coarsest of these that is within 2% has 21 segments."
    assert study.advice(0.01) == "None of these is within 1%."


@pytest.mark.parametrize(
    ("other", "difference"),
    [
        ("thick_11", "radius"),
        ("five_waves", r"length \(500 mm and 5 m\)"),
        ("dipole", "frequency"),
        ("short_sweep", "their number of frequencies"),
        ("monopole", "their ground"),
    ],
)
def test_files_of_different_wires_make_no_study(other, difference):
    with pytest.raises(ia.InputError, match=f"'half_wave' and '{other}' differ in {difference}"):
        convergence([compare("half_wave"), compare(other)])


def test_one_model_twice_shows_nothing_about_refining():
    assert "do not show" in convergence([compare("half_wave"), compare("gyrator")]).summary
