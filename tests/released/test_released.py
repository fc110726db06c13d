"""Today's calls, flags and links give every column, key and value that each release gave.

The files in `v1/` and `v2/` were written by those releases, and are never written again.
"""

import csv
import inspect
import json
import operator
import re
import shlex

import numpy as np
import pytest

import infinite_antenna as ia
from infinite_antenna.cli import main
from infinite_antenna.ui.controller import Controller
from infinite_antenna.ui.state.upload import read_uploads
from infinite_antenna.ui.views.pulse.real_parts import wire_of_real_parts
from oracles.exported import read_export
from released.cases import HERE, RELEASES, thinned

V1, V2 = HERE / "v1", HERE / "v2"
LIBRARIES = {
    release: json.loads((HERE / release / "library.json").read_text("utf-8"))
    for release in RELEASES
}

PROSE = ("version", "summary", "warning", "hint", "note")
"""These keys must stay, but a release may put their sentences in other words."""

ADVICE = re.compile(r"(hint|note)_\d+")
"""A release may also give fewer of these sentences."""


def cases(names_in):
    return [(release, name) for release in RELEASES for name in names_in(release)]


def parsed(name, text):
    """A stored or a new file as nested dictionaries and lists."""
    if name.endswith(".json"):
        return json.loads(text)
    mark = {"csv": "# ", "s1p": "! ", "nec": "CM "}[name[-3:]]
    comments = [line[len(mark) :] for line in text.splitlines() if line.startswith(mark)]
    body = [line for line in text.splitlines() if not line.startswith(mark)]
    if name.endswith(".nec"):
        return {"cards": [line.split() for line in body]}
    inputs = dict(line.split(" = ", 1) for line in comments[1:])
    if name.endswith(".s1p"):
        return {"inputs": inputs, "rows": [line.split() for line in body]}
    header, *rows = csv.reader(body)
    columns = dict(zip(header, map(list, zip(*rows, strict=True)), strict=True))
    return {"inputs": inputs, "columns": columns, "order": dict(enumerate(header))}


def number(value):
    try:
        return complex(value)
    except (TypeError, ValueError):
        return None


def assert_kept(old, new, where):
    """`new` may have more keys than `old`, and differ from it by rounding."""
    if isinstance(old, dict):
        assert {key for key in old if not ADVICE.fullmatch(str(key))} <= set(new), where
        for key in old:
            if not str(key).startswith(PROSE):
                assert_kept(old[key], new[key], f"{where}: {key}")
    elif isinstance(old, list):
        assert len(old) == len(new), where
        for old_item, new_item in zip(old, new, strict=True):
            assert_kept(old_item, new_item, where)
    elif old != new:
        assert None not in (number(old), number(new)), (where, old, new)
        # An error or a relative level is a difference, so rounding leaves it fewer digits.
        floor = 1e-12 if "error" in where or "pattern_dB" in where else 0
        if "resonances" in where:  # There these are 0, and what was written is only rounding.
            floor = {"susceptance_S": 1e-14, "reactance_ohm": 1e-10}.get(where.split()[-1], floor)
        assert number(new) == pytest.approx(number(old), rel=1e-10, abs=floor), where


def assert_file_kept(path, text):
    assert_kept(parsed(path.name, path.read_text("utf-8")), parsed(path.name, text), path.name)


@pytest.mark.parametrize(("release", "name"), cases(lambda release: RELEASES[release].COMMANDS))
def test_a_command_writes_what_it_wrote(release, name, tmp_path, monkeypatch):
    monkeypatch.chdir(HERE / release)
    line = RELEASES[release].COMMANDS[name]
    assert main([*shlex.split(line), "--out", str(tmp_path / name)]) == 0
    assert_file_kept(HERE / release / name, (tmp_path / name).read_text("utf-8"))


def test_a_comparison_with_no_flags_keeps_its_keys(monkeypatch, capsys):
    monkeypatch.chdir(V1)
    assert main(shlex.split(RELEASES["v1"].DEFAULT_COMPARISON)) == 0
    new = json.loads(capsys.readouterr().out)
    old = json.loads((V1 / "compare-fit.json").read_text("utf-8"))
    assert set(old) <= set(new)
    assert set(old["data"]) <= set(new["data"])


@pytest.mark.parametrize(("release", "name"), cases(lambda release: RELEASES[release].LINKS))
def test_a_link_opens_whole_and_downloads_what_it_did(release, name):
    link, folder = RELEASES[release].LINKS[name], HERE / release
    controller = Controller()
    if uploads := RELEASES[release].UPLOADS.get(name):
        contents = {file: (folder / file).read_bytes() for file in uploads}
        controller.load(read_uploads([(file, len(data), data) for file, data in contents.items()]))
    controller.open(link)
    assert (controller.notices, controller.failure) == ([], "")
    assert sorted(controller.state.query.split("&")) == sorted(link.split("&"))
    files = {}
    for download in controller.view.downloads.values():
        try:
            files.update([download(controller.state)])
        except ia.InputError:
            continue  # Such as Touchstone for a delta gap. A stored file is looked for below.
    stored = sorted((folder / "links" / name).iterdir())
    assert stored
    if name == "pulse" and "length=" in link:
        # That release gave the endless tube's current for any wire.
        before, now = (read_export(text)[1] for text in (stored[0].read_text(), files["pulse.csv"]))
        assert list(now)[: len(before)] == list(before)
        wire, pulse = wire_of_real_parts(controller.state), ia.Gaussian(controller.state["width"])
        own = wire.pulse_response(now["z_m"], now["t_s"], pulse)
        assert now["current_A"] == pytest.approx(own, abs=1e-9 * own.max())
        return
    for path in stored:
        assert_file_kept(path, thinned(path.name, files[path.name]))


@pytest.mark.parametrize(
    "name", ["current.csv", "current-metres.csv", "current-gap.csv", "links/current/current.csv"]
)
def test_compare_opens_an_exported_current(name):
    assert ia.compare_file(V1 / name).max_error < 1e-12


@pytest.mark.parametrize("name", RELEASES["v2"].EXACT_EXPORTS)
def test_compare_opens_an_export_of_a_wire(name):
    assert ia.compare_file(V2 / name).worst_error < 1e-10


def test_compare_opens_an_exported_comparison():
    stored = json.loads((V1 / "compare-fit.json").read_text("utf-8"))["data"]
    result = ia.compare_file(V1 / "compare-fit.csv")
    np.testing.assert_allclose(result.kz, stored["kz"], rtol=1e-14)
    np.testing.assert_allclose(result.current.real, stored["current_real_A"], rtol=1e-14)
    np.testing.assert_allclose(result.exact.real[:5], stored["exact_real_A"][:5], rtol=1e-12)


@pytest.mark.parametrize(("release", "name"), cases(lambda release: LIBRARIES[release]["calls"]))
def test_a_call_takes_the_arguments_that_it_took(release, name):
    now = [
        [p.name, p.kind.name, None if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(operator.attrgetter(name)(ia)).parameters.values()
    ]
    released = LIBRARIES[release]["calls"][name]
    positional = [parameter for parameter in released if parameter[1] != "KEYWORD_ONLY"]
    assert now[: len(positional)] == positional
    assert all(parameter in now for parameter in released)
    assert all(default for *parameter, default in now if [*parameter, default] not in released)


@pytest.mark.parametrize("release", RELEASES)
def test_each_object_keeps_its_attributes(release):
    comparison = ia.compare_file(V1 / "printout.out")
    wire = ia.Wire(0.001, 0.5)
    objects = {
        "wire": wire,
        "load": ia.Load(0.1, 50, 0.01),
        "near_field": wire.near_field(3e8, 1.0, 0.0),
        "package": ia,
        "comparison": comparison,
        "antenna": comparison.antenna,
        "coefficients": ia.coefficients(2),
        "gaussian": ia.Gaussian(1e-9),
        "double": ia.DoubleExponential(1e-9, 2e-9),
        "step": ia.Step(),
    }
    for name, attributes in LIBRARIES[release]["attributes"].items():
        assert set(attributes) <= set(dir(objects[name])), name
