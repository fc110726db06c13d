"""The units of each kind of quantity, and the ways in which people spell them."""

import math
import re
from typing import NamedTuple

POWERS = {
    **{"f": -15, "p": -12, "n": -9, "µ": -6, "m": -3, "c": -2},
    **{"": 0, "k": 3, "M": 6, "G": 9, "T": 12},
}


class Kind(NamedTuple):
    """How one kind of quantity is written. `others` maps a spelling to its size in the SI unit."""

    example: str
    hint: str
    symbol: str = ""
    spellings: tuple[str, ...] = ()
    prefixes: str = ""
    others: tuple[tuple[tuple[str, ...], float], ...] = ()


FOOT = 0.3048
WAVELENGTH = ("λ", "lambda", "wl", "wavelength", "wavelengths")
PI = ("π", "pi")

_PREFIX_WORDS = {
    **{"femto": "f", "pico": "p", "nano": "n", "micro": "µ", "milli": "m", "centi": "c"},
    **{"kilo": "k", "mega": "M", "giga": "G", "tera": "T", "u": "µ", "μ": "µ"},
}

KINDS = {
    "number": Kind("0.08 or 1e-3", "no unit", others=((PI, math.pi),)),
    "length": Kind(
        "5 mm",
        "m, cm, mm, µm, km, in, ft or λ",
        "m",
        ("m", "metre", "metres", "meter", "meters"),
        "pnµmck",
        (
            (("in", "inch", "inches", '"', "″", "”"), 0.0254),
            (("ft", "foot", "feet", "'", "′", "’"), FOOT),
            (("mil", "mils", "thou"), 2.54e-5),
            (("micron", "microns"), 1e-6),
        ),
    ),
    "frequency": Kind("144 MHz", "Hz, kHz, MHz, GHz or THz", "Hz", ("hz", "hertz"), "kMGT"),
    "voltage": Kind("1 V", "V, mV, µV, kV or MV", "V", ("v", "volt", "volts"), "nµmkMG"),
    "field strength": Kind("1 V/m", "V/m, mV/m, µV/m or kV/m", "V/m", ("v",), "nµmkMG"),
    "time": Kind("2 ns", "s, ms, µs, ns or ps", "s", ("s", "sec", "second", "seconds"), "fpnµm"),
    "resistance": Kind("50 ohm", "ohm, kohm or Mohm", "Ω", ("ω", "ohm", "ohms"), "mkM"),
    "angle": Kind(
        "45 deg",
        "deg or rad",
        "rad",
        ("rad", "radian", "radians"),
        others=((PI, math.pi), (("°", "º", "deg", "degree", "degrees"), math.pi / 180)),
    ),
    "current": Kind("2 mA", "A, mA, µA or kA", "A", ("a", "amp", "amps"), "pnµmkM"),
    "admittance": Kind("3 mS", "S, mS or µS", "S", ("s", "siemens"), "pnµmk"),
    "power": Kind("2 mW", "W, mW, µW, kW, dBm or dBW", "W", ("w", "watt", "watts"), "pnµmkMG"),
    "inductance": Kind("10 uH", "H, mH, µH or nH", "H", ("h", "henry", "henries"), "pnµm"),
    "capacitance": Kind("100 pF", "F, µF, nF or pF", "F", ("f", "farad", "farads"), "fpnµm"),
    "conductivity": Kind("5.8e7 S/m", "S/m or MS/m", "S/m", ("s", "siemens"), "mkM"),
}


def unit_size(unit: str, kind: Kind) -> tuple[float, int] | None:
    """Find a unit's size in the SI unit, as a factor and a power of ten, or None if it is unknown.

    Letter case matters only where it separates two units of one kind, as in mV and MV.
    """
    if not unit:
        return 1.0, 0
    for spellings, size in kind.others:
        if unit.lower() in spellings:
            return size, 0
    match = re.fullmatch(f"(.*?)(?:{'|'.join(kind.spellings)})", unit, re.IGNORECASE)
    if not (match and kind.spellings):
        return None
    typed = _PREFIX_WORDS.get(match[1].lower(), match[1])
    for prefix in (typed,) if len(match[1]) > 1 else (typed, typed.swapcase()):
        if prefix in POWERS and prefix in kind.prefixes:
            return 1.0, POWERS[prefix]
    return None
