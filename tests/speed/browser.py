"""Start-up, download and redraw of the built site, each against a baseline in the same run."""

import gzip
import statistics
import tarfile
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from infinite_antenna.bundle.build import build_site
from infinite_antenna.bundle.fetch import fetch
from infinite_antenna.bundle.pins import RUNTIME
from speed import browser_wires
from speed.gestures import TIMED, VIEWPORT, moves, new_visitor
from support.browsers import launch_chromium
from support.hosting import SUB_PATH, Host

RUNS = 7
MOVES = 60
LATER_VIEWS = ("Series", "Paper", "Impedance", "Pulse", "Compare")

BARE_PAGE = """<script>
new Worker("worker.js", {type: "module"}).onmessage = () => performance.mark("ready");
</script>"""
BARE_WORKER = """import {loadPyodide} from "./pyodide.mjs";
postMessage((await loadPyodide()).runPython("1 + 1"));"""

MARK = "(name) => performance.getEntriesByName(name)[0]?.startTime"

# The baseline: the slider's callback sends arrays that are already made, and does nothing else.
READY_MADE = """
import itertools
board = session.boards["current"]
sources = [r.data_source for chart in board._charts.values() for r in chart.renderers]
made = itertools.cycle(
    [[{**s.data, "y": s.data["y"] * scale} for s in sources] for scale in (1.01, 1.02)]
)
def ready_made(name, text):
    for source, data in zip(sources, next(made)):
        source.data = data
real = session.controller.edit, board._controls
"""
USE_READY_MADE = "session.controller.edit, board._controls = ready_made, {}"
USE_REAL = "session.controller.edit, board._controls = real"


def write_bare_site(folder):
    with tarfile.open(fetch(RUNTIME["pyodide"])) as archive:
        for member in archive:
            (folder / Path(member.name).name).write_bytes(archive.extractfile(member).read())
    (folder / "index.html").write_text(BARE_PAGE)
    (folder / "worker.js").write_text(BARE_WORKER)


def cold_start(playwright, url):
    """Milliseconds to `ready` and to the first curve, in a new browser."""
    with launch_chromium(playwright) as browser:
        page = browser.new_context(viewport=VIEWPORT, service_workers="block").new_page()
        page.wait_for_timeout(1500)  # The browser is still starting itself.
        page.goto(url)
        ready = page.wait_for_function(MARK, arg="ready", polling=200, timeout=120_000)
        return ready.json_value(), page.evaluate(MARK, "first-curve")


def download_size(host):
    names = {path.removeprefix(SUB_PATH) or "index.html" for path in host.requests}
    contents = [(host.folder / name).read_bytes() for name in names]
    return sum(min(len(content), len(gzip.compress(content))) for content in contents)


def openings(playwright, url):
    """Milliseconds until each of `LATER_VIEWS` is drawn in full, the first time that it opens."""
    with new_visitor(playwright, url) as visitor:
        times = []
        for title in LATER_VIEWS:
            visitor.page.wait_for_timeout(1500)
            times.append(visitor.page.locator("nav a", has_text=title).evaluate(TIMED)["all"])
        return times


def redraws(playwright, url):
    """Milliseconds for a slider's plots, for its words too, for its baseline, and for a sweep."""
    with new_visitor(playwright, url) as visitor:
        visitor.python(READY_MADE)
        real, ready_made = [], []
        for _ in range(3):
            visitor.python(USE_READY_MADE)
            ready_made += moves(visitor, "ka", MOVES // 3)
            visitor.python(USE_REAL)
            real += moves(visitor, "ka", MOVES // 3)
        sweep = moves(visitor.go("?view=feed&gap=2mm"), "ka", MOVES)
        parts = (real, "curve"), (real, "all"), (ready_made, "curve"), (sweep, "all")
        return [statistics.median(move[part] for move in timed) for timed, part in parts]


def measure(site):
    with tempfile.TemporaryDirectory() as bare, sync_playwright() as playwright:
        write_bare_site(Path(bare))
        with Host(bare) as bare_host, Host(site) as host:
            runs = [
                (cold_start(playwright, bare_host.url)[0], *cold_start(playwright, host.url))
                for _ in range(RUNS)
            ]
            size = download_size(host) / 1e6
            slider, words, baseline, sweep = redraws(playwright, host.url)
            opened = zip(*(openings(playwright, host.url) for _ in range(RUNS)), strict=True)
            wires = browser_wires.rows(playwright, host.url)
    opening = dict(zip(LATER_VIEWS, map(statistics.median, opened), strict=True))
    bare_start, start, curve = map(statistics.median, zip(*runs, strict=True))
    against_bare = f"against {bare_start:.0f} ms for bare Pyodide"
    against_arrays = f"{slider:.0f} ms against {baseline:.0f} ms; {words:.0f} ms with the words"
    rows = [
        ("Cold start", start / bare_start, 1.2, "x", f"{start:.0f} ms {against_bare}"),
        ("First curve", curve / bare_start, 0.5, "x", f"{curve:.0f} ms {against_bare}"),
        ("Download, gzipped", size, 10, " MB", ""),
        ("Slider to paint", slider / baseline, 1.5, "x", against_arrays),
        ("Sweep of 200", sweep / 1000, 0.3, " s", ""),
        *((f"Opening {title}", ms / 1000, 1, " s", "") for title, ms in opening.items()),
        *wires,
    ]
    for work, value, target, unit, detail in rows:
        verdict = "met" if value <= target else "MISSED"
        print(f"{work:28}{value:6.2f}{unit:3}  at most {target:>4}{unit:3}  {verdict:6}  {detail}")
    return all(value <= target for _, value, target, _, _ in rows)


def run():
    with tempfile.TemporaryDirectory() as scratch:
        return measure(build_site(Path(scratch, "site")))
