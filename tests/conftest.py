"""The builds that the tests share. Each is made once, and only if a test asks for it."""

import os
import subprocess
from pathlib import Path

import pytest

from infinite_antenna.bundle.build import build_site
from support.installing import NEXT_VERSION, copy_project, install


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The built site. $INFINITE_ANTENNA_SITE names a ready one, to save time while developing."""
    if ready := os.environ.get("INFINITE_ANTENNA_SITE"):
        return Path(ready).resolve()
    return build_site(tmp_path_factory.mktemp("built") / "site")


@pytest.fixture(scope="session")
def next_release(tmp_path_factory):
    """The project under another version number, installed from a git URL, with its site built."""
    folder = tmp_path_factory.mktemp("next")
    source = copy_project(folder / "source")
    (source / "app/infinite_antenna/version.py").write_text(f'__version__ = "{NEXT_VERSION}"\n')
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "-A"], ["commit", "-q", "--no-gpg-sign", "-m", "Next"]):
        subprocess.run([*git, *command], cwd=source, check=True)
    url = source.as_uri().replace("//", "//localhost", 1)  # Older pips insist on a host.
    installed = install(f"infinite-antenna[site] @ git+{url}", folder / "user")
    installed.run("infinite-antenna", "build", "--out", "site")
    return installed
