"""What leaves the page holds a value that was typed just before, with no Enter after it."""

import pytest

DIPOLE = "?frequency=14.2MHz&length=10m&radius=1mm&gap=2cm&rows=5"


def clipboard(visitor):
    return visitor.page.evaluate("navigator.clipboard.readText()")


def press(button, takes_focus):
    """On a touch screen a button may leave the focus, and so the text, in its field."""
    button.click() if takes_focus else button.dispatch_event("click")


@pytest.mark.parametrize("takes_focus", [True, False])
def test_the_link_has_it(visitor, takes_focus):
    page = visitor.go(DIPOLE).page
    page.evaluate("document.getElementById('toast').textContent = ''")
    visitor.field("Length").fill("9.5m")
    press(page.get_by_role("button", name="Copy link"), takes_focus)
    page.get_by_text("Link copied. It holds every setting.").wait_for()
    assert "length=9.5m" in clipboard(visitor)


def test_a_link_is_said_to_lack_a_refused_value(visitor):
    page = visitor.go(DIPOLE).page
    visitor.field("Length").fill("long")
    page.get_by_role("button", name="Copy link").click()
    page.get_by_text("but not the refused text in “Length”").wait_for()
    assert "length=10m" in clipboard(visitor)


@pytest.mark.parametrize("takes_focus", [True, False])
def test_a_download_has_it(visitor, takes_focus):
    visitor.go(DIPOLE).field("Length").fill("9.5m")
    with visitor.page.expect_download() as saving:
        press(visitor.view.get_by_role("button", name="Download CSV"), takes_focus)
    assert "# length_m = 9.5\n" in saving.value.path().read_text("utf-8")


def test_the_copied_code_has_it(visitor):
    visitor.go(DIPOLE).code()
    visitor.page.evaluate("document.getElementById('toast').textContent = ''")
    visitor.field("Length").fill("9.5m")
    press(visitor.view.locator("[data-action=copy]").first, takes_focus=False)
    visitor.page.get_by_text("Copied.", exact=True).wait_for()
    assert "length=9.5" in clipboard(visitor)


def test_a_tab_that_is_opened_in_a_new_window_has_it(visitor):
    page = visitor.go(DIPOLE).page
    tab = page.locator("nav").get_by_role("link", name="Impedance")
    assert "length=10m" in tab.get_attribute("href")
    visitor.field("Length").fill("9.5m")
    with page.context.expect_page() as opening:
        tab.click(modifiers=["ControlOrMeta"])
    with opening.value as window:
        window.wait_for_url("**view=feed**", wait_until="commit")
        assert "length=9.5m" in window.url
