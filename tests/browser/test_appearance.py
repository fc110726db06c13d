"""Layout and accessibility, for every view, width and theme."""

import pytest

from infinite_antenna.ui.views import VIEWS
from support.accessibility import serious_faults
from support.antennas import PROBE_IN_WATER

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
  for (const e of shown(".presets button")) {
    if (e.scrollWidth > e.clientWidth) faults.push(`${e.textContent} overflows`);
  }
  for (const e of shown(".sketch text")) {
    const [inner, outer] = [e, e.closest("svg")].map((part) => part.getBoundingClientRect());
    const isCut = inner.left < outer.left - 1 || inner.right > outer.right + 1;
    if (isCut) faults.push(`${e.textContent} is cut off`);
  }
  for (const slot of shown("[data-slot]")) {
    const [outer, inner] = [slot, slot.firstElementChild].map((e) => e.getBoundingClientRect());
    if (Math.abs(outer.width - inner.width) > 2) faults.push(`${name(slot)} misfits its slot`);
  }
  return faults;
}"""

WIRE = "length=0.3wl&ground=on&gap=2mm&radius=1mm&load=20nH@15cm;10@base"


@pytest.mark.parametrize(
    ("query", "widths_by_theme"),
    [
        *((name, [(375, 768, 1440)] * 2) for name in VIEWS),
        (f"current&{WIRE}", [(375,), (768, 1440)]),
        (f"feed&{WIRE}&points=20", [(1440, 768), (375,)]),
        (f"current&{WIRE}&solid=on&incidence=60deg", [(375, 1440)]),
        (f"feed&{WIRE}&points=5&incidence=60deg", [(375, 1440)]),
        (f"pulse&{WIRE}&tmax=3ns", [(375, 768, 1440)]),
        (f"feed&{PROBE_IN_WATER}&points=2", [(375, 1440)]),
    ],
    ids=[
        *VIEWS,
        "current of a wire",
        "feed of a wire",
        "a rod in a wave",
        "receiving",
        "a pulse on a wire",
        "an insulated probe on a line",
    ],
)
def test_nothing_is_clipped_and_axe_finds_no_serious_fault(visitor, query, widths_by_theme):
    page = visitor.page
    visitor.go("?view=compare").click("Try an example").go(f"?view={query}&surface=total&x=1")
    visitor.unfold()
    if visitor.field("Radius").is_visible():
        visitor.type("Radius", "a value that is not a length")
    for widths in widths_by_theme:
        page.get_by_role("button", name="Switch between light and dark").click()
        for width in widths:
            page.set_viewport_size({"width": width, "height": 900})
            assert visitor.settle().page.evaluate(LAYOUT_FAULTS) == [], width
            if width != 768:
                assert serious_faults(page) == [], width
    # The page is shared with other tests, which should not have to wait for its code.
    visitor.view.locator("details").evaluate_all("(all) => all.forEach((d) => (d.open = false))")


@pytest.mark.parametrize("width", [320, 375, 900, 1024])
def test_every_tab_and_preset_is_in_one_row_and_large_enough_to_touch(visitor, width):
    visitor.page.set_viewport_size({"width": width, "height": 700})
    boxes = [tab.bounding_box() for tab in visitor.page.locator("nav a").all()]
    assert len(boxes) == len(VIEWS)
    assert len({box["y"] for box in boxes}) == 1
    assert min(min(box["width"], box["height"]) for box in boxes) >= 32
    assert boxes[-1]["x"] + boxes[-1]["width"] <= width
    presets = [button.bounding_box() for button in visitor.view.locator(".presets button").all()]
    assert len({box["y"] for box in presets}) == 1
    assert min(min(box["width"], box["height"]) for box in presets) >= 44
    assert presets[-1]["x"] + presets[-1]["width"] <= width


def test_plots_follow_the_theme(visitor):
    colour = """() => Bokeh.index.roots.find((view) => view.axis_views)
      .axis_views[0].visuals.axis_label_text.computed_values().color"""
    before = visitor.page.evaluate(colour)
    visitor.page.get_by_role("button", name="Switch between light and dark").click()
    after = visitor.page.evaluate(colour)
    visitor.page.get_by_role("button", name="Switch between light and dark").click()
    assert {before, after} == {"#182230", "#e6ebf2"}
