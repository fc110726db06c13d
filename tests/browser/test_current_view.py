import re
import struct
from xml.etree import ElementTree

import numpy as np
import pytest

import infinite_antenna as ia
from oracles.exported import read_export


def exported_current(visitor):
    inputs, columns = read_export(visitor.download("Download CSV").decode())
    return inputs, columns["kz"], columns["current_real_A"] + 1j * columns["current_imag_A"]


def assert_plots(visitor, ka, **options):
    curve = visitor.plot("current-1")["curves"][0]
    assert curve["y"] == pytest.approx(1e3 * abs(ia.current(ka, curve["x"], **options)), rel=1e-12)


def test_a_typed_antenna_gives_the_native_current(visitor):
    visitor.type("Frequency", "144 MHz").type("Radius", "2 mm").type("Position", "3 m")
    k = ia.wavenumber(144e6)
    _, kz, amperes = exported_current(visitor)
    assert amperes == pytest.approx(ia.current(k * 2e-3, kz), rel=1e-12, abs=0)
    assert_plots(visitor, k * 2e-3)
    assert f"{1e3 * abs(ia.current(k * 2e-3, k * 3)):.6g} mA" in visitor.summary
    assert float(visitor.field("ka").input_value()) == pytest.approx(k * 2e-3, rel=1e-4)


def test_a_drag_skips_stale_work_and_ends_on_the_sliders_value(visitor):
    visitor.python(
        "drawn, edit = [], session.controller.edit\n"
        "session.controller.edit = lambda *change: (drawn.append(change), edit(*change))"
    )
    visitor.slider("ka").evaluate(
        "(handle) => { for (let n = 0; n < 25; n++)"
        " handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowRight'})); }"
    )
    assert visitor.settle().python("del session.controller.edit; len(drawn)") == 2

    visitor.slider("ka").hover()
    box = visitor.slider("ka").bounding_box()
    visitor.page.mouse.down()
    visitor.page.mouse.move(box["x"] - 60, box["y"] + 9, steps=12)
    visitor.page.mouse.up()
    ka = float(visitor.settle().field("ka").input_value())
    assert ka < 0.05
    _, kz, amperes = exported_current(visitor)
    assert amperes == pytest.approx(ia.current(ka, kz), rel=1e-12, abs=0)
    assert_plots(visitor, ka)


def test_a_copied_link_opens_whole_and_never_shows_the_defaults(visitor, newcomer):
    visitor.type("Frequency", "2,4 GHz").type("Radius", "1/8 in").type("Gap", "0.01 λ")
    visitor.choose("Surface", "Total").choose("Distance axis", "Logarithmic")
    visitor.page.get_by_role("button", name="Copy link").click()
    link = visitor.page.evaluate("navigator.clipboard.readText()")
    assert link == visitor.address

    friend = newcomer(visitor.url)
    friend.page.goto(link)
    assert friend.page.get_attribute("html", "data-state") == "loading"
    assert not friend.view.is_visible()
    friend.wait_for_start()
    assert friend.field("Radius").input_value() == "1/8 in"
    assert friend.summary == visitor.summary
    assert "outer surface of a delta gap" in friend.summary
    assert_plots(friend, ia.wavenumber(2.4e9) * 0.003175, kg=0.02 * np.pi, surface="total")


def test_the_prerendered_page_has_a_real_curve_and_no_live_controls(host, newcomer):
    host.faults["interpreter"] = "held"
    visitor = newcomer(host.url)
    visitor.page.goto(host.url)
    visitor.page.wait_for_function("performance.getEntriesByName('first-curve').length")
    assert_plots(visitor, 0.08)
    assert visitor.view.locator(".controls").evaluate("(element) => element.inert")
    visitor.page.get_by_text(re.compile(r"Downloading Python: [\d.]+ of [\d.]+ MB")).wait_for()
    assert 0 < visitor.page.locator("#loading progress").evaluate("(bar) => bar.value") < 1
    host.faults.clear()
    assert_plots(visitor.wait_for_start().type("ka", "0.3"), 0.3)


@pytest.mark.parametrize(
    ("label", "text", "message"),
    [
        ("Radius", "-2 mm", "Radius must be from .* got -2 mm"),
        ("Radius", "1,500", "ambiguous"),
        ("Radius", "<img src=x>", "<img src=x>"),
        ("ka", "1e9", "ka must be from 1e-9 to 1000; got 1e9"),
        ("Frequency", "fast", "such as 144 MHz"),
        ("A terms", "41", "from 1 to 40; got 41"),
        ("Rows in the CSV", "1e6", "100,000"),
    ],
)
def test_bad_input_gets_a_message_and_the_plot_stays(visitor, label, text, message):
    before, good = visitor.plot("current-1"), visitor.field(label).input_value()
    visitor.type(label, text)
    assert re.search(message, visitor.view.locator(".problem:not(:empty)").inner_text())
    assert visitor.field(label).get_attribute("aria-invalid") == "true"
    assert visitor.plot("current-1") == before
    assert visitor.type(label, good).view.locator(".problem:not(:empty)").count() == 0


def test_a_bad_link_falls_back_with_a_notice(visitor):
    visitor.go("?view=<b>x</b>&ka=nan&a_terms=3&colour=red")
    notices = visitor.page.inner_text("#notices")
    assert all(part in notices for part in ("<b>x</b>", "'nan'", "colour"))
    assert "three A terms" in visitor.summary
    assert_plots(visitor, 0.08)


def test_a_tab_or_a_preset_but_no_typing_adds_to_the_history(visitor):
    length = visitor.page.evaluate("history.length")
    visitor.type("ka", "0.2").type("ka", "0.3").tab("Series")
    assert visitor.address.endswith("?view=series&ka=0.3")
    assert visitor.page.evaluate("history.length") <= length + 1
    visitor.page.go_back()
    visitor.page.wait_for_selector("#view-current:not([hidden])")
    assert_plots(visitor.settle(), 0.3)
    assert "length=0.5" in visitor.click("Dipole").address
    visitor.page.go_back()
    visitor.page.wait_for_url("**ka=0.3")
    assert_plots(visitor.settle(), 0.3)


def test_a_zoom_is_kept_until_the_axes_change(visitor):
    visitor.choose("Distance axis", "Logarithmic").choose("Distance axis", "Linear")
    visitor.figure("current-1").scroll_into_view_if_needed()
    whole = visitor.plot("current-1")["x_range"]
    assert whole[0] < 0
    box = visitor.figure("current-1").locator(".plot").bounding_box()
    visitor.page.mouse.move(box["x"] + 150, box["y"] + 30)
    visitor.page.mouse.down()
    visitor.page.mouse.move(box["x"] + 300, box["y"] + 150, steps=4)
    visitor.page.mouse.up()
    zoomed = visitor.settle().plot("current-1")["x_range"]
    assert whole[0] < zoomed[0] < zoomed[1] < whole[1]
    assert visitor.type("ka", "0.1").plot("current-1")["x_range"] == zoomed
    low, high = visitor.type("Plot out to kz", "100").plot("current-1")["x_range"]
    assert low < 0.1
    assert 100 < high < 105


def test_hovering_gives_values(visitor):
    visitor.figure("current-1").locator(".plot").hover(position={"x": 250, "y": 80})
    text = visitor.page.get_by_text("Exact (mA):").inner_text()
    kz, exact = (float(value) for value in re.findall(r": ([\d.]+)", text)[:2])
    assert exact == pytest.approx(1e3 * abs(ia.current(0.08, kz)), rel=1e-4)


def test_a_plot_can_fill_the_screen(visitor):
    figure = visitor.figure("current-1")
    figure.get_by_role("button", name="Enlarge").click()
    visitor.page.wait_for_function("document.fullscreenElement")
    assert figure.locator(".plot").bounding_box()["width"] > 1300
    figure.get_by_role("button", name="Enlarge").click()
    visitor.page.wait_for_function("!document.fullscreenElement")


def test_the_wave_travels_and_pauses(visitor):
    def wave():
        return visitor.plot("wave")["curves"][0]["y"]

    first = wave()
    visitor.view.get_by_role("button", name="Play").click()
    assert any(wave() != first for _ in range(1000))
    paused = visitor.click("Pause") and wave()
    visitor.page.wait_for_timeout(300)
    assert wave() == paused


def test_a_plot_is_saved_for_a_report(visitor):
    svg = ElementTree.fromstring(visitor.download("Save SVG", visitor.figure("current-1")))
    words = " ".join(svg.itertext())
    assert all(part in words for part in ("Magnitude", "|I| (mA)", "five A terms", "ka = 0.08"))
    png = visitor.download("Save PNG", visitor.figure("current-1"))
    assert (png[1:4], struct.unpack(">II", png[16:24])) == (b"PNG", (2280, 1560))


def test_the_first_job_can_be_done_by_keyboard(visitor):
    keyboard = visitor.page.keyboard

    def tab_to(target, key="Tab"):
        for _ in range(40):
            keyboard.press(key)
            if target.evaluate("(element) => element.getRootNode().activeElement === element"):
                return
        pytest.fail(f"Tab never reaches {target}")

    visitor.page.locator("nav a").first.focus()
    for label, text in (("Frequency", "144 MHz"), ("Radius", "2 mm"), ("Position", "3 m")):
        tab_to(visitor.field(label))
        keyboard.type(text)
    tab_to(visitor.page.get_by_role("button", name="Copy link"), "Shift+Tab")
    visitor.settle().page.keyboard.press("Enter")
    link = visitor.settle().page.evaluate("navigator.clipboard.readText()")
    assert link.endswith("?view=current&frequency=144+MHz&radius=2+mm&z=3+m")


def test_the_first_job_can_be_done_on_a_phone(host, newcomer):
    size = {"width": 375, "height": 667}
    visitor = newcomer(host.url, viewport=size, is_mobile=True, has_touch=True).visit()
    assert visitor.figure("current-1").bounding_box()["y"] < 450
    visitor.type("Frequency", "144 MHz").type("Radius", "2 mm").type("Position", "3 m")
    k = ia.wavenumber(144e6)
    assert f"{1e3 * abs(ia.current(k * 2e-3, k * 3)):.6g} mA" in visitor.summary
