"""The manual's search. test_manual_ranking.py checks the order of its results, and test_offline.py
tries it with no network and in the single file.
"""

import re

import pytest
from playwright.sync_api import expect

from support.accessibility import serious_faults

PHONE = {"viewport": {"width": 375, "height": 800}, "has_touch": True, "is_mobile": True}
HIGHLIGHTS_IN_VIEW = """[...CSS.highlights.get("found") ?? []]
  .filter((range) => {
    const { top, bottom } = range.getBoundingClientRect();
    return top >= document.querySelector("header").offsetHeight && bottom <= innerHeight;
  }).map(String)"""


@pytest.fixture
def reader(host, newcomer):
    page = newcomer(host.url).page
    page.goto(f"{host.url}manual/")
    return page


def search(page, query):
    """What the dialog says of the query, and the addresses of its results."""
    if not page.get_by_role("dialog").is_visible():
        page.get_by_role("button", name="Search").click()
        expect(page.locator("#search [role=status]")).not_to_contain_text("Reading")
    page.get_by_role("searchbox").fill(query)
    links = page.locator("#search li a").evaluate_all("all => all.map((a) => a.href)")
    return page.locator("#search [role=status]").inner_text(), [
        link.split("/")[-1] for link in links
    ]


def assert_the_calculator_is_in_sight(page):
    assert page.evaluate("scrollY") > 0
    expect(page.get_by_role("banner").get_by_role("link", name="Calculator")).to_be_in_viewport()


def test_what_people_ask_is_among_the_first_results(host, reader):
    assert [path for path in host.requests if path.endswith(".html")] == []
    for query, wanted in {
        "openEMS": "solver-files.html#openems",
        "MISPRINT": "theory.html#misprints",
        "touchst": "commands.html#touchstone",
        "tuochstone": "commands.html#touchstone",
        "--tolerance": "solver-files.html#options",
        "near_field": "library.html#wire",
        "antenna factor": "receiving.html#what-is-given",
        "how do I use it offline?": "hosting.html#offline-use",
        "73 Ω": "benchmarks.html#why-a-half-wave-dipole-is-not-73--j425-ohms",
    }.items():
        status, found = search(reader, query)
        assert status.startswith("Found in"), query
        assert wanted in found[:3], query
    for query in ("how is the gap modelled", "delta gap"):
        assert re.search("glossary|model|#.*gap", search(reader, query)[1][0]), query
    assert search(reader, "zzzz") == ("Nothing was found for “zzzz”.", [])
    status, found = search(reader, "misprints zzzz")
    assert status.startswith("No section has all those words")
    assert found[0] == "theory.html#misprints"


def test_a_query_stays_text(reader):
    for query in ("<zzzz onzzzz=zzzz>", "(.*", "\\", "[", "&zzzz;", "__proto__"):
        assert search(reader, query) == (f"Nothing was found for “{query}”.", [])
    assert search(reader, "<img src=x> gap")[1]
    assert reader.locator("#search img, #search zzzz").count() == 0


def test_the_keyboard_alone_opens_a_result_and_shows_the_word(reader):
    reader.keyboard.press("Control+k")
    reader.keyboard.press("Escape")
    expect(reader.get_by_role("dialog")).to_be_hidden()
    reader.keyboard.press("/")
    reader.keyboard.type("misprints")
    results = reader.get_by_role("dialog").get_by_role("link")
    expect(results.first.locator("strong mark")).to_have_text("Misprints")
    assert serious_faults(reader) == []
    for key, focused in (
        ("ArrowDown", results.first),
        ("ArrowDown", results.nth(1)),
        ("ArrowUp", results.first),
        ("ArrowUp", reader.get_by_role("searchbox")),
    ):
        reader.keyboard.press(key)
        expect(focused).to_be_focused()
    reader.keyboard.press("Enter")
    reader.wait_for_url("**/theory.html#misprints")
    reader.wait_for_function(f"{HIGHLIGHTS_IN_VIEW}.includes('Misprints')")
    assert_the_calculator_is_in_sight(reader)
    reader.keyboard.press("/")
    expect(reader.get_by_role("searchbox")).to_have_value("misprints")


def test_a_phone_is_scrolled_to_a_word_far_down_a_section(host, newcomer):
    page = newcomer(host.url, color_scheme="dark", **PHONE).page
    page.goto(f"{host.url}manual/")
    assert search(page, "Palace")[1]
    assert page.evaluate("document.querySelector('#search').scrollWidth") == 375
    assert serious_faults(page) == []
    page.locator("#search a[href$='#impedance-against-frequency']").tap()
    page.wait_for_url("**/solver-files.html#*")
    page.wait_for_function(f"{HIGHLIGHTS_IN_VIEW}.includes('Palace')")
    assert_the_calculator_is_in_sight(page)


def test_a_page_that_cannot_be_loaded_is_admitted_and_tried_again(host, newcomer):
    visitor = newcomer(host.url)
    visitor.page.goto(f"{host.url}manual/")
    host.faults["theory"] = "missing"
    status, found = search(visitor.page, "misprints")
    assert "1 of the manual's pages could not be loaded" in status
    assert "theory.html#misprints" not in found
    host.faults.clear()
    visitor.faults.clear()
    visitor.page.get_by_role("button", name="Close").click()
    assert "theory.html#misprints" in search(visitor.page, "misprints")[1]
