import json
from pathlib import Path

import numpy as np
import pytest

import infinite_antenna as ia

PRINTOUTS = Path(__file__).parents[1] / "printouts"


def upload(visitor, name):
    return visitor.tab("Compare").upload(name, (PRINTOUTS / name).read_bytes())


def result(visitor):
    return json.loads(visitor.download("Download JSON"))


def test_a_printout_gives_the_native_result(visitor):
    native = ia.compare_file(PRINTOUTS / "off_centre.out")
    found = result(upload(visitor, "off_centre.out"))
    assert found["points"] == native.points
    assert found["rms_error"] == pytest.approx(native.rms_error, rel=1e-9)
    assert max(visitor.plot("solver-error")["curves"][0]["y"]) == pytest.approx(
        100 * native.max_error, rel=1e-9
    )
    assert "is good to 5%" in visitor.type("Tolerance in %", "5").summary
    assert "is not good" in visitor.choose("Compare with", "An endless wire, with no fit").summary


def test_a_utf16_table_is_read_and_its_name_stays_text(visitor):
    k, z = ia.wavenumber(144e6), np.linspace(0.5, 5, 40)
    values = 1e3 * ia.current(k * 2e-3, k * z).conj()
    rows = [f"{a}\t{b.real}\t{b.imag}".replace(".", ",") for a, b in zip(z, values, strict=True)]
    content = "\r\n".join(["z (m)\tRe (mA)\tIm (mA)", *rows]).encode("utf-16")
    name = "=<img src=x onerror=alert(1)>.txt"
    visitor.go("?view=compare&frequency=144MHz&radius=2mm").upload(name, content)
    assert name in visitor.summary
    assert visitor.view.locator("img").count() == 0
    assert "conjugated" in visitor.summary
    assert "Taken from the settings here" in visitor.summary
    assert result(visitor)["points"] == 40


def test_the_pages_own_export_loads_with_no_further_input(visitor):
    content = visitor.go("?ka=0.3&kg=0.1&voltage=2").download("Download CSV")
    visitor.go("?view=compare").upload("current.csv", content)
    assert "Taken from the settings" not in visitor.summary
    assert result(visitor)["max_error"] < 1e-12


def test_columns_can_be_named(visitor):
    rows = [f"{kz} {1e3 * abs(ia.current(0.08, kz))}" for kz in range(1, 20)]
    visitor.tab("Compare").upload("bare.txt", "\n".join(rows).encode())
    assert visitor.view.locator("figure:visible").count() == 0
    visitor.type("Columns of a table", "kz, magnitude mA").click("It used the default")
    assert result(visitor)["max_error"] < 1e-12


def test_a_sweep_is_plotted_whole_and_the_visitor_can_pick_a_frequency(visitor):
    assert "at 4 frequencies" in upload(visitor, "sweep.out").summary
    assert len(visitor.plot("sweep-impedance")["curves"][0]["x"]) == 4
    visitor.field("Frequency in the sweep").select_option(index=2)
    label = visitor.field("Frequency in the sweep").locator("option:checked").inner_text()
    assert result(visitor.settle())["frequency_Hz"] == pytest.approx(1e6 * float(label.split()[0]))


def test_a_real_ground_is_refused_with_the_offer_of_a_deck(visitor):
    assert "over a real ground" in upload(visitor, "real_ground.out").summary
    assert b"\nGW 1 11 0 0 -5 0 0 5 0.001\n" in visitor.download("Download its deck in free space")


def test_several_files_give_the_error_against_the_segments(visitor):
    files = {f"{n}.out": (PRINTOUTS / f"thick_{n}.out").read_bytes() for n in (51, 11, 21)}
    assert "Refining makes it worse" in visitor.tab("Compare").upload_several(files).summary
    assert visitor.plot("refinement")["curves"][0]["x"] == [11, 21, 51]


def test_a_touchstone_file_takes_its_wire_from_the_page(visitor):
    visitor.go("?view=compare&frequency=300MHz&radius=1mm&length=0.5m&gap=1cm")
    visitor.upload("a.s1p", b"# Hz Z RI R 1\n299792458 85.75 48.82\n")
    assert "This impedance is good to 1%" in visitor.summary
    assert result(visitor)["impedance_error"] < 1e-4


def test_a_radius_can_be_given(visitor):
    assert "too few digits" in upload(visitor, "coarse_radius.out").summary
    visitor.type("Radius", "0.159 mm").field("Use this radius, not the file's").check()
    assert result(visitor.settle())["radius_m"] == pytest.approx(0.159e-3)
    assert "too few digits" not in visitor.summary


def test_files_that_cannot_be_used_say_why(visitor, tmp_path):
    assert "straight" in upload(visitor, "bent.out").summary
    assert "empty" in visitor.upload("empty.csv", b"").summary
    with (tmp_path / "huge.out").open("wb") as file:
        file.truncate(50_000_001)
    visitor.page.set_input_files("#upload", tmp_path / "huge.out")
    visitor.view.get_by_text("limit of 50 MB").wait_for()


def test_the_fields_that_a_file_lacks_are_opened_and_marked(visitor):
    visitor.go("?view=compare")
    visitor.page.evaluate("document.querySelectorAll('details').forEach((d) => d.open = false)")
    visitor.upload("a.s1p", b"# MHz Z RI R 1\n280 70 -10\n300 85 48\n")
    assert visitor.view.get_by_text("The file does not give this.").count() == 3
    visitor.type("Radius", "1 mm").type("Length", "0.5 m").type("Gap", "1 cm")
    assert "The solver resonates between 280 MHz and 300 MHz" in visitor.summary
    assert visitor.view.get_by_text("The file does not give this.").count() == 0


def test_a_printout_of_plane_waves_is_plotted_against_the_angle(visitor):
    native = ia.compare_file(PRINTOUTS / "waves.out")
    assert "in 8 plane waves" in upload(visitor, "waves.out").summary
    errors = visitor.plot("sweep-error")["curves"][0]
    assert errors["x"] == pytest.approx(sorted(np.degrees([x.incidence for x in native.sweep])))
    assert max(errors["y"]) == pytest.approx(100 * native.max_error, rel=1e-6)
