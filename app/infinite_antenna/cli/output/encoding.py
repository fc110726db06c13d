"""Readable output on a terminal that lacks Greek letters and mathematical signs."""

import codecs
import io
import sys
import unicodedata

_HANDLER = "infinite-antenna-ascii"
_SPELLINGS = {
    **{"µ": "u", "Ω": "ohm", "λ": "lambda", "°": " deg", "×": "x", "·": "*", "√": "sqrt"},
    **{"−": "-", "–": "-", "≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "²": "^2"},
    **{"“": '"', "”": '"', "’": "'"},
}


def tolerate_any_encoding() -> None:
    """Make standard output and error spell out each character that they cannot encode."""
    codecs.register_error(_HANDLER, _spell_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1]
        return letter.lower() if character.islower() else letter.title()
    return unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
