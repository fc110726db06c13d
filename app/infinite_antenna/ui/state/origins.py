"""Where each of the page's values came from."""

from enum import StrEnum
from typing import NamedTuple


class Origin(StrEnum):
    """Who gave a value. A link names the origins other than `TYPED`, as in `from_preset=gap`."""

    TYPED = "typed"
    """The visitor, in a field or in a link."""
    BUTTON = "button"
    """The page, when the visitor took up an offer such as "Use this coil"."""
    FILE = "file"
    """A solver's file, whose wire the visitor opened in another view."""
    PRESET = "preset"
    DEFAULT = "default"

    @property
    def is_chosen(self) -> bool:
        """Whether the visitor asked for this very value, so that a preset should keep it."""
        return self not in (Origin.PRESET, Origin.DEFAULT)


class Purpose(StrEnum):
    """What a value was set for."""

    ANTENNA = "antenna"
    """The antenna of the views other than Compare."""
    PRESENT_FILES = "present files"
    """The files that are being compared, or with none yet the first to come."""
    EARLIER_FILES = "earlier files"
    """Files that others have since replaced."""


class Entry(NamedTuple):
    """The text of a setting that is not left to its default, and its history."""

    text: str
    origin: Origin = Origin.TYPED
    purpose: Purpose = Purpose.ANTENNA
