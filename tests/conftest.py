"""The builds that the tests share. Each is made once in a run, and only if a test asks for it."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from filelock import FileLock

from infinite_antenna.bundle.build import build_site
from support.installing import NEXT_VERSION, Installed, copy_project, install

SITE_FIXTURES = {"site", "next_release", "browser", "downloads"}

# No test, and no build that a test starts, asks the real server of Pyodide's release.
os.environ["INFINITE_ANTENNA_PYODIDE_RELEASE"] = ""


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SITE_FIXTURES.intersection(item.fixturenames):
            item.add_marker("needs_site")


@pytest.fixture(scope="session")
def made_once(tmp_path_factory):
    """`made_once(name, make)` is a folder that `make` has filled, in one of the run's processes."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent

    def folder_of(name, make):
        folder, finished = shared / name, shared / f"{name}.finished"
        with FileLock(shared / f"{name}.lock"):
            if not finished.exists():
                shutil.rmtree(folder, ignore_errors=True)  # Another process may have failed here.
                make(folder)
                finished.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def site(made_once):
    """The built site. $INFINITE_ANTENNA_SITE names a ready one, to save time while developing."""
    if ready := os.environ.get("INFINITE_ANTENNA_SITE"):
        return Path(ready).resolve()
    return made_once("built-site", build_site)


@pytest.fixture(scope="session")
def next_release(made_once):
    """The project under another version number, installed from a git URL, with its site built."""
    return Installed(made_once("next-release", _release) / "user")


def _release(folder):
    source = copy_project(folder / "source")
    (source / "app/infinite_antenna/version.py").write_text(f'__version__ = "{NEXT_VERSION}"\n')
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "-A"], ["commit", "-q", "--no-gpg-sign", "-m", "Next"]):
        subprocess.run([*git, *command], cwd=source, check=True)
    url = source.as_uri().replace("//", "//localhost", 1)  # Older pips insist on a host.
    installed = install(f"infinite-antenna[site] @ git+{url}", folder / "user")
    installed.run("infinite-antenna", "build", "--out", "site")
