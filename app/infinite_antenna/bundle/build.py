"""The build, from downloads to a finished site."""

import contextlib
import json
import logging
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .fetch import fetch_runtime
from .node import run_script
from .page import Page
from .publish import SINGLE_FILE, check_destination, publish_file, publish_folder
from .sources import SHELL
from .unpack import unpack

log = logging.getLogger(__name__)


def build_site(folder: Path, pyodide_dist: str | None = None) -> Path:
    """Build the static site into `folder`, which it returns."""
    check_destination(folder)
    with _page(pyodide_dist) as page:
        publish_folder(page.hosted(), folder)
    return folder


def build_single_file(out: Path, pyodide_dist: str | None = None) -> Path:
    """Build the one-file app at `out` if that is an HTML file's name, or else in that folder."""
    path = out if out.suffix.lower() in (".html", ".htm") else out / SINGLE_FILE
    with _page(pyodide_dist) as page:
        publish_file(page.single_file(), path)
    return path


@contextlib.contextmanager
def _page(pyodide_dist: str | None) -> Iterator[Page]:
    downloads = fetch_runtime(pyodide_dist)
    with tempfile.TemporaryDirectory() as scratch:
        work = Path(scratch).resolve()
        unpack(downloads, work)
        log.info("Packing the Python that the page uses")
        run_script("pack.mjs", work, SHELL)
        log.info("Prerendering the page")
        yield Page(work, json.loads(run_script("prerender.mjs", work, SHELL)))
