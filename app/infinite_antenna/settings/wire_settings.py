"""The earlier names of what is in `wire.py`."""

from collections.abc import Callable, Mapping
from typing import Any

from ..parsing.places import ParseContext
from .setting import Given
from .wire import WIRE_SETTINGS as SETTINGS
from .wire import has_usual_feed, read_line, wire_arguments, wire_inputs
from .wire import wire_keywords as unusual_keywords
from .wire import wire_texts as typed_texts

__all__ = [
    "SETTINGS",
    "has_usual_feed",
    "read_line",
    "read_typed",
    "typed_texts",
    "unusual_keywords",
    "wire_inputs",
]


def read_typed(
    texts: Mapping[str, str], known: ParseContext, called: Callable[[Any], str]
) -> dict[str, Any]:
    return wire_arguments(Given(texts, called), known)
