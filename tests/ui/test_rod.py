"""A solid rod on the page: it is shown as one, and nothing that is said of it is a tube's."""

import re

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.ui.content.plots import Plot
from support.page import curves, drawing, opened, words


def all_words(page):
    texts = [page.view.describe(page.state)]
    for name, output in page.outputs.items():
        if isinstance(output, Plot):
            texts += [output.title, output.note, *(curve.label for curve in output.curves)]
        else:
            texts.append(words(page, name))
    return " ".join(texts)


def test_the_menu_makes_a_rod_and_a_tube_again():
    page = opened("length=0.5m&radius=1mm")
    assert "hollow tube" in drawing(page)
    page.edit("solid", "on")
    assert page.state.wire == ia.Wire(1e-3, 0.5, solid=True)
    assert "solid rod" in drawing(page)
    assert "bore" not in drawing(page)
    page.edit("solid", "off")
    assert page.state.query == "view=current&radius=1mm&length=0.5m"


@pytest.mark.parametrize(
    "link",
    [
        "view=current&length=1wl&ka=3&kg=0.1",
        "view=current&length=1wl&surface=inner",
        "view=current&ka=3&surface=inner&kzmax=1e4",
        "view=current&ka=0.01&conductivity=copper",
        "view=feed&points=3&ka=3&kg=0.1",
        "view=feed&points=3&length=0.5wl&ground=on",
        "view=field&length=0.5wl&ka=0.5&kg=0.1",
    ],
)
def test_nothing_is_said_of_a_tube(link):
    page = opened(f"{link}&solid=on")
    assert (page.notices, page.failure) == ([], "")
    assert "solid rod" in all_words(page)
    assert not re.findall("tube|guide|cut-off|inside|Kunz", all_words(page))


def test_an_endless_rod_is_set_beside_the_tube():
    page = opened("solid=on&surface=outer")
    drawn = curves(page, "current-1")
    assert drawn["Exact"].y == pytest.approx(drawn["Kunz's hollow tube"].y, rel=1e-9)
    assert "loss-error" not in page.outputs


def test_the_map_fills_a_rod_and_leaves_a_tube_hollow():
    link = "view=field&length=0.5wl&ka=0.5&kg=0.1"
    rod = curves(opened(f"{link}&solid=on"), "field-map")["Solid rod"].x
    wall = curves(opened(link), "field-map")["Wall of the hollow tube"].x
    assert np.min(rod) == -np.max(rod) == -np.max(wall)
    assert np.min(wall) > 0.8 * np.max(wall)
