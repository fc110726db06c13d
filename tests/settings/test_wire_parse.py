"""`Wire.parse` reads the commands' names and spellings."""

import math

import pytest

import infinite_antenna as ia
from infinite_antenna.cli import build_parser
from infinite_antenna.cli.options.antenna import antenna_from
from infinite_antenna.settings.wire import WIRE_SETTINGS
from infinite_antenna.settings.wire_builder import WireTexts


def test_gauges_feet_and_metals_are_read():
    wire = ia.Wire.parse(diameter="14AWG", length="33ft", conductivity="copper")
    assert (2 * wire.radius, wire.length) == pytest.approx((0.0641 * 0.0254, 10.0584), rel=3e-4)
    assert (wire.conductivity, wire.gap) == (5.8e7, 0)


def test_it_builds_the_wire_that_a_command_does():
    line = "current --frequency 7MHz --ka 1e-3 --gap 2cm --length 0.2wl --ground --solid"
    args = build_parser().parse_args([*line.split(), "--load=5uH@base", "--load=9pF@50%:3cm"])
    assert antenna_from(args).wire == ia.Wire.parse(
        frequency=7e6,
        ka=1e-3,
        gap="2 cm",
        length="0.2wl",
        ground=True,
        solid=True,
        load=["5uH@base", "9pF@50%:3cm"],
    )


def test_each_of_the_wires_settings_is_a_typed_keyword():
    assert {setting.name for setting in WIRE_SETTINGS} <= set(WireTexts.__annotations__)


@pytest.mark.parametrize(
    ("places", "feed", "load"),
    [
        ({"feed": "-1m", "load": "1uH@2m"}, lambda length: -1, lambda length: 2),
        (
            {"feed": "40%", "load": "1uH@75%"},
            lambda length: -length / 10,
            lambda length: length / 4,
        ),
    ],
)
def test_a_resonant_length_leaves_each_place_where_its_text_puts_it(places, feed, load):
    wire = ia.Wire.parse(radius="1mm", gap="2cm", length="resonant", frequency="14MHz", **places)
    assert (wire.feed, wire.loads[0].z) == pytest.approx((feed(wire.length), load(wire.length)))
    assert abs(wire.impedance(14e6).imag) < 1e-6
    assert math.isclose(wire.length, 10, rel_tol=0.1)


@pytest.mark.parametrize(
    ("texts", "error", "cause"),
    [
        ({"length": "1m"}, ia.InputError, "radius or diameter"),
        ({"radius": "1mm", "diameter": "2mm"}, ia.InputError, "not both"),
        ({"ka": 0.1}, ia.InputError, "needs a frequency"),
        ({"radius": "1mm", "length": "0.5wl"}, ia.InputError, "single frequency"),
        ({"radius": "1mm", "length": "resonant"}, ia.InputError, "at a given frequency"),
        ({"radius": "1mm", "lenght": "1m"}, TypeError, "got lenght"),
        ({"radius": None}, TypeError, "radius must be text"),
        (
            {"radius": "1mm", "gap": "1cm", "length": "resonant", "frequency": "14MHz"}
            | {"feed": "40%", "load": "1uH@2m"},
            ia.InputError,
            "all as percentages",
        ),
    ],
)
def test_a_mistake_is_refused_with_its_cause(texts, error, cause):
    with pytest.raises(error, match=cause):
        ia.Wire.parse(**texts)
