"""A site that release 0.3.0 stored updates itself to this one.

That release's service worker and its page's update script are kept as they were. They run here
in a small site of their own, since the rest of the page plays no part in an update.
"""

import json
import os
from pathlib import Path

import pytest

from infinite_antenna import __version__
from infinite_antenna.bundle.assets import integrity
from support.hosting import Host
from support.manuals import write_project

RELEASED = Path(__file__).parents[1] / "released/v3/site"
PAGE = """<!doctype html>
<html><link rel="icon" href="data:,">
<footer><span id="offline"></span> Version 0.3.0</footer>
<script type="application/json" id="downloads">["./assets/offline.js"]</script>
<script type="module">
import { prepareOffline } from "./assets/offline.js";
prepareOffline();
</script>
</html>
"""


@pytest.fixture
def old_site(tmp_path):
    files = {
        "index.html": PAGE.encode(),
        "manual/index.html": b"<html><footer>The old manual</footer></html>",
        "assets/offline.js": (RELEASED / "offline.js").read_bytes(),
    }
    hashes = {name: integrity(content) for name, content in files.items()}
    worker = (RELEASED / "service-worker.js").read_text("utf-8")
    worker = worker.replace("{{ release | tojson }}", json.dumps(integrity(b"0.3.0")))
    worker = worker.replace("{{ hashes | tojson }}", json.dumps(hashes))
    write_project(tmp_path, {**files, "service-worker.js": worker})
    for path in tmp_path.rglob("*"):
        os.utime(path, (1e9, 1e9))  # Or the host would call the new files "Not Modified".
    return tmp_path


@pytest.mark.parametrize("updated_by", ["the new page", "the stored page"])
def test_a_stored_release_is_replaced(old_site, site, newcomer, updated_by):
    with Host(old_site) as host:
        visitor = newcomer(host.url)
        page = visitor.page
        page.goto(host.url)
        page.wait_for_selector("html[data-offline=ready]")
        (old_cache,) = page.evaluate("caches.keys()")

        host.folder = site
        if updated_by == "the new page":
            visitor.visit()
            assert f"Version {__version__}" in page.inner_text("footer")
            page.wait_for_selector("html[data-offline=ready]")
        else:
            host.faults[site.name] = "missing"  # The page itself does not come, as on a poor link.
            page.goto(host.url)
            page.wait_for_selector("html[data-offline]")
            assert "Version 0.3.0" in page.inner_text("footer")

    (new_cache,) = page.evaluate("caches.keys()")
    assert new_cache != old_cache
    page.context.new_cdp_session(page).send("Network.clearBrowserCache")
    page.goto(f"{host.url}manual/")
    assert f"The manual of infinite-antenna {__version__}" in page.inner_text("footer")
    if updated_by == "the stored page":
        assert "kz = " in visitor.visit().summary
