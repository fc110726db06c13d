"""Doubts about bare numbers that were likely meant in another unit than the SI one."""

from typing import Any

from ..model.findings import Finding, Mention, Severity
from ..parsing.bare_numbers import likely_texts, with_unit
from ..parsing.places import ParseContext
from ..quantities.formatting import as_one_word
from .setting import Setting


def doubt_about(setting: Setting[Any], text: str, context: ParseContext) -> Finding | None:
    """Return a warning if `text` has no unit, and is implausible in the setting's SI unit.

    Its values are the text as it is `taken_as`, and the list of those that were likely `meant`.
    """
    likely_units = setting.syntax.likely_units
    meant = likely_texts(text, likely_units, context) if likely_units else []
    if not meant:
        return None
    taken_as = with_unit(text, setting.unit)
    question = f" is taken as {taken_as}. Did you mean {' or '.join(map(_as_argument, meant))}?"
    return Finding(
        "bare_number",
        Severity.WARNING,
        (Mention(setting.name), question),
        {"taken_as": taken_as, "meant": meant},
        {setting.name: meant[0]},
    )


def _as_argument(text: str) -> str:
    """Write `text` as one word of a command line."""
    word = as_one_word(text)
    return f"'{word}'" if ";" in word else word
