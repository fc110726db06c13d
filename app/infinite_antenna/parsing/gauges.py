"""Wire gauges, such as `14 AWG` and `16 SWG`."""

import re

from ..numerics.checks import InputError
from .quantities import quoted

_INCH = 0.0254
_THINNEST_AWG = 56
_SWG_MILS = (
    *(324, 300, 276, 252, 232, 212, 192, 176, 160, 144),
    *(128, 116, 104, 92, 80, 72, 64, 56, 48, 40),
    *(36, 32, 28, 24, 22, 20, 18, 16.4, 14.8, 13.6),
    *(12.4, 11.6, 10.8, 10, 9.2, 8.4, 7.6, 6.8, 6, 5.2),
    *(4.8, 4.4, 4, 3.6, 3.2, 2.8, 2.4, 2, 1.6, 1.2, 1),
)
"""The diameters of the British Standard Wire Gauge, from 0 to 50."""

_SYSTEM = re.compile(r"-?(awg|swg|gauge|gage|ga\b|#)-?", re.IGNORECASE)


def is_gauge(text: str) -> bool:
    """Whether `text` is meant as a gauge, and not as a length."""
    return bool(_SYSTEM.search(text))


def gauge_diameter(text: str, name: str) -> float:
    """Return the diameter in metres of the solid wire that `text` names."""
    systems = {word.upper() for word in _SYSTEM.findall(text)}
    number = _gauge_number(_SYSTEM.sub(" ", text).strip())
    got = f"got {quoted(text)}"
    if {"AWG", "SWG"} <= systems or not systems & {"AWG", "SWG", "#"}:
        raise InputError(f"{name} must say which gauge it is in, as 14 AWG or 14 SWG; {got}")
    if "SWG" in systems:
        if number is None or not 0 <= number < len(_SWG_MILS):
            raise InputError(f"{name} must be a whole gauge from 0 to 50 SWG; {got}")
        return round(_SWG_MILS[number] * _INCH / 1000, 12)
    if number is None or number > _THINNEST_AWG:
        raise InputError(f"{name} must be a whole gauge from 0000 to {_THINNEST_AWG} AWG; {got}")
    # 36 AWG is 0.005 in and 0000 AWG is 0.46 in, with 39 equal ratios between them.
    return float(0.005 * _INCH * 92 ** ((36 - number) / 39))


def _gauge_number(text: str) -> int | None:
    """Read the gauge as a number, in which 00 or 2/0 is −1, and 0000 or 4/0 is −3."""
    if re.fullmatch("0{1,4}", text):
        return 1 - len(text)
    if re.fullmatch("[1-4]/0", text):
        return 1 - int(text[0])
    if re.fullmatch("[0-9]{1,2}", text):
        return int(text)
    return None
