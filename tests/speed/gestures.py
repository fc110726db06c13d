"""Times what a visitor does on the built site."""

import contextlib

from support.browsers import launch_chromium
from support.visitor import Visitor

VIEWPORT = {"width": 1440, "height": 1200}

# From a gesture to the end of the frame that paints a new curve, and of the one that ends all work.
TIMED = """async (target, key) => {
  const root = document.documentElement, start = performance.now();
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))
    .then(() => performance.now() - start);
  const plot = Bokeh.index.roots.find((view) => view.frame && view.el.checkVisibility());
  const curve = key && new Promise((done) =>
    plot.model.renderers[0].data_source.properties.data.change.connect(done)).then(frame);
  if (key) target.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
  else target.click();
  if (!("busy" in root.dataset)) throw new Error("the gesture did not reach Python");
  await new Promise((done) => new MutationObserver(() => "busy" in root.dataset || done())
    .observe(root, {attributes: true}));
  return {all: await frame(), curve: await curve};
}"""


def moves(visitor, label, count):
    slider = visitor.slider(label)
    return [slider.evaluate(TIMED, ("ArrowRight", "ArrowLeft")[n // 10 % 2]) for n in range(count)]


@contextlib.contextmanager
def new_visitor(playwright, url):
    with launch_chromium(playwright) as browser:
        visitor = Visitor(browser.new_context(viewport=VIEWPORT, service_workers="block"), url)
        yield visitor.visit()
        assert not visitor.faults, visitor.faults
