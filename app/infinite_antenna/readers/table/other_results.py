"""Tables of what `compare` does not check. Each is told which command gives the exact values."""

import re
from collections.abc import Sequence

from ...numerics.checks import InputError
from ..text import HEAD_LINES
from .columns import words_of

_ANGLES = {"theta", "θ", "phi", "φ", "ϕ", "angle", "azimuth", "az", "elevation", "el", "elev"}
_OF_A_PATTERN = re.compile(
    r"dbi|dbd|dbsm|rcs|pattern|farfield|(?:realized|realised)?(?:gain|dir|directivity)(?:total)?"
    r"|r?e(?:theta|phi|total)"
)
_PLACES = {"x", "y", "z", "r", "rho", "ρ"}
_OF_A_FIELD = re.compile(r"[eh](?:x|y|z|r|rho|phi)?")
_OF_PALACE = re.compile(r"\bRe\{[VI]\[\d|\bV_inc\[\d")
_INSTEAD = "compare checks currents and impedances. The {} command gives the exact one"


def refuse_other_results(lines: Sequence[str]) -> None:
    """Refuse a table whose header is that of a pattern, a near field or a port's voltage."""
    for line in lines[:HEAD_LINES]:
        if _OF_PALACE.search(line[:2000]):
            raise InputError(
                "this is Palace's voltage or current at its ports; give its port-S.csv, or of a "
                "run in time its port-I.csv"
            )
        words = set(words_of(line))
        if words & _ANGLES and any(map(_OF_A_PATTERN.fullmatch, words)):
            raise InputError(f"this is a radiation pattern, and {_INSTEAD.format('pattern')}")
        if words & _ANGLES and words & {"t", "time"} and "field" in words:
            raise InputError(f"this is a radiated pulse, and {_INSTEAD.format('pulse')}")
        is_per_metre = re.search(r"[VA](?:/|_per_)m", line[:2000])
        if words & _PLACES and is_per_metre and any(map(_OF_A_FIELD.fullmatch, words)):
            raise InputError(f"this is a near field, and {_INSTEAD.format('field')}")
