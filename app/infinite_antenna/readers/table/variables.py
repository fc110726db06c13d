"""Another program's design variables, which it lists in comments just as settings are written.

Its `length` may be one arm, and its `feed` the length of a cable, so they are never settings.
"""

import re
from collections.abc import Sequence

_OURS = "infinite-antenna"
_PROGRAM = re.compile(
    r"\b(?:HFSS\w*|Ansys|Ansoft|CST|COMSOL|Sonnet|Feko|Altair|AWR|Keysight|EMPro|XFdtd|WIPL)\b",
    re.IGNORECASE,
)
_EXPORTED = re.compile(r"\b(?:exported|generated) (?:from|by)\b", re.IGNORECASE)
_HEADING = re.compile(
    r"\W*(?:\w+ ){0,2}(var(?:iable|iation)?|param(?:eter)?)s?(?: \w+)?\W*", re.IGNORECASE
)
_ASSIGNMENT = re.compile(r"\s*\$?[\w.]+(?: ?[(\[][^=:]*[)\]])?\s*[=:]\s*\S")


def variable_lines(comments: Sequence[str], is_touchstone: bool) -> set[int]:
    """The indices of the lines that hold such variables. The lines have lost their marks."""
    text = "\n".join(comments)
    if _OURS in text:
        return set()
    is_named = bool(_PROGRAM.search(text))
    if is_touchstone and (is_named or _EXPORTED.search(text)):
        return set(range(len(comments)))
    found: set[int] = set()
    is_listing = False
    for index, line in enumerate(comments):
        if heading := _HEADING.fullmatch(line[:200]):
            # People head their own tables' settings with "Parameters" too.
            is_listing = is_touchstone or is_named or heading[1].lower().startswith("var")
        elif is_listing and _ASSIGNMENT.match(line[:200]):
            found.add(index)
        elif index - 1 in found or any(map(str.isalnum, line)):
            is_listing = False
    return found
