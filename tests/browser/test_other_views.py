"""The series, paper, feed and pulse views."""

import numpy as np
import pytest
import skrf

import infinite_antenna as ia
from infinite_antenna.paper.claims import claims
from infinite_antenna.ui.views import VIEWS
from oracles.exported import read_export
from oracles.tables import table


def test_a_view_is_computed_only_when_it_is_opened(host, newcomer):
    visitor = newcomer(host.url).visit("?view=pulse")
    assert visitor.python("' '.join(session.boards)") == "pulse"
    is_imported = "'infinite_antenna.ui.views.paper' in __import__('sys').modules"
    assert not visitor.python(is_imported)
    assert visitor.tab("Paper").python(is_imported)


def test_the_series_improves_and_then_diverges(visitor):
    visitor.tab("Series").click("See it diverge at kz = 0.09")
    curve, best, _ = visitor.plot("error-by-terms")["curves"]
    sums = np.array([ia.asymptotic_current(0.08, 0.09, a_terms=n) for n in range(1, 41)])
    errors = 100 * abs(sums / ia.current(0.08, 0.09) - 1)
    assert curve["y"] == pytest.approx(errors, rel=1e-9)
    assert best["x"] == [errors.argmin() + 1]
    assert errors[0] / 30 > errors.min() < errors[-1] / 50


def test_the_map_and_the_ladder_follow_their_controls(visitor):
    visitor.go("?view=series&b_terms=3&map_measure=complex")
    maps = [visitor.plot("error-map")["curves"][1]]
    visitor.view.get_by_role("checkbox", name="Add the thickness term to B").check()
    maps.append(visitor.settle().plot("error-map")["curves"][1])
    maps.append(visitor.choose("Error on the map", "Magnitude").plot("error-map")["curves"][1])
    assert maps[0] != maps[1] != maps[2]
    kz, ka = maps[2]["x"][50], maps[2]["y"][50]
    series = ia.asymptotic_current(ka, kz, b_terms=3, thickness=True)
    assert abs(abs(series / ia.current(ka, kz)) - 1) == pytest.approx(0.01, rel=0.05)
    assert len(visitor.plot("ladder")["curves"]) == 4


def test_the_coefficients_reach_order_40(visitor):
    visitor.tab("Series").type("Table order", "40")
    assert visitor.view.locator("tbody tr").count() == 41
    _, columns = read_export(visitor.download("Download CSV").decode())
    for name in "CABD":
        assert columns[name] == pytest.approx([r[name] for r in table("coefficients")], rel=1e-12)


def test_the_paper_is_all_there_and_its_curves_open(visitor):
    visitor.tab("Paper")
    text = visitor.view.inner_text()
    assert all(f"Figure {n}." in text for n in range(1, 11))
    assert all(part in text for part in ("Table 1", "Table 2", "Duncan", "8.3746"))
    verdicts = visitor.view.locator("[data-part=claims] .verdict").all_inner_texts()
    assert verdicts == [claim.verdict for claim in claims()]
    curve = visitor.plot("figure-4")["curves"][0]
    assert curve["y"] == pytest.approx(1e3 * abs(ia.current(0.6, curve["x"])), rel=1e-12)

    visitor.figure("figure-10").get_by_role("link", name="One term").click()
    assert visitor.settle().field("ka").input_value() == "0.6"
    assert visitor.plot("current-1")["y_label"] == "Re I (mA)"
    assert "one A term" in visitor.summary


def test_a_touchstone_file_holds_the_admittance(visitor, tmp_path):
    assert b"! gap_m = 0.01" in visitor.tab("Impedance").download("Download Touchstone")
    visitor.type("Radius", "10 mm").type("Gap", "1 mm").type("From", "50 MHz").type("To", "3 GHz")
    visitor.type("Reference impedance", "75")
    (tmp_path / "feed.s1p").write_bytes(visitor.download("Download Touchstone"))
    network = skrf.Network(str(tmp_path / "feed.s1p"))
    k = ia.wavenumber(np.linspace(50e6, 3e9, 200))
    expected = ia.admittance(k * 0.01, k * 0.001)
    assert network.z0[0, 0] == 75
    assert network.y.ravel() == pytest.approx(expected, rel=1e-12, abs=0)
    reactance = visitor.choose("Show", "Impedance, R + jX").plot("sweep")["curves"][1]["y"]
    assert reactance == pytest.approx((1 / expected).imag, rel=1e-12)


@pytest.mark.parametrize(
    ("preset", "pulse"),
    [
        ("Step", ia.Step()),
        ("Short Gaussian", ia.Gaussian(1e-9)),
        ("Lightning", ia.DoubleExponential(405e-9, 68.2e-6)),
    ],
)
def test_each_pulse_gives_the_native_current(visitor, preset, pulse):
    visitor.tab("Pulse").type("Radius", "5 mm").click(preset)
    _, columns = read_export(visitor.download("Download CSV").decode())
    expected = ia.pulse_response(0.005, columns["z_m"], columns["t_s"], pulse)
    assert columns["current_A"] == pytest.approx(expected, abs=1e-11 * expected.max())
    assert len(visitor.plot("pulse-current")["curves"]) == 1 + 3  # The first carries the tooltip.


@pytest.mark.parametrize("name", VIEWS)
def test_every_export_works_on_the_cut_bundle(visitor, name):
    wire = "&length=1m&tmax=3ns" if name == "pulse" else ""  # The tube has only one of its files.
    visitor.go("?view=compare").click("Try an example").go(f"?view={name}&gap=2mm{wire}")
    for label in VIEWS[name].downloads:
        assert len(visitor.download(label).splitlines()) > 10
    shown = [plot for plot in VIEWS[name].plots if visitor.figure(plot).is_visible()]
    assert shown
    for plot in shown[-4:]:
        assert visitor.download("Save SVG", visitor.figure(plot)).count(b"<path") > 3
