"""Finds and reads the project's own files, such as the page shell and the manual's text."""

from pathlib import Path

_HERE = Path(__file__).parent

PROJECT = _HERE if (_HERE / "site").is_dir() else _HERE.parents[2]
"""Holds `site/`, `docs/` and the README: this folder in a wheel, or the root of a checkout."""

SHELL = PROJECT / "site"


def read_source(path: Path) -> bytes:
    """Read one of the project's files. Text gets Unix line ends, whichever the checkout has."""
    content = path.read_bytes()
    is_binary = b"\0" in content
    return content if is_binary else content.replace(b"\r\n", b"\n")
