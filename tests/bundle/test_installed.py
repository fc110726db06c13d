"""The package works away from the checkout, and builds the same site there."""

import filecmp
import shutil
import subprocess
import sys

import pytest

from infinite_antenna.bundle.fetch import fetch_runtime
from oracles.tables import table
from support.installing import AWKWARD, NEXT_VERSION, copy_project, install

PROGRAM = "import infinite_antenna as ia; print(complex(ia.Z0 * ia.current(0.08, 10)))"

# What zlib writes differs from one Python to the next, so the build may only read with it.
BUILD_WITHOUT_COMPRESSING = """
import runpy, zlib
del zlib.compress, zlib.compressobj
runpy.run_module("infinite_antenna", run_name="__main__")
"""


def assert_computes(installed):
    row = next(r for r in table("current") if (r["ka"], r["kz"]) == (0.08, 10))
    value = complex(installed.run("python", "-c", PROGRAM).stdout)
    assert value == pytest.approx(row["value"], rel=1e-13)


def as_on_windows(project):
    """Gives every text file Windows line ends, and leaves a file manager's litter."""
    for path in project.rglob("*"):
        if path.is_file() and path.suffix not in (".png", ".h5") and path.name != ".gitignore":
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    (project / "app/infinite_antenna/desktop.ini").write_text("[.ShellClassInfo]")
    return project


def test_a_wheel_computes_and_builds_a_byte_identical_site_under_awkward_paths(site, tmp_path):
    source = as_on_windows(copy_project(tmp_path / "source"))
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", source]
    subprocess.run(command, cwd=tmp_path, check=True)
    (wheel,) = tmp_path.glob("*.whl")

    installed = install(str(wheel), tmp_path / AWKWARD)
    assert_computes(installed)
    assert list(installed.folder.rglob("infinite_antenna/py.typed"))
    listed = installed.run("python", "-m", "pip", "list", "--format=freeze").stdout.lower().split()
    names = {line.split("==")[0].replace("_", "-") for line in listed} - {"pip", "setuptools"}
    assert names == {"infinite-antenna", "numpy", "scipy"}
    assert "[site]" in installed.run("infinite-antenna", "build", status=2).stderr

    installed.run("python", "-m", "pip", "install", "--quiet", "--no-compile", f"{wheel}[site]")
    scratch, cache = installed.folder / "scratch", installed.folder / "cache"
    scratch.mkdir()
    cache.mkdir()
    for name, path in fetch_runtime().items():
        if name not in ("pyodide", "param"):  # So that npm and pip each download there.
            shutil.copy(path, cache)
    places = {"TMPDIR": str(scratch), "INFINITE_ANTENNA_CACHE": str(cache)}
    installed.run("python", "-c", BUILD_WITHOUT_COMPRESSING, "build", "--out", "site", **places)
    again = installed.folder / "site"
    files = sorted(path.relative_to(site) for path in site.rglob("*") if path.is_file())
    assert files == sorted(path.relative_to(again) for path in again.rglob("*") if path.is_file())
    assert filecmp.cmpfiles(site, again, files, shallow=False)[1:] == ([], [])


def test_a_git_url_computes_and_builds(next_release):
    assert_computes(next_release)
    assert f"Version {NEXT_VERSION}" in (next_release.folder / "site/index.html").read_text("utf-8")


def test_the_site_ships_its_licences(site):
    (path,) = site.glob("assets/licences.*.txt")
    text = path.read_text("utf-8")
    for name in (
        "Pyodide",
        "Python",
        "Emscripten",
        "katex@",
        "numpy-",
        "scipy-",
        "bokeh-",
        "panel-",
    ):
        assert f"=\n{name}" in text
    assert "Mozilla Public License" in text
    assert "The infinite-antenna contributors" in text
