"""A start that fails says why, and a retry mends it."""

import pytest

from infinite_antenna.bundle.publish import SINGLE_FILE

FAULTS = {
    "interpreter": "short",
    "stdlib": "dropped",
    "packages": "garbled",
    "pyodide-asm": "short",
    "worker": "missing",
    "bokeh.min": "short",
    "channel": "missing",
}


@pytest.mark.parametrize("name", FAULTS)
def test_a_broken_download_gives_the_error_state_and_is_not_stored(host, newcomer, name):
    host.faults[name] = FAULTS[name]
    visitor = newcomer(host.url).visit(expect="error")
    assert f"Could not download {name}" in visitor.page.inner_text("#failure")
    assert visitor.page.evaluate("caches.keys()") == []
    visitor.page.close()
    visitor.faults.clear()


# Starting Python takes seconds, so each case breaks all the files that one visit can ask for.
@pytest.mark.parametrize(
    "names",
    [["interpreter", "stdlib", "packages", "pyodide-asm"], ["worker"], ["bokeh.min", "channel"]],
    ids="+".join,
)
def test_a_retry_mends_it(host, newcomer, names):
    host.faults.update({name: FAULTS[name] for name in names})
    visitor = newcomer(host.url).visit(expect="error")
    visitor.page.wait_for_load_state("networkidle")
    assert host.spoilt == set(names)

    host.faults.clear()
    with visitor.page.expect_navigation():
        visitor.page.get_by_role("button", name="Retry").click()
    visitor.faults.clear()
    assert "within 1%" in visitor.wait_for_start().summary


def test_the_hosted_page_on_a_disk_points_to_the_single_file(site, newcomer):
    visitor = newcomer(f"{site.as_uri()}/").visit("index.html?ka=0.3", expect="error")
    failure = visitor.page.locator("#failure")
    assert "needs a web server" in failure.inner_text()
    assert not failure.get_by_role("button", name="Retry").is_visible()
    link = failure.get_by_role("link", name=SINGLE_FILE)
    assert link.evaluate("(link) => link.href") == (site / SINGLE_FILE).as_uri()
    visitor.page.close()
    visitor.faults.clear()  # The browser's own words on the modules that it would not load.


def test_with_no_webassembly_there_is_a_plain_message(host, newcomer):
    visitor = newcomer(host.url)
    visitor.page.add_init_script("delete globalThis.WebAssembly")
    assert "WebAssembly" in visitor.visit(expect="error").page.inner_text("#failure")


def test_with_no_javascript_there_is_a_plain_message(host, newcomer):
    page = newcomer(host.url, java_script_enabled=False).page
    page.goto(host.url)
    assert "needs JavaScript" in page.inner_text("main")
    assert not page.locator("#loading").is_visible()
