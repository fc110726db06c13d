"""A browser that refuses to change the address does not stop the page."""

import pytest

# As older WebKit does after 100 changes in 30 s.
REFUSE = """(names) => {
  for (const name of names) {
    history[name] = () => { throw new DOMException("Too many changes", "SecurityError"); };
  }
}"""
RELENT = "() => { delete history.pushState; delete history.replaceState; }"


@pytest.mark.parametrize("refused", [["pushState"], ["pushState", "replaceState"]])
def test_the_page_carries_on_and_its_address_catches_up(visitor, refused):
    page = visitor.page
    page.evaluate(REFUSE, refused)
    try:
        visitor.type("ka", "0.6").tab("Series")
        assert "11 A terms" in visitor.summary
        assert ("view=series" in visitor.address) == ("replaceState" not in refused)
        page.get_by_role("button", name="Copy link").click()
        page.get_by_text("Link copied").wait_for()
        link = page.evaluate("navigator.clipboard.readText()")
    finally:
        page.evaluate(RELENT)
    assert "view=series" in link
    assert "ka=0.6" in link
    page.wait_for_function("(link) => location.href === link", arg=link)
