"""Insulation, media, steels and apertures as they are typed, written and read back."""

import math

import pytest

import infinite_antenna as ia
from infinite_antenna.settings.wire import wire_texts

SMA = ia.Coax(2.05e-3, 2.1)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ({"insulation": "0.8mm:PVC"}, {"insulation": ia.Insulation(8e-4, 3.5)}),
        ({"insulation": "0,8 mm : 3,5"}, {"insulation": ia.Insulation(8e-4, 3.5)}),
        ({"insulation": "1/32 in teflon"}, {"insulation": ia.Insulation(0.0254 / 32, 2.1)}),
        (
            {"insulation": "1mm:pe", "loss_tangent": "2e-4"},
            {"insulation": ia.Insulation(1e-3, 2.3, 2e-4)},
        ),
        ({"insulation": "none", "medium": "air"}, {}),
        ({"medium": "Sea water"}, {"medium": ia.Medium(81, 4)}),
        ({"medium": "15:3 mS/m"}, {"medium": ia.Medium(15, 3e-3)}),
        ({"medium": "muscle-403MHz"}, {"medium": ia.Medium(57.1, 0.797)}),
        ({"medium": "10:100ohm-m"}, {"medium": ia.Medium(10, 0.01)}),
        ({"medium": "10 : 2 kΩ·m"}, {"medium": ia.Medium(10, 5e-4)}),
        ({"medium": 4}, {"medium": ia.Medium(4)}),
        (
            {"conductivity": "steel", "wall": "0.2mm"},
            {"conductivity": 5.5e6, "permeability": 100, "wall": 2e-4},
        ),
        ({"conductivity": "steel", "permeability": "1"}, {"conductivity": 5.5e6}),
        ({"coax": "sma", "ground": True}, {"aperture": SMA, "ground": True}),
        ({"coax": "2.05mm:PTFE", "ground": True}, {"aperture": SMA, "ground": True}),
        ({"frill": "2.3mm", "feed": "25%"}, {"aperture": ia.Frill(2.3e-3), "feed": -0.25}),
        (
            {"coax": "SMA", "ground": True, "load": "50@feed"},
            {"aperture": SMA, "ground": True, "loads": [ia.Load(0, 50, 2e-3)]},
        ),
    ],
)
def test_a_text_gives_its_wire_and_is_written_back(texts, expected):
    wire = ia.Wire.parse(radius="1mm", length="1m", **texts)
    assert wire == ia.Wire(1e-3, 1.0, **expected)
    assert ia.Wire.parse(radius="1mm", **wire_texts(wire)) == wire


def test_a_connector_sets_the_radius_unless_one_is_given():
    assert ia.Wire.parse(coax="SMA", ground=True).radius == 0.635e-3
    assert ia.Wire.parse(coax="SMA", ground=True, diameter="1mm").radius == 0.5e-3


@pytest.mark.parametrize(
    ("line", "ohms", "within"), [("75ohm:PE", 75, 1e-3), ("N", 50, 0.1), ("K", 50, 0.1)]
)
def test_a_line_has_its_impedance(line, ohms, within):
    size = {"radius": "1mm"} if "ohm" in line else {}
    wire = ia.Wire.parse(coax=line, ground=True, **size)
    ratio, filling = wire.aperture.radius / wire.radius, wire.aperture.permittivity
    assert 59.9585 * math.log(ratio) / math.sqrt(filling) == pytest.approx(ohms, abs=within)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ({"insulation": "PVC"}, "THICKNESS:MATERIAL"),
        ({"insulation": "1mm:cheese"}, "PTFE, PE or PVC"),
        ({"loss_tangent": 0.01}, "needs insulation"),
        ({"medium": "4S/m"}, "PERMITTIVITY:CONDUCTIVITY"),
        ({"medium": "10:0 ohm m"}, "resistivity must be more than 0"),
        ({"medium": "muscle"}, "muscle at 403 MHz"),
        ({"conductivity": "seawater"}, "as the medium"),
        ({"conductivity": "iron"}, "permeability"),
        ({"wall": "0.1mm"}, "needs a conductivity"),
        ({"coax": "50", "ground": True}, "ambiguous"),
        ({"coax": "BNC", "ground": True}, "SMA, N, K"),
        ({"coax": "RG-58", "ground": True}, "SMA, N, K"),
        ({"coax": "1Mohm", "ground": True}, "any real line"),
        ({"coax": "SMA"}, "needs a ground"),
        ({"coax": "SMA", "ground": True, "gap": "1mm"}, "not both"),
        ({"coax": "SMA", "ground": True, "frill": "3mm"}, "coax or frill, not both"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(texts, cause):
    with pytest.raises(ia.InputError, match=cause):
        ia.Wire.parse(radius="1mm", length="1m", **texts)
