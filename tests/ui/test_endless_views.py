"""The views that stay about the endless, perfect tube: `series`, `paper` and `pulse`."""

import pytest

from infinite_antenna.paper.tables import Table
from infinite_antenna.ui.content import markup
from support.page import curves, opened, words

NANOSECONDS_PER_METRE = 1e9 / 299_792_458


@pytest.mark.parametrize(
    ("view", "place"), [("series", "summary"), ("paper", "scope"), ("pulse", "summary")]
)
def test_each_says_that_a_real_wire_is_left_out(view, place):
    assert "endless, perfect tube" in words(opened(f"view={view}&length=10m"), place)
    plain = opened(f"view={view}")
    assert place not in plain.outputs or "endless" not in words(plain, place)


@pytest.mark.parametrize(
    ("wire", "path"),
    [
        ("length=4m", 3),
        ("length=10m&feed=-4.5m", 2),
        ("length=2.5m&ground=on", 4),
        ("length=9m&ground=on&feed=1m", 3),
        ("load=50@1.25m", 1.5),
    ],
)
def test_the_first_echo_comes_by_the_shortest_path(wire, path):
    link = f"view=pulse&distances=1m&width=3ns&{wire}"
    for clock, metres in (("feed", path), ("front", path - 1)):
        echo = curves(opened(f"{link}&clock={clock}"), "pulse-current")["First echo at 1 m"]
        assert echo.x == pytest.approx([metres * NANOSECONDS_PER_METRE])


def test_a_distance_past_the_end_has_no_echo():
    page = opened("view=pulse&distances=3m&length=1m")
    assert "ends before 3 m" in words(page, "summary")
    assert not any("echo" in label for label in curves(page, "pulse-current"))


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
    html = markup.table(Table("T", "", ("x",), (("-0.125",), ("12",), ("3.5e-07",), ("a-b",))))
    assert '<span>−0<span class="tail" style="--tail: 7">.125</span>' in html
    assert '<span>12<span class="tail" style="--tail: 7"></span>' in html
    assert '<span>3<span class="tail" style="--tail: 7">.5×10⁻⁷</span>' in html
    assert ">a-b<" in html
