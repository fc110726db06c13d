"""Real wires and their fields in the browser: sliders, sweeps, a comparison, and the moving map."""

import shutil
import statistics
import subprocess
import tempfile
from pathlib import Path

from fdtd import OPENEMS
from speed.gestures import TIMED, moves, new_visitor

RUNS = 3
MOVES = 40
DIPOLE = "length=0.5wl&radius=0.001wl&gap=0.01wl"
HEMP = "length=1m&radius=1mm&gap=1cm&load=50@gap&pulse=hemp&incidence=90deg&tmax=30ns"

SWEEP_DECK = """CE
GW 1 21 0 0 -0.25 0 0 0.25 0.001
GE 0
EX 0 1 11 0 1 0
FR 0 21 0 0 200 10
XQ
EN
"""

# Milliseconds from `gesture` to the frame that paints a map or a verdict, and to the last.
WATCH = """(gesture) => {
  const root = document.documentElement;
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const map = () => Bokeh.index.roots.find((view) => view.model.name === "field-map");
  const lead = () => document.querySelector("#view-compare .summary .lead");
  window.watched = new Promise((done) => addEventListener(gesture, done, {capture: true}))
    .then(async () => {
      const start = performance.now();
      let started = false, firstMap, verdict;
      while (!started || "busy" in root.dataset) {
        await frame();
        started ||= "busy" in root.dataset;
        if (map()?.has_finished()) firstMap ??= performance.now() - start;
        if (lead()?.textContent.includes("good to")) verdict ??= performance.now() - start;
      }
      await frame();
      return {firstMap, verdict, all: performance.now() - start};
    });
}"""

# The frames of the page in which the lines are new, in three seconds.
FRAMES = """async () => {
  const map = Bokeh.index.roots.find((view) => view.model.name === "field-map");
  const lines = map.model.renderers[1].data_source, seen = new Set();
  map.repainted.connect(() => seen.add(lines.data));
  await new Promise((done) => setTimeout(done, 3000));
  return seen.size;
}"""


def printout_of_a_sweep():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "sweep.nec").write_text(SWEEP_DECK)
        subprocess.run(["nec2c", "-isweep.nec", "-osweep.out"], cwd=folder, check=True)
        return Path(folder, "sweep.out").read_bytes()


def first_map(playwright, url, query):
    """Milliseconds to the first map and to the finished one, and for each frame of Play."""
    with new_visitor(playwright, url) as visitor:
        visitor.go(query).page.wait_for_timeout(1500)
        visitor.page.evaluate(WATCH, "click")
        times = visitor.tab("Field").page.evaluate("watched")
        frames = visitor.click("Play").page.evaluate(FRAMES)
        return times["firstMap"], times["all"], 3000 / frames


def first_pulse(playwright, url, query):
    """The same for a pulse on a wire, from a click on its tab."""
    with new_visitor(playwright, url) as visitor:
        visitor.go(query).page.wait_for_timeout(1500)
        visitor.page.evaluate(WATCH.replace("field-map", "film"), "click")
        times = visitor.tab("Pulse").page.evaluate("watched")
        frames = visitor.click("Play").page.evaluate(FRAMES.replace("field-map", "film"))
        return times["firstMap"], times["all"], 3000 / frames


def sliders(visitor):
    """Milliseconds for a step of ka on the endless tube, of a dipole's length, and of a rod's."""
    steps = {"ka": [], "Length": [], "rod": []}
    for _ in range(2):
        steps["ka"] += moves(visitor.go(""), "ka", MOVES // 2)
        steps["Length"] += moves(visitor.go(f"?{DIPOLE}"), "Length", MOVES // 2)
        steps["rod"] += moves(visitor.go(f"?{DIPOLE}&solid=on"), "Length", MOVES // 2)
    return [statistics.median(move["curve"] for move in timed) for timed in steps.values()]


def sweep(visitor, material):
    """Milliseconds for 200 frequencies. Each move gives a new length, so that nothing is cached."""
    visitor.go(f"?view=feed&{DIPOLE}&points=200&conductivity={material}")
    slider = visitor.slider("Length")
    return statistics.median(slider.evaluate(TIMED, "ArrowLeft")["all"] for _ in range(5))


def comparison(playwright, url, printout):
    with new_visitor(playwright, url) as visitor:
        visitor.tab("Compare").page.evaluate(WATCH, "change")
        assert "21 frequencies" in visitor.upload("sweep.out", printout).summary
        return visitor.page.evaluate("watched")["all"]


def port_records(playwright, url):
    """Milliseconds from the drop of an openEMS pair to its verdict, and to the fit."""
    with new_visitor(playwright, url) as visitor:
        visitor.go("?view=compare&length=205mm&cell=5mm").page.evaluate(WATCH, "drop")
        assert "behaves as" in visitor.drop(*OPENEMS).summary
        times = visitor.page.evaluate("watched")
        return times["verdict"], times["all"]


def rows(playwright, url):
    """Each is the work, its figure, the most that this may be, the unit and a remark."""
    with new_visitor(playwright, url) as visitor:
        ka, length, rod = sliders(visitor)
        perfect, copper = sweep(visitor, "perfect"), sweep(visitor, "copper")
    found = [
        ("Length slider", length / ka, 2, "x", f"{length:.0f} ms against {ka:.0f} ms for ka"),
        ("The same on a rod", rod / length, 1.5, "x", f"{rod:.0f} ms against {length:.0f} ms"),
        ("Dipole, sweep of 200", perfect / 1000, 1, " s", ""),
        ("The same in copper", copper / 1000, 3, " s", ""),
    ]
    if shutil.which("nec2c"):
        printout = printout_of_a_sweep()
        ms = statistics.median(comparison(playwright, url, printout) for _ in range(RUNS))
        found.append(("Comparing 21 frequencies", ms / 1000, 1.5, " s", ""))
    else:
        print("Comparing 21 frequencies is not measured, since nec2c is not on PATH.")
    runs = [port_records(playwright, url) for _ in range(RUNS)]
    verdict, fit = map(statistics.median, zip(*runs, strict=True))
    found += [
        ("openEMS pair, to the verdict", verdict / 1000, 1.5, " s", ""),
        ("The same with the fit", fit / 1000, 5, " s", ""),
    ]
    for name, query in (("endless", ""), ("dipole", f"?{DIPOLE}")):
        runs = [first_map(playwright, url, query) for _ in range(RUNS)]
        first, fine, frame = map(statistics.median, zip(*runs, strict=True))
        found += [
            (f"First map, {name}", first / 1000, 1.5, " s", f"{fine / 1000:.2f} s in full"),
            (f"Frame of Play, {name}", frame, 40, " ms", f"{1000 / frame:.0f} frames a second"),
        ]
    for name, query in (("dipole", f"?{DIPOLE}"), ("HEMP", f"?{HEMP}")):
        runs = [first_pulse(playwright, url, query) for _ in range(RUNS)]
        first, fine, frame = map(statistics.median, zip(*runs, strict=True))
        found += [
            (f"First pulse, {name}", first / 1000, 2, " s", f"{fine / 1000:.2f} s in full"),
            (f"Frame of a pulse, {name}", frame, 40, " ms", f"{1000 / frame:.0f} frames a second"),
        ]
    return found
