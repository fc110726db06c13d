"""A start that fails says why, and a retry mends it."""

import pytest


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("interpreter", "short"),
        ("stdlib", "dropped"),
        ("packages", "garbled"),
        ("pyodide-asm", "short"),
        ("worker", "missing"),
        ("bokeh.min", "short"),
        ("channel", "missing"),
    ],
)
def test_a_broken_download_gives_the_error_state_and_is_not_kept(host, newcomer, name, fault):
    host.faults[name] = fault
    visitor = newcomer(host.url).visit(expect="error")
    assert f"Could not download {name}" in visitor.page.inner_text("#failure")
    assert visitor.page.evaluate("caches.keys()") == []

    host.faults.clear()
    with visitor.page.expect_navigation():
        visitor.page.get_by_role("button", name="Retry").click()
    visitor.faults.clear()
    assert "within 1%" in visitor.wait_for_start().summary


def test_with_no_webassembly_there_is_a_plain_message(host, newcomer):
    visitor = newcomer(host.url)
    visitor.page.add_init_script("delete globalThis.WebAssembly")
    assert "WebAssembly" in visitor.visit(expect="error").page.inner_text("#failure")


def test_with_no_javascript_there_is_a_plain_message(host, newcomer):
    page = newcomer(host.url, java_script_enabled=False).page
    page.goto(host.url)
    assert "needs JavaScript" in page.inner_text("main")
    assert not page.locator("#loading").is_visible()
