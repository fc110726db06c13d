"""Where the files that are not Python are: the page shell and the manual's text."""

from pathlib import Path

_HERE = Path(__file__).parent

PROJECT = _HERE if (_HERE / "site").is_dir() else _HERE.parents[2]
"""Holds `site/`, `docs/` and the README: this folder in a wheel, or the root of a checkout."""

SHELL = PROJECT / "site"
