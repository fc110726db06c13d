"""Refused and doubtful values, enlarged plots and a sweep's table, as a visitor meets them."""

import pytest

DIPOLE = "?view=feed&frequency=14.2MHz&length=10m&radius=1mm&gap=2cm&points=12"


def test_a_refused_value_fades_the_results_until_it_is_undone(visitor):
    visitor.go(DIPOLE).type("Frequency", "fast")
    downloads = visitor.view.locator(".actions")
    assert "out of date" in visitor.view.locator(".staleness").inner_text()
    assert downloads.evaluate("(e) => e.inert && getComputedStyle(e).opacity < 0.5")
    visitor.click("Undo")
    assert visitor.field("Frequency").input_value() == "14.2MHz"
    assert b"frequency_Hz" in visitor.download("Download CSV")


def test_a_button_gives_a_bare_number_its_unit(visitor):
    visitor.go(DIPOLE).type("Frequency", "7.15").click("7.15 MHz")
    assert visitor.summary.startswith("At 7.15 MHz")
    assert not visitor.view.locator(".doubt").count()


def test_a_sweep_is_shown_as_a_table_and_copied(visitor):
    visitor.go(DIPOLE).unfold("The sweep as a table").click("Copy the table")
    assert visitor.view.locator(".numbers tbody tr").count() == 12
    header, *rows = visitor.page.evaluate("navigator.clipboard.readText()").splitlines()
    assert header.startswith("Frequency (MHz)\tR (Ω)\tX (Ω)")
    assert len(rows) == 12


def test_an_enlarged_plot_names_the_antenna_and_the_frequency(visitor):
    figure = visitor.go(DIPOLE).figure("smith")
    figure.get_by_role("button", name="Enlarge").click()
    subject = figure.locator(".subject")
    subject.wait_for()
    assert "14.2 MHz" in subject.inner_text()
    assert "10 m long" in subject.inner_text()
    figure.get_by_role("button", name="Enlarge").click()
    subject.wait_for(state="hidden")


def test_new_axes_new_curves_and_empty_curves_draw_no_warning_from_bokeh(visitor):
    visitor.go("?scale=log&surface=inner").go("?length=0.5m&incidence=0deg")
    assert visitor.plot("current-2")["y_range"] == [0, 1]
    low, high = visitor.go("?length=0.5m").plot("current-2")["x_range"]
    assert low < -0.25 < 0.25 < high
    assert visitor.faults == []


@pytest.mark.parametrize("view", ["current", "field", "pulse"])
def test_a_refused_value_stops_an_animation(visitor, view):
    visitor.go(f"?view={view}&length=0.5m&radius=1mm&gap=1cm&width=2ns&tmax=2ns")
    play = visitor.view.locator("button.play:visible").first
    play.click()
    assert play.text_content() == "Pause"
    visitor.field("Length").fill("long")
    visitor.field("Length").press("Enter")
    visitor.view.get_by_role("button", name="Undo").wait_for()
    assert visitor.settle().view.locator("button.play", has_text="Pause").count() == 0
