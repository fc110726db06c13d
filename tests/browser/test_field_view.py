"""The `field` view in the browser: its lines, its motion, its proportions and its files."""

import math
import re
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest

import infinite_antenna as ia

DIPOLE = "?view=field&frequency=299792458&radius=1mm&gap=1cm&length=0.5m"

MAP = "Bokeh.index.roots.find((view) => view.model.name === 'field-map')"
# For each sign, the lines on one side of the axis, each as a list of [x, z].
LINES = f"""() => {MAP}.model.renderers.slice(1, 3).map(({{ data_source: {{ data }} }}) => {{
  const lines = [[]];
  data.xs[0].forEach((x, n) => isNaN(x) ? lines.push([]) : lines.at(-1).push([x, data.ys[0][n]]));
  return lines;
}})"""
METRES_PER_PIXEL = f"""() => {{
  const {{ x_range: x, y_range: y, bbox }} = {MAP}.frame;
  return [(x.end - x.start) / bbox.width, (y.end - y.start) / bbox.height, x.end];
}}"""
COUNT_REDRAWS = f"""() => {{
  const redraws = (window.redraws = []);
  {MAP}.model.renderers[1].data_source.properties.data.change.connect(() => redraws.push(1));
}}"""
CIRCLES = """async () => {
  const { contours } = await import("page/contours.js");
  const x = Array.from({ length: 81 }, (_, n) => (n - 40) / 10);
  const hole = (a, b) => a > 1 && b === 0 && a < 2;
  const values = x.flatMap((a) => x.map((b) => (hole(a, b) ? NaN : Math.hypot(a, b))));
  return contours(x, x, values, 3);
}"""


def instant_in(address):
    return float(parse_qs(urlsplit(address).query).get("instant", [0])[0])


def test_a_new_user_finds_the_field_near_a_dipole(visitor):
    visitor.tab("Field").click("Show a half-wave dipole").type("Frequency", "14.2 MHz")
    visitor.type("Distance from axis", "2 m").type("Input power", "100 W")
    radius, gap = (visitor.python(f"session.controller.state.wire.{n}") for n in ("radius", "gap"))
    wire = ia.Wire(radius, math.pi / ia.wavenumber(14.2e6), gap=gap)
    e_rho, e_z, _ = wire.near_field(14.2e6, 2, 0)
    rms = math.sqrt(100 / wire.admittance(14.2e6).real) * math.hypot(abs(e_rho), abs(e_z))
    assert f"{rms:.4g} V/m rms" in visitor.summary
    assert not visitor.field("Peak voltage").is_visible()


def test_contours_are_closed_unless_a_value_is_missing(visitor):
    found = {line["level"]: line for line in visitor.page.evaluate(CIRCLES)}
    assert sorted(found) == [0.5, 1.5, 2.5]
    for level, line in found.items():
        points = np.array(line["xs"]) + 1j * np.array(line["ys"])
        assert np.abs(points) == pytest.approx(level, abs=3e-3)
        assert (points[0] == points[-1]) == (level != 1.5)
        assert np.abs(np.diff(points)).sum() == pytest.approx(2 * math.pi * level, rel=0.03)


def test_the_drawn_lines_are_level_curves_of_the_flux_at_the_instant(visitor):
    positive, negative = visitor.go(f"{DIPOLE}&instant=70").page.evaluate(LINES)
    wire, spans = ia.Wire(1e-3, 0.5, gap=0.01), []
    for sign, lines in ((1, positive), (-1, negative)):
        for line in sorted(lines, key=len)[-4:]:
            rho, z = np.transpose(line[:: len(line) // 4])
            h_phi = wire.near_field(299792458, rho, z).h_phi
            flux = sign * (1j * rho * h_phi * np.exp(1j * math.radians(70))).real
            assert flux.min() > 0
            spans.append((np.ptp(flux), flux.max()))
    assert max(spread for spread, _ in spans) < 0.02 * max(top for _, top in spans)


@pytest.mark.parametrize("width", [375, 1000, 2200])
def test_the_map_has_true_proportions_and_fills_its_plot(visitor, width):
    visitor.page.set_viewport_size({"width": width, "height": 700})
    across, up, right = visitor.go(DIPOLE).settle().page.evaluate(METRES_PER_PIXEL)
    assert across == pytest.approx(up, rel=5e-3)
    assert right <= visitor.plot("field-map")["y_range"][1] * 2.1


def test_play_moves_the_lines_and_pause_keeps_the_instant_in_the_link(visitor):
    page = visitor.go(DIPOLE).page
    before = page.evaluate(LINES)
    page.evaluate(COUNT_REDRAWS)
    visitor.click("Play")
    page.wait_for_function("redraws.length > 5")
    paused = visitor.click("Pause").page.evaluate(LINES)
    address = visitor.address
    assert (paused != before) == (instant_in(address) % 360 != 0)
    assert visitor.go(DIPOLE).page.evaluate(LINES) == before
    assert visitor.go(f"?{urlsplit(address).query}").page.evaluate(LINES) == paused


def test_leaving_the_view_stops_the_lines(visitor):
    visitor.go(DIPOLE).click("Play").tab("Series").tab("Field")
    assert visitor.view.get_by_role("button", name="Play").is_visible()
    assert instant_in(visitor.address) == 0


def test_reduced_motion_plays_one_cycle_in_stills(visitor):
    page = visitor.go(DIPOLE).page
    before = page.evaluate(LINES)
    page.evaluate(COUNT_REDRAWS)
    page.emulate_media(reduced_motion="reduce")
    try:
        visitor.click("Play").view.get_by_role("button", name="Play").wait_for()
    finally:
        page.emulate_media(reduced_motion="no-preference")
    assert 2 <= page.evaluate("redraws.length") <= 9
    assert page.evaluate(LINES) == before


def test_a_saved_map_has_its_lines_and_bar_and_is_dark_on_white_in_either_theme(visitor):
    theme = visitor.go(DIPOLE).page.get_by_role("button", name="Switch between light and dark")
    first = visitor.download("Save SVG", visitor.figure("field-map")).decode()
    theme.click()
    second = visitor.download("Save SVG", visitor.figure("field-map")).decode()
    theme.click()
    for svg in (first, second):
        assert "Electric field, rms" in svg
        assert max(map(len, re.findall(r' d="([^"]+)"', svg))) > 10_000
    colours = [set(re.findall(r'(?:fill|stroke)="([^"]+)"', svg)) for svg in (first, second)]
    assert colours[0] == colours[1]
