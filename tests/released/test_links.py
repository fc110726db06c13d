"""Each release's links open whole, and download every column, key and value that they did."""

import json

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.ui.controller import Controller
from oracles.exported import read_export
from released.cases import HERE, RELEASES, cases
from released.outputs import downloads, open_link, run_command
from released.same_values import PULSE_ACCURACY, assert_file_kept, assert_kept, parsed

PULSE_LINKS = cases("PULSE_LINKS")
CORRECTED = ("v2", "pulse")
"""That release gave the endless tube's pulse for any wire."""

BENCHMARK_LINKS = json.loads((HERE / "v3/benchmark-links.json").read_text("utf-8"))


def settings_of(controller):
    """Give the `name=value` parts of the page's link, which must have opened with no complaint."""
    assert (controller.notices, controller.failure) == ([], "")
    return set(controller.state.query.split("&"))


def stored_and_new_files(release, name):
    """Open a link, and pair the path of each file that it gave with today's text of that file."""
    controller = open_link(release, name)
    assert settings_of(controller) == set(RELEASES[release].LINKS[name].split("&"))
    files, stored = downloads(controller), sorted((HERE / release / "links" / name).iterdir())
    assert stored
    return [(path, files[path.name]) for path in stored]


def without_added_row(path, text):
    """Drop the one row that a file of the current may have gained, at the page's own position."""
    old, new = (read_export(each)[1]["kz"] for each in (path.read_text("utf-8"), text))
    is_added = ~np.isclose(new[:, None], old, rtol=1e-10, atol=0).any(axis=1)
    lines = text.splitlines()
    if is_added.any():
        del lines[is_added.argmax() - len(new)]
    return "\n".join(lines)


def assert_command_gives_rows(line, text):
    """Check a pulse's file against the command, at the file's own places and times."""
    columns = read_export(text)[1]
    place, flag, unit = ("z_m", "--z", "m") if "z_m" in columns else ("theta_deg", "--theta", "deg")
    places, row = np.unique(columns[place], return_inverse=True)
    times, column = np.unique(columns["t_s"], return_inverse=True)
    line += f" {flag} {','.join(f'{x}{unit}' for x in places)}"
    line += f" --t {','.join(f'{t}s' for t in times)}"
    computed = read_export(run_command(line, "pulse.csv"))[1]
    for name, values in columns.items():
        grid = computed[name].reshape(len(places), len(times))
        allowed = PULSE_ACCURACY * np.abs(grid).max()
        assert values == pytest.approx(grid[row, column], abs=allowed), name


@pytest.mark.parametrize(
    ("release", "name"), [x for x in cases("LINKS") if x not in (*PULSE_LINKS, CORRECTED)]
)
def test_a_link_opens_whole_and_downloads_what_it_did(release, name):
    for path, text in stored_and_new_files(release, name):
        is_along_the_wire = path.name == "current.csv"
        assert_file_kept(path, without_added_row(path, text) if is_along_the_wire else text)


@pytest.mark.parametrize(("release", "name"), PULSE_LINKS)
def test_a_pulse_link_downloads_the_same_response_at_whatever_times(release, name):
    for path, text in stored_and_new_files(release, name):
        stored = path.read_text("utf-8")
        old, new = parsed(path.name, stored), parsed(path.name, text)
        for part in ("inputs", "order"):
            assert_kept(old[part], new[part], f"{path.name}: {part}")
        for rows in (stored, text):
            assert_command_gives_rows(RELEASES[release].PULSE_LINKS[name], rows)


def test_a_pulse_link_of_0_2_keeps_its_columns_and_gives_its_wires_own_response():
    [(path, text)] = stored_and_new_files(*CORRECTED)
    before, (inputs, now) = read_export(path.read_text("utf-8"))[1], read_export(text)
    assert list(now)[: len(before)] == list(before)
    # The link's load of 50 − j30 Ω is taken as the capacitor that has that reactance at 300 MHz.
    load = ia.Load(0.2, lambda frequency: 50 - 30j * 300e6 / frequency, 0.01)
    wire = ia.Wire(0.001, 1.0, gap=0.01, feed=-0.17, loads=[load])
    own = wire.pulse_response(now["z_m"], now["t_s"], ia.Gaussian(float(inputs["width_s"])))
    assert now["current_A"] == pytest.approx(own, abs=PULSE_ACCURACY * np.abs(own).max())


@pytest.mark.parametrize("name", BENCHMARK_LINKS)
def test_a_benchmarks_link_opens_the_settings_that_it_did(name):
    controller = Controller(stepwise=True)
    controller.open(f"benchmark={name}")
    assert settings_of(controller) >= set(BENCHMARK_LINKS[name].split("&"))
