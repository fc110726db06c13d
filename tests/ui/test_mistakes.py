"""What the page says and does when an input is refused, or is not what was meant."""

import pytest

from infinite_antenna import InputError
from infinite_antenna.settings.sizes import FREQUENCY
from support.page import opened

DIPOLE = "frequency=14.2MHz&length=10m&diameter=14AWG&gap=2cm&conductivity=copper&points=5"


@pytest.mark.parametrize("view", ["current", "feed", "field"])
def test_a_frequency_past_the_wires_limit_is_refused_for_that_reason(view):
    page = opened(f"view={view}&{DIPOLE}")
    page.edit("frequency", "142 GHz")
    # ka = 0.3 for a radius of 0.814 mm is at 17.59 GHz.
    assert "ka from 1e-9 to 0.3" in page.problems["frequency"]
    assert "to 17.5 GHz" in page.problems["frequency"]
    assert "ka from 1e-9 to 0.3" in opened(f"view={view}&{DIPOLE}&frequency=142GHz").failure


def test_a_sweep_past_a_limit_is_named_as_the_cause():
    page = opened(f"view=feed&{DIPOLE}")
    page.edit("fmax", "142 GHz")
    assert "the sweep from" in page.problems["fmax"]
    assert "to 17.5 GHz" in page.problems["fmax"]


def test_results_are_stale_until_the_refused_value_is_mended_or_undone():
    page = opened("")
    for way_out in (lambda: page.edit("frequency", "1 GHz"), lambda: page.set("view=current")):
        page.edit("frequency", "fast")
        page.edit("kzmax", "30")
        assert "“Frequency” could not be used" in page.staleness
        with pytest.raises(InputError, match=r"nothing to download.*out of date"):
            page.check_results("download")
        way_out()
        assert page.staleness == ""
        page.check_results("download")


def test_a_refused_menu_springs_back_and_leaves_the_results_good():
    page = opened("length=1m&radius=1mm&gap=1cm&feed=100%25")
    page.edit("solid", "on")
    assert "solid" in page.problems
    assert page.staleness == ""


def test_a_bare_number_keeps_its_meaning_and_is_asked_about():
    page = opened("radius=1mm")
    page.edit("frequency", "7150")
    assert page.state[FREQUENCY] == 7150
    assert page.doubts["frequency"].values["meant"] == ["7150 kHz", "7150 MHz"]
    page.set("view=series")
    assert "frequency" in page.doubts
    page.edit("frequency", "7150 kHz")
    assert page.doubts == {}


def test_a_bare_number_is_asked_about_when_it_is_refused_or_in_a_link():
    page = opened(DIPOLE)
    page.edit("diameter", "14")
    assert "diameter" in page.problems
    assert page.doubts["diameter"].values["meant"] == ["14 AWG", "14 mm"]
    page.edit("radius", "1 mm")
    assert page.doubts == {}
    assert opened("frequency=7.15").doubts["frequency"].values["taken_as"] == "7.15 Hz"
