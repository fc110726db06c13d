"""A real wire in the browser: its controls, and the jobs that they are for."""

import re

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.ui.content.panel import DRIVE_GROUP

DIPOLE = (
    ("Frequency", "14.2 MHz"),
    ("Length", "33 ft"),
    ("Diameter or gauge", "14 AWG"),
    ("Material", "copper"),
)
FEW_POINTS = "?view=feed&points=30"


def assert_trimmed(visitor):
    """The length in its field resonates, and the band's SWR is that of the native wire."""
    length = 0.3048 * float(visitor.field("Length").input_value().removesuffix(" ft"))
    wire = ia.Wire(1.6277e-3 / 2, length, gap=1.6e-3, conductivity=5.8e7)
    assert abs(wire.impedance(14.2e6).imag) < 0.1
    ohms = wire.impedance(14.35e6)
    gamma = abs((ohms - 50) / (ohms + 50))
    tuning = visitor.view.locator(".tuning").inner_text()
    assert re.search(rf"20 m amateur band.* and {(1 + gamma) / (1 - gamma):.2f}\.", tuning)


def test_a_dipole_is_cut_to_resonance_by_keyboard(visitor):
    keyboard = visitor.go(FEW_POINTS).page.keyboard

    def tab_to(target):
        for _ in range(30):
            keyboard.press("Tab")
            if target.evaluate("(element) => element.getRootNode().activeElement === element"):
                return
        pytest.fail(f"Tab never reaches {target}")

    visitor.page.locator("nav a").first.focus()
    tab_to(visitor.view.get_by_role("button", name="Dipole", exact=True))
    keyboard.press("Enter")
    visitor.settle()
    for label, text in DIPOLE:
        tab_to(visitor.field(label))
        keyboard.type(text)
        keyboard.press("Enter")
        visitor.settle()
    tab_to(visitor.view.get_by_role("button", name="Use this length"))
    keyboard.press("Enter")
    assert_trimmed(visitor.settle().click("Close to this frequency"))


def test_the_ends_turn_the_travelling_wave_into_a_standing_one(visitor):
    visitor.click("Dipole")
    assert visitor.view.locator(".drawing:visible").get_attribute("aria-label").count("centre") == 1
    visitor.slider("Length").press("ArrowRight")
    assert visitor.settle().field("Length").input_value() == "0.507 λ"

    def waves():
        return np.array([curve["y"] for curve in visitor.plot("wave")["curves"][:4]])

    first = waves()
    visitor.view.get_by_role("button", name="Play").click()
    assert any((waves() != first).any() for _ in range(1000))
    total, *parts = visitor.click("Pause") and waves()
    assert total == pytest.approx(sum(parts), abs=1e-9)

    visitor.slider("Length").press("End")
    assert visitor.settle().field("Length").input_value() == "endless"
    assert visitor.figure("series-error").is_visible()


def test_a_rod_is_put_in_a_plane_wave_and_its_link_holds_both(visitor):
    visitor.go("?view=current&length=0.5m&radius=1mm&gap=1cm&points=3&fmin=300MHz")
    visitor.choose("Tube or rod", "Solid rod").unfold(DRIVE_GROUP)
    visitor.choose("Driven by", "A plane wave")
    assert not visitor.field("Peak voltage").is_visible()
    visitor.slider("Angle of arrival").press("ArrowLeft")
    assert visitor.settle().field("Angle of arrival").input_value() == "89°"
    drawing = visitor.view.locator(".drawing:visible").get_attribute("aria-label")
    assert re.search("solid rod.* plane wave .* 89°", drawing)
    assert "solid=on&incidence=89" in visitor.address

    visitor.click("See what a receiver gets")
    rod, theta = ia.Wire(1e-3, 0.5, gap=0.01, solid=True), np.radians(89)
    volts = rod.effective_length(3e8, theta) * 50 / (50 + rod.impedance(3e8))
    factor = visitor.plot("antenna-factor")["curves"][0]["y"][0]
    assert factor == pytest.approx(-20 * np.log10(abs(volts)))
    visitor.choose("Driven by", "Its generator")
    assert not visitor.figure("antenna-factor").is_visible()
