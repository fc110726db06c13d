"""The manual in a browser. tests/bundle checks its links, and test_offline.py its use offline."""

import pytest
from playwright.sync_api import expect

from infinite_antenna.ui.views import VIEWS
from support.accessibility import serious_faults

PHONE = {"width": 375, "height": 800}
OVERFLOWS = "document.documentElement.scrollWidth > document.documentElement.clientWidth"


def test_the_page_links_to_the_manual_and_loads_none_of_it(visitor):
    page = visitor.page
    loaded = page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name)")
    assert [url for url in loaded if "bokeh" in url]
    assert [url for url in loaded if "manual" in url] == []

    for name, heading in (("Manual", "What you can do"), ("Python library", "Library")):
        with page.context.expect_page() as opening:
            page.get_by_role("link", name=name, exact=True).click()
        with opening.value as manual:
            assert manual.inner_text("h1") == heading
    for name, view in VIEWS.items():
        links = page.locator(f"#view-{name} a[href$='{view.manual.replace('.md', '.html')}']")
        assert links.count() > 0, name


def test_a_section_that_has_moved_is_found_at_its_old_address(host, newcomer):
    page = newcomer(host.url).page
    page.goto(f"{host.url}manual/checking-a-solver.html#printouts", wait_until="commit")
    page.wait_for_url("**/manual/solver-files.html#printouts")
    assert page.inner_text(":target") == "Printouts"


def test_every_chapter_fits_a_phone(host, newcomer):
    page = newcomer(host.url, viewport=PHONE).page
    page.goto(f"{host.url}manual/")
    assert not page.locator(".contents a").first.is_visible()
    page.get_by_text("Contents", exact=True).click()
    titles = page.locator(".contents > div > ul > li > a").all_inner_texts()
    for title in titles:
        assert page.title().startswith(title)
        assert not page.evaluate(OVERFLOWS), title
        if title != titles[-1]:
            page.locator("a[rel=next]").click()
            page.wait_for_load_state()


@pytest.mark.parametrize(("chapter", "theme"), [("index", "light"), ("theory", "dark")])
def test_axe_finds_no_serious_fault(host, newcomer, chapter, theme):
    page = newcomer(host.url, color_scheme=theme).page
    page.goto(f"{host.url}manual/{chapter}.html")
    assert page.get_attribute("html", "data-theme") == theme
    assert serious_faults(page) == []


def test_the_theme_lasts_and_code_is_copied_without_its_prompts(host, newcomer):
    page = newcomer(host.url, permissions=["clipboard-read", "clipboard-write"]).page
    page.goto(f"{host.url}manual/library.html")
    page.get_by_role("button", name="Switch between light and dark").click()
    page.goto(f"{host.url}manual/readme.html")
    assert page.get_attribute("html", "data-theme") == "dark"

    listing = page.locator(".listing", has_text=">>> import infinite_antenna").first
    listing.get_by_role("button", name="Copy").click()
    listing.get_by_text("Copied").wait_for()
    copied = page.evaluate("navigator.clipboard.readText()")
    assert copied.startswith("import infinite_antenna as ia")
    assert ">>>" not in copied


def test_a_download_that_fails_says_why(host, newcomer):
    visitor = newcomer(host.url)
    visitor.page.goto(f"{host.url}manual/examples.html")
    link, toast = visitor.page.locator("a[download]").first, visitor.page.locator("#toast")
    host.faults[""] = "missing"
    link.click()
    name = link.get_attribute("download")
    expect(toast).to_have_text(f"Could not download {name}: the server answered 404.")
    host.stop()
    link.click()
    expect(toast).to_contain_text("the site cannot be reached")
    assert all("Failed to load resource" in fault for fault in visitor.faults)
    visitor.faults.clear()
