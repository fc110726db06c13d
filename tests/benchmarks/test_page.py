"""docs/benchmarks.md and its downloads are what the library gives. `publish.py` mends them."""

import re
from dataclasses import replace

import numpy as np
import pytest

import infinite_antenna as ia
from benchmarks import publish
from benchmarks.sections import SECTIONS
from infinite_antenna.benchmarks.cases import BENCHMARKS
from infinite_antenna.bundle.manual.book import Manual
from infinite_antenna.bundle.manual.chapters import Chapter
from infinite_antenna.bundle.sources import PROJECT, SHELL
from infinite_antenna.settings.sizes import FREQUENCY, KA
from infinite_antenna.ui.controller import Controller
from infinite_antenna.ui.state.links import follow
from infinite_antenna.ui.state.state import State
from infinite_antenna.ui.views import VIEWS

PAGE = publish.PAGE.read_text("utf-8")
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")


def test_the_page_has_the_librarys_values():
    assert publish.SECTION.findall(PAGE) == list(SECTIONS)
    assert publish.refreshed(PAGE).splitlines() == PAGE.splitlines()


def test_the_downloads_have_the_librarys_values():
    downloads = publish.downloads()
    assert {path.name for path in publish.FOLDER.iterdir()} == {*downloads, *publish.PICTURES}
    for name, text in downloads.items():
        assert f"(benchmarks/{name})" in PAGE
        stored, fresh = (
            re.sub(r"infinite-antenna [\w.]+", "", each)
            for each in ((publish.FOLDER / name).read_text("utf-8"), text)
        )
        assert NUMBER.split(stored) == NUMBER.split(fresh), name
        numbers = [np.array(NUMBER.findall(each), float) for each in (stored, fresh)]
        # The last digits differ between machines, and a pulse's current starts from rounding noise.
        np.testing.assert_allclose(*numbers, rtol=1e-9, atol=1e-12, err_msg=name)


def test_the_block_to_paste_runs_and_has_eight_digits():
    names = {}
    exec(re.search(r"```py\n(.*?)```", PAGE, re.DOTALL)[1], names)
    assert len(names["BENCHMARKS"]) == 8
    for name, (frequency, length, radius, gap, impedance) in names["BENCHMARKS"].items():
        wire = replace(BENCHMARKS[name].wire, length=length, radius=radius, gap=gap)
        assert wire.impedance(frequency) == pytest.approx(impedance, rel=5e-8)


@pytest.mark.parametrize("case", BENCHMARKS.values(), ids=BENCHMARKS)
def test_a_link_opens_its_case(case):
    assert f"(../{case.link})" in PAGE
    controller = Controller(stepwise=True)
    controller.open(case.link)
    assert (controller.notices, controller.failure) == ([], "")
    state = controller.state
    assert (state.view, state.wire, state.wave) == (case.view, case.wire, case.wave)
    if case.frequency:
        assert state[FREQUENCY] == case.frequency
    else:
        assert state.excitation == case.excitation


def test_the_rest_of_a_link_overrules_its_benchmark():
    state, notices = follow(State(), "?view=field&diameter=4mm&benchmark=Thin_Dipole", VIEWS)
    assert (state.view, state.wire, notices) == ("field", ia.Wire(0.002, 0.5, gap=0.02), [])


def test_a_link_to_no_benchmark_says_which_there_are():
    state, (notice,) = follow(State(), "?benchmark=thin&ka=0.3", VIEWS)
    assert state[KA] == 0.3
    assert "no benchmark 'thin'; they are endless-tube, thin-dipole" in str(notice)


def test_the_manuals_links_lead_to_the_calculator():
    class NoKatex:
        def typeset(self, formulas):
            return dict.fromkeys(formulas, "")

        def style(self, assets):
            return ""

    manual = Manual(PROJECT, NoKatex())
    assert b'<a href="../?benchmark=monopole">' in manual.hosted()["manual/benchmarks.html"]
    assert '<a href="?benchmark=monopole">' in manual.one_document()


def test_the_impedance_view_links_to_the_students_question():
    view = (SHELL / "views/feed.html").read_text("utf-8")
    anchor = re.search(r"benchmarks\.md#([\w-]+)", view)[1]
    headings = {each.anchor: each.text for each in Chapter("docs/benchmarks.md", PAGE).headings}
    assert "73 + j42.5" in headings[anchor]
