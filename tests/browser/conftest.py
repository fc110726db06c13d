"""Real Chromium on the built site, under a sub-path.

Any console error, uncaught error or request to another host fails the test in which it happens.
"""

import pytest
from playwright.sync_api import sync_playwright

from support.browsers import launch_chromium
from support.hosting import Host
from support.visitor import DESKTOP, Visitor


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        yield browser


@pytest.fixture
def host(site):
    with Host(site) as host:
        yield host


@pytest.fixture(scope="session")
def _regular(browser, site):
    permissions = ["clipboard-read", "clipboard-write"]
    with Host(site) as host, browser.new_context(viewport=DESKTOP, permissions=permissions) as tabs:
        yield Visitor(tabs, host.url).visit()


@pytest.fixture
def visitor(_regular):
    """A running page, at its defaults. It is shared, since starting Python takes seconds."""
    _regular.page.bring_to_front()
    _regular.page.set_viewport_size(DESKTOP)
    yield _regular.remove_files()
    faults, _regular.faults[:] = list(_regular.faults), []
    assert faults == []


@pytest.fixture
def newcomer(browser):
    """Makes visitors with empty caches: `newcomer(url, **context_options)`."""
    made = []

    def make(url, **options):
        made.append(Visitor(browser.new_context(**{"viewport": DESKTOP, **options}), url))
        return made[-1]

    yield make
    for visitor in made:
        visitor.page.context.close()
    assert [fault for visitor in made for fault in visitor.faults] == []
