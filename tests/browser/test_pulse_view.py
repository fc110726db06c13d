"""A pulse on a wire in the browser: its film, its slider, its files and a waveform."""

from urllib.parse import urlsplit

import numpy as np
import pytest

from infinite_antenna.settings.display import MOMENT
from support.page import opened

DIPOLE = "?view=pulse&length=1m&radius=5mm&gap=2cm&tmax=5ns"

COUNT_MESSAGES = """() => {
  window.messages = 0;
  const count = (changes) => (window.messages += changes.length);
  new MutationObserver(count).observe(document.documentElement, { attributeFilter: ["data-busy"] });
}"""


def drawn(visitor):
    return np.array(visitor.plot("film")["curves"][0]["y"])


def test_play_needs_no_python_and_pause_makes_a_link_to_that_moment(visitor):
    before = drawn(visitor.go(DIPOLE))
    visitor.page.evaluate(COUNT_MESSAGES)
    clock = visitor.view.locator(".scrubber span")
    first = clock.inner_text()
    visitor.click("Play").view.locator(".scrubber span", has_not_text=first).wait_for()
    assert not np.array_equal(drawn(visitor), before)
    assert visitor.page.evaluate("messages") == 0
    native = opened(urlsplit(visitor.click("Pause").address).query)
    assert native.state.text(MOMENT) == clock.inner_text()
    assert drawn(visitor) == pytest.approx(native.outputs["film"].curves[0].y, abs=1e-4)

    slider = visitor.view.get_by_role("slider", name="Move through time")
    slider.press("End")
    assert "moment=5.00+ns" in visitor.settle().address
    assert drawn(visitor) == pytest.approx(native.outputs["film"].film.frames[-1], abs=1e-4)
    for name in ("film", "echoes"):
        assert b"<svg" in visitor.download("Save SVG", within=visitor.figure(name))


def test_a_dropped_waveform_drives_the_wire(visitor, tmp_path):
    (path := tmp_path / "ramp.csv").write_text("time (ns), voltage (kV)\n0, 0\n2, 3\n")
    visitor.go(f"{DIPOLE}&bandwidth=1GHz").choose("Shape", "From a file").drop(path)
    assert max(visitor.plot("pulse-drive")["curves"][0]["y"]) == pytest.approx(3)
    assert b"waveform = ramp.csv" in visitor.download("Download CSV")
