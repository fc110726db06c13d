"""The views that stay about the endless, perfect tube: `series` and `paper`."""

import pytest

from infinite_antenna.paper.tables import TextTable
from infinite_antenna.ui.content import markup
from support.page import opened, words


@pytest.mark.parametrize(("view", "place"), [("series", "summary"), ("paper", "scope")])
def test_each_says_that_a_real_wire_is_left_out(view, place):
    assert "endless, perfect tube" in words(opened(f"view={view}&length=10m"), place)
    plain = opened(f"view={view}")
    assert place not in plain.outputs or "endless" not in words(plain, place)


@pytest.mark.parametrize(
    ("link", "on_map", "elsewhere"),
    [
        ("", "Magnitude", "Complex"),
        ("measure=phase", "Phase", "Phase"),
        ("map_measure=complex", "Complex", "Complex"),
        ("measure=phase&map_measure=magnitude", "Magnitude", "Phase"),
    ],
)
def test_the_map_opens_on_the_magnitude_and_follows_a_chosen_measure(link, on_map, elsewhere):
    outputs = opened(opened(f"view=series&{link}").state.query).outputs
    assert outputs["error-map"].shading.label.startswith(on_map)
    assert outputs["error-by-terms"].y.label.startswith(elsewhere)


def test_a_tables_numbers_have_true_minus_signs_and_tails_of_one_width():
    html = markup.table(TextTable("T", "", ("x",), (("-0.125",), ("12",), ("3.5e-07",), ("a-b",))))
    assert '<span>−0<span class="tail" style="--tail: 7">.125</span>' in html
    assert '<span>12<span class="tail" style="--tail: 7"></span>' in html
    assert '<span>3<span class="tail" style="--tail: 7">.5×10⁻⁷</span>' in html
    assert ">a-b<" in html
