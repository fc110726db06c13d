"""Checks a page in the browser with a pinned axe-core."""

import functools
import tarfile

from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.pins import Pin

AXE = Pin(
    "axe-core",
    "4.14.1",
    "npm",
    "axe-core-4.14.1.tgz",
    "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745",
)

# Each view is checked when it is on show. Describing what passes would only take time.
_FAULTS = """async () => (
  await axe.run({ exclude: ".view[hidden]" }, { resultTypes: ["violations"] })
).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`))"""


@functools.cache
def _script():
    with tarfile.open(fetch(AXE)) as archive:
        return archive.extractfile("package/axe.min.js").read().decode()


def serious_faults(page):
    if not page.evaluate("'axe' in window"):
        page.evaluate(_script())
    return page.evaluate(_FAULTS)
