"""Layout and accessibility, for every view, width and theme."""

import tarfile

import pytest

from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.pins import Pin
from infinite_antenna.ui.views import VIEWS

AXE = Pin(
    "axe-core",
    "4.14.1",
    "npm",
    "axe-core-4.14.1.tgz",
    "e6b0ce02b84d892e2e33e403485e7f3d6c29e2be6df65daf44d89ba564139745",
)

LAYOUT_FAULTS = """() => {
  const faults = [], root = document.documentElement;
  const name = (e) => e.dataset.part ?? e.dataset.slot ?? e.outerHTML.slice(0, 60);
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((e) => e.checkVisibility());
  const boxes = ".card, .row, .scroller, .formula";
  if (root.scrollWidth > root.clientWidth) faults.push("the page scrolls sideways");
  for (const e of shown(`${boxes}, nav, nav a, button, h2, .drawing text`)) {
    const { left, right } = e.getBoundingClientRect();
    if (left < 0 || right > root.clientWidth) faults.push(`${name(e)} is off the page`);
    const overflows = e.matches(boxes) && e.scrollWidth > e.clientWidth + 1;
    if (overflows) faults.push(`${name(e)} overflows`);
  }
  for (const group of [shown(".card"), shown("[data-slot], figcaption, .tools, .card h3")]) {
    const places = group.map((e) => [e, e.getBoundingClientRect()]);
    for (const [n, [a, p]] of places.entries()) for (const [b, q] of places.slice(n + 1)) {
      const across = Math.min(p.right, q.right) - Math.max(p.left, q.left);
      const down = Math.min(p.bottom, q.bottom) - Math.max(p.top, q.top);
      if (across > 1 && down > 1) faults.push(`${name(a)} overlaps ${name(b)}`);
    }
  }
  for (const slot of shown("[data-slot]")) {
    const [outer, inner] = [slot, slot.firstElementChild].map((e) => e.getBoundingClientRect());
    if (Math.abs(outer.width - inner.width) > 2) faults.push(`${name(slot)} misfits its slot`);
  }
  return faults;
}"""

AXE_FAULTS = """async () => (await axe.run()).violations
  .filter(({ impact }) => ["serious", "critical"].includes(impact))
  .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`))"""


@pytest.fixture(scope="module")
def axe():
    with tarfile.open(fetch(AXE)) as archive:
        return archive.extractfile("package/axe.min.js").read().decode()


@pytest.mark.parametrize("name", VIEWS)
def test_nothing_is_clipped_and_axe_finds_no_serious_fault(visitor, axe, name):
    page = visitor.page
    page.evaluate(axe)
    visitor.go("?view=compare").click("Try an example").go(f"?view={name}&surface=total&x=1")
    if "radius" in VIEWS[name].fields:
        visitor.type("Radius", "a value that is not a length")
    visitor.unfold()
    for _theme in range(2):
        page.get_by_role("button", name="Switch between light and dark").click()
        for width in (375, 768, 1440):
            page.set_viewport_size({"width": width, "height": 900})
            assert visitor.settle().page.evaluate(LAYOUT_FAULTS) == [], width
            if width != 768:
                assert page.evaluate(AXE_FAULTS) == [], width


def test_plots_follow_the_theme(visitor):
    colour = """() => Bokeh.index.roots.find((view) => view.axis_views)
      .axis_views[0].visuals.axis_label_text.computed_values().color"""
    before = visitor.page.evaluate(colour)
    visitor.page.get_by_role("button", name="Switch between light and dark").click()
    after = visitor.page.evaluate(colour)
    visitor.page.get_by_role("button", name="Switch between light and dark").click()
    assert {before, after} == {"#182230", "#e6ebf2"}
