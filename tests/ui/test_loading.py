"""The Impedance view's offer of a coil or a capacitor."""

import math

import pytest

import infinite_antenna as ia
from infinite_antenna.settings.sizes import GAP
from infinite_antenna.settings.wire import LENGTH, LOAD
from support.page import opened, press, words

VERTICAL = "view=feed&points=2&frequency=7.15MHz&diameter=1in&ground=on"


def take(page, label):
    press(page, label, "tuning")
    return complex(page.state.wire.impedance(7.15e6))


@pytest.mark.parametrize(
    ("wire", "part"),
    [
        ("length=6m&gap=2cm", "coil"),
        ("length=6m&solid=on", "coil"),
        ("length=6m&gap=2cm&feed=2m&load=3uH@4m", "coil"),
        ("length=6m&gap=2cm&load=1uH//10pF@base", "coil"),
        ("length=13m&gap=2cm&load=2uH@base", "capacitor"),
        ("length=50cm&gap=2cm&ground=off", "coil"),
    ],
)
def test_the_offer_resonates_the_wire_and_is_made_once(wire, part):
    page = opened(f"{VERTICAL}&{wire}")
    before = page.state.wire.impedance(7.15e6) if page.state[GAP] else 300j
    assert abs(take(page, f"Use this {part}").imag) < 1e-4 * abs(before)
    assert "as it now has" in words(page, "tuning")


def test_a_new_coil_replaces_the_old_and_keeps_the_loss():
    page = opened(f"{VERTICAL}&length=6m&gap=2cm")
    take(page, "Use this coil")
    take(page, "Add 10 Ω of loss")
    page.edit("length", "5 m")
    take(page, "Use this coil")
    bare = ia.Wire(0.0127, 5, gap=0.02, ground=True).impedance(7.15e6)
    microhenries = -bare.imag / (2 * math.pi * 7.15)
    assert page.state.text(LOAD) == f"{microhenries:.5g} µH + 10 Ω @ feed"
    assert f"sees {bare.real + 10:.4g} Ω with next to no reactance" in words(page, "summary")
    assert f"efficiency is {100 * bare.real / (bare.real + 10):.4g}%" in words(page, "summary")


def test_a_load_at_the_base_is_in_the_gap_that_stands_in_for_a_delta_gap():
    bare, loaded = (
        opened(f"{VERTICAL}&length=6m&solid=on{load}") for load in ("", "&load=10@base")
    )
    ohms = [page.view.subject(page.state).wire.impedance(7.15e6) for page in (bare, loaded)]
    assert ohms[1] - ohms[0] == pytest.approx(10)


@pytest.mark.parametrize(("length", "unit"), [("33 ft", "ft"), ("0.24 wl", "λ"), ("990 cm", "cm")])
def test_the_resonant_height_is_in_the_unit_that_was_typed(length, unit):
    page = opened(f"{VERTICAL}&gap=2cm&length={length}")
    assert abs(take(page, "Use this height").imag) < 0.02
    assert page.state.text(LENGTH).endswith(f" {unit}")
    assert "Use this" not in words(page, "tuning")
