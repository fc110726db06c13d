"""Gathers the licences of all that the site ships."""

import re
from collections.abc import Iterator
from pathlib import Path

from .pins import RUNTIME
from .sources import PROJECT

_PREFACE = """\
infinite-antenna and the software that it ships

The Python packages are shipped in part, as bytecode. Pyodide's loader and WebAssembly are
unchanged; their source is at https://github.com/pyodide/pyodide under the tag {version}.
The scripts of Bokeh and Panel keep their own notices.
"""


def licence_text(packages: Path) -> bytes:
    """Collect every licence in one text, from the unpacked wheels in `packages`."""
    parts = [_PREFACE.format(version=RUNTIME["pyodide"].version)]
    for title, text in _licences(packages):
        parts.append(f"{'=' * 78}\n{title}\n{'=' * 78}\n\n{text.strip()}\n")
    return "\n".join(parts).encode()


def _licences(packages: Path) -> Iterator[tuple[str, str]]:
    yield "infinite-antenna", (PROJECT / "LICENSE").read_text("utf-8")
    # Pyodide's npm package holds no licence texts, so those are kept here.
    for path in sorted(Path(__file__).with_name("licence_texts").glob("*.txt")):
        yield path.stem, path.read_text("utf-8")
    for path in sorted(packages.glob("panel/dist/bundled/licenses/katex@*.txt")):
        yield path.stem, path.read_text("utf-8")
    for path in sorted(packages.glob("*.dist-info/**/*"), key=Path.as_posix):
        if path.is_file() and re.search("LICEN[CS]E|COPYING", path.name):
            title = path.relative_to(packages).as_posix().replace(".dist-info", "")
            yield title, path.read_text("utf-8", errors="replace")
