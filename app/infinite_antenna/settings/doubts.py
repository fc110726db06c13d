"""Doubts about bare numbers that were likely meant in another unit than the SI one."""

from typing import Any

from ..model.findings import Finding, Mention, Severity
from ..numerics.checks import InputError
from ..parsing.bare_numbers import likely_texts, with_unit
from ..parsing.places import ParseContext
from ..parsing.quantities import parse_quantity
from ..quantities.formatting import as_one_word
from ..quantities.number_format import rounded
from .setting import Setting
from .wire import CONDUCTIVITY, MEDIUM

_MOST_IN_A_MEDIUM = 10.0
"""In S/m. Above this, a bare number was likelier meant in MS/m."""


def doubt_about(setting: Setting[Any], text: str, context: ParseContext) -> Finding | None:
    """Return a warning if `text` has no unit, and is implausible in the setting's SI unit.

    Its values are the text as it is `taken_as`, and the list of those that were likely `meant`.
    """
    if setting is CONDUCTIVITY and (doubt := _doubt_about_metal(text)):
        return doubt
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


def _doubt_about_metal(text: str) -> Finding | None:
    """Point to the medium, if a conductivity is that of water, soil or tissue."""
    try:
        siemens = parse_quantity(text, "conductivity", name="")
    except InputError:
        return None
    if not 0 < siemens <= _MOST_IN_A_MEDIUM:
        return None
    medium = f"{81 if siemens >= 1 else 15}:{rounded(siemens, 6)}S/m"
    message = (
        Mention(CONDUCTIVITY.name),
        " is that of the wire's metal. For water, soil or tissue round the wire, give its"
        " permittivity and conductivity, as in ",
        Mention(MEDIUM.name, medium),
        ".",
    )
    return Finding("medium_as_metal", Severity.WARNING, message, suggested={MEDIUM.name: medium})


def _as_argument(text: str) -> str:
    """Write `text` as one word of a command line."""
    word = as_one_word(text)
    return f"'{word}'" if ";" in word else word
