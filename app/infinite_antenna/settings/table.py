"""The table of all settings, by name. Each is declared once, in the module of its topic."""

from typing import Any

from . import analysis, display, drive, sizes, wire
from .setting import Setting

SETTINGS: dict[str, Setting[Any]] = {
    row.name: row
    for topic in (sizes, wire, drive, analysis, display)
    for row in vars(topic).values()
    if isinstance(row, Setting)
}
"""In the order in which a link lists them."""
