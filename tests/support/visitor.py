"""Drives the built site as a person would."""

import base64
import json
from pathlib import Path

PATIENCE_MS = 60_000
DESKTOP = {"width": 1440, "height": 900}

# Polling would have the browser draw every frame, on a core that Python needs.
_STATE_AT_REST = """() => new Promise((resolve) => {
  const root = document.documentElement, watcher = new MutationObserver(look);
  function look() {
    const { state, busy } = root.dataset;
    if (!state || (state !== "error" && busy !== undefined)) return;
    watcher.disconnect();
    resolve(state);
  }
  watcher.observe(root, { attributeFilter: ["data-state", "data-busy"] });
  look();
})"""

# A CSS selector would search the shadow tree of every widget, at each use.
_VIEW = "xpath=//section[starts-with(@id, 'view-')][not(@hidden)]"

# Playwright carries an array number by number, so long ones cross as text.
_PLOT = """([name]) => {
  const slot = document.querySelector(`.view:not([hidden]) [data-slot="${name}"]`);
  const plot = Bokeh.index.roots.find((view) => slot.contains(view.el)).model;
  const list = (values) => Array.from(values, (v) => (Number.isFinite(v) ? v : null));
  const sources = new Set(plot.renderers.map((renderer) => renderer.data_source));
  const lines = [...sources].map(({ data }) => data).filter((data) => data.x && !data.image);
  return JSON.stringify({
    curves: lines.map((data) => ({x: list(data.x), y: list(data.y)})),
    x_range: [plot.x_range.start, plot.x_range.end],
    y_range: [plot.y_range.start, plot.y_range.end],
    x_label: plot.below[0].axis_label,
    y_label: plot.left[0].axis_label,
  });
}"""

_DROP = """(files) => new Promise((resolve) => {
  const dataTransfer = new DataTransfer();
  for (const [name, text] of files) {
    const bytes = Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
    dataTransfer.items.add(new File([bytes], name));
  }
  const root = document.documentElement;
  new MutationObserver(resolve).observe(root, { attributeFilter: ["data-busy"] });
  root.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}).then(() => {})"""


def _is_a_fault(message):
    return message.type == "error" or (message.type == "warning" and "[bokeh" in message.text)


class Visitor:
    """One tab. `faults` collects errors, Bokeh's warnings and requests to other hosts."""

    def __init__(self, context, url):
        self.url, self.faults, self.has_dropped_files = url, [], False
        self.page = page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("console", lambda m: _is_a_fault(m) and self.faults.append(m.text))
        page.on("pageerror", lambda error: self.faults.append(f"{error}\n{error.stack}"))
        allowed = (url.removesuffix("/"), "data:", "blob:")
        context.on("request", lambda r: r.url.startswith(allowed) or self.faults.append(r.url))

    def visit(self, query="", expect="ready"):
        """Loads the page afresh."""
        self.page.goto(self.url + query)
        return self.wait_for_start(expect)

    def wait_for_start(self, expect="ready"):
        self.page.wait_for_selector("html[data-state=ready], html[data-state=error]")
        state = self.page.get_attribute("html", "data-state")
        assert state == expect, (self.page.inner_text("#failure-cause"), self.faults)
        return self.settle() if state == "ready" else self

    def go(self, query):
        """Moves to another address within the running page, as the Back button does."""
        self.page.evaluate(
            "(q) => { history.pushState(null, '', location.pathname + q);"
            " dispatchEvent(new PopStateEvent('popstate')); }",
            query,
        )
        return self.settle()

    def remove_files(self):
        """Removes any files from Compare, and then clears the settings that were typed for them."""
        if self.has_dropped_files:
            buttons = self.go("?view=compare").view.locator('button[data-set^="file=remove"]')
            while buttons.count():
                buttons.first.click()
                self.settle()
        self.has_dropped_files = False
        return self.go("")

    def settle(self):
        """Waits until Python has answered everything and the plots are painted."""
        state = self.page.wait_for_function(_STATE_AT_REST).json_value()
        assert state == "ready", (self.page.inner_text("#failure-cause"), self.faults)
        self.page.evaluate("new Promise((r) => requestAnimationFrame(() => setTimeout(r)))")
        return self

    @property
    def view(self):
        return self.page.locator(_VIEW)

    @property
    def summary(self):
        return self.view.locator(".summary").inner_text()

    @property
    def address(self):
        # The page writes its address on a timer, which this later one always follows.
        return self.page.evaluate("new Promise((r) => setTimeout(() => r(location.href), 150))")

    def slot(self, name):
        return self.view.locator(f'[data-slot="{name}"]')

    def field(self, label):
        return self.view.get_by_label(label, exact=True).and_(self.view.locator("input, select"))

    def slider(self, label):
        return self.view.get_by_role("slider", name=f"Slider for {label}", exact=True)

    def type(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")
        return self.settle()

    def choose(self, label, option):
        self.field(label).select_option(label=option)
        return self.settle()

    def click(self, name):
        self.has_dropped_files |= name == "Try an example"
        self.view.get_by_role("button", name=name, exact=True).click()
        return self.settle()

    def tab(self, title):
        self.page.locator("nav").get_by_role("link", name=title).click()
        return self.settle()

    def unfold(self, title=""):
        """Opens each folded part of the view that has `title` in its heading."""
        for heading in self.view.locator("summary", has_text=title).all():
            if heading.is_visible() and not heading.evaluate("(e) => e.parentElement.open"):
                heading.click()
        self.page.evaluate("new Promise((r) => setTimeout(r))")  # The toggle event follows a click.
        return self.settle()

    def code(self):
        """The texts that the view offers to copy: its Python, and then its command."""
        return self.unfold("The code").view.locator(".listing pre").all_text_contents()

    def upload(self, name, content):
        return self.upload_several({name: content})

    def upload_several(self, contents):
        files = [{"name": name, "mimeType": "", "buffer": data} for name, data in contents.items()]
        self.page.set_input_files("#upload", files)
        self.has_dropped_files = True
        self.page.wait_for_function("document.getElementById('upload').value === ''")
        return self.settle()

    def drop(self, *paths):
        """Drops files on the page, as from a file manager."""
        files = [[path.name, base64.b64encode(path.read_bytes()).decode()] for path in paths]
        self.page.evaluate(_DROP, files)
        self.has_dropped_files = True
        return self.settle()

    def download(self, name, within=None):
        """The bytes that a button saves."""
        with self.page.expect_download() as saving:
            (within or self.view).get_by_role("button", name=name, exact=True).click()
        content = Path(saving.value.path()).read_bytes()
        self.settle()
        return content

    def figure(self, name):
        return self.view.locator(f"figure[data-part={name}]")

    def plot(self, name):
        """What Bokeh holds for a plot: its curves, ranges and axis labels."""
        return json.loads(self.page.evaluate(_PLOT, [name]))

    def python(self, code):
        """The value of `code`, run in the page's own Python."""
        return self.page.workers[-1].evaluate("(code) => self.pyodide.runPython(code)", code)
