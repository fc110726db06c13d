"""The one parser of column titles: their words, and the units among those.

Every unit's size comes from `quantities.units`. This module adds only the ways in which headers
spell them: in capitals, abbreviated, or in other languages.
"""

import re
from functools import lru_cache

from ...quantities.units import KINDS, WAVELENGTH, unit_size

WAVELENGTHS = frozenset({*WAVELENGTH, "lambdas", "lam"})

_HEADER_KINDS = (
    *("length", "frequency", "time", "angle", "voltage", "field strength", "current"),
    *("resistance", "admittance"),
)
_RESPELLINGS = {
    r"amp[eè]res?|amp[eé]rios?": "a",
    r"secs|sek|sekunden?|second[eio]s?|segundos?": "s",
    r"voltios?|v(?:p|pk|peak)": "v",
    r"mhos?|sie": "siemens",
    r"(?<=^kil)ohms?": "oohm",
    r"^degs": "deg",
    r"^rads": "rad",
    r"秒|초|^сек": "s",
    r"伏特?|ボルト": "v",
    r"安培?|アンペア": "a",
}
"""Each pattern is that of the end of a word, after any prefix."""
_PREFIX_RESPELLINGS = {
    "キロ|千": "k",
    "ミリ|毫": "m",
    "マイクロ|微": "u",
    "ナノ|纳|奈": "n",
    "ピコ|皮": "p",
}
_CYRILLIC_UNIT = re.compile(r"(?<![^\W\d_])(мк|[пнмкМ]?)([сВА])(/с?м)?(?![^\W\d_])")
_LATIN = str.maketrans("пнмкМсВА", "pnmkMsVA")
_SYMBOLS = str.maketrans({"λ": " lambda ", "°": " deg ", "º": " deg ", "ζ": " kz ", "∠": " arg "})
_DETACHED_PREFIX = re.compile(
    r"(kilo|mega|centi|milli|micro|nano|pico|(?<=[(\[])[kmun])[-_ ]"
    r"(?=ohm|ω|siemens|mho|amp|volt|met(?:er|re)|sec)"
)
_PER_LENGTH = re.compile(
    r"(?<![a-z])((?:[nµumkg]|kilo|mega|milli|micro)?v(?:olts?)?)"
    r"(?:(?: ?/ ?|[_ ]per[_ ])([cmk]?m)(?:eters?|etres?)?|[ ·*.]?([cmk]?m) ?(?:\^?[-−]1|⁻¹))"
    r"(?![a-z])"
)
_WORD = re.compile(r"[a-z]*v(?:olts?)?∕[cmk]?m|[^\W\d_]+|[%?\ufffd]")
_MEGA = re.compile(r"(?<![A-Za-z])M(?:[VAΩΩ]|[oO]hms?|OHMS?|[vV]olts?)")
_RESCALED = re.compile(
    r"\d ?(?:\^|\*\*|e[-+]?\d)|(?<![a-z])[x×*/] ?\d|10[⁻⁰-⁹¹²³]|1000|(?:\^|\*\*) ?2|²|db10|squared"
)
_UNIT_PLACE = re.compile(r"[(\[{]([^()\[\]{}]+)[)\]}]|(?:/|, |(?<![a-z])(?:in|en) )([^()\[\]{}/]+)")


class Title:
    """A column's title, split into lower-case `words`. A unit such as kV/m is one word."""

    def __init__(self, text: str) -> None:
        self.text = _CYRILLIC_UNIT.sub(_in_latin, text[:200].replace("（", "(").replace("）", ")"))
        plain = _DETACHED_PREFIX.sub(r"\1", re.sub("[µμ]", "u", self.text.lower()))
        # A division slash keeps a field's unit in one piece.
        self._plain = _PER_LENGTH.sub(lambda unit: f"{unit[1]}∕{unit[2] or unit[3]}", plain)
        self.words = _split(self._plain)

    @property
    def is_rescaled(self) -> bool:
        """Whether it has a power of ten or a square, so that no unit in it can be trusted."""
        return bool(_RESCALED.search(self._plain))

    @property
    def may_be_mega(self) -> bool:
        """Whether it is all in capitals and has a unit such as MV, which is read as mV."""
        return self.text.isupper() and bool(_MEGA.search(self.text))

    @property
    def unit_texts(self) -> list[str]:
        """What is written where a unit goes: in brackets, or after a slash, a comma or "in"."""
        found = ((match[1] or match[2]).strip() for match in _UNIT_PLACE.finditer(self._plain))
        return [text.replace("∕", "/") for text in found if text]

    def unit_size(self, word: str, kind: str) -> float | None:
        """Return the size in SI units of one of the `words`, if it is a unit of this kind.

        Letter case is ignored, except that the M of MV, MA or MΩ is mega among small letters.
        """
        if kind == "admittance" and word in ("ns", "ps") and word in self.text:
            return None  # These are times.
        if any(word.startswith(unit.lower()) for unit in _MEGA.findall(self.text)):
            if not self.text.isupper():
                word = f"M{word[1:]}"
            elif kind == "resistance":
                return None
        return _size(word, kind)

    def unit_sizes(self, kind: str) -> dict[str, float]:
        """Return the size of each of the `words` that is a unit of this kind."""
        return {word: size for word in self.words if (size := self.unit_size(word, kind))}


def is_unit(text: str) -> bool:
    """Check whether `text` is a unit and no more, as under or after a column's name."""
    words = Title(text).words
    return bool(words) and all(
        word in ("in", "db", "kz", *WAVELENGTHS) or any(_size(word, x) for x in _HEADER_KINDS)
        for word in words
    )


def without_variation(title: str) -> str:
    """Remove what HFSS adds to a title, as in " - arm='77mm' : Setup1 : Sweep"."""
    return re.sub(r"\$?\w+='[^']*'|(?<=[])])\s+:\s.*|(?<=\])\s+-\s+(?=\$?\w+=).*", " ", title[:400])


def _in_latin(unit: re.Match[str]) -> str:
    prefix = "µ" if unit[1] == "мк" else unit[1].translate(_LATIN)
    return prefix + unit[2].translate(_LATIN) + {"/м": "/m", "/см": "/cm"}.get(unit[3], "")


def _split(plain: str) -> list[str]:
    text = plain.translate(_SYMBOLS)
    text = re.sub(r"(?<![a-z])(?:k_?0?|beta|β) ?[*·⋅]? ?\|?z(?![a-z])\|?", " kz ", text)
    text = re.sub(r"\| ?(i[xyz]?|current)\b[^|]*\|", r" abs \1 ", text)
    return [word.replace("∕", "/") for word in _WORD.findall(text)]


@lru_cache(maxsize=4096)
def _size(word: str, kind: str) -> float | None:
    if kind == "field strength":
        voltage, _, length = word.partition("/")
        volts, metres = _size(voltage, "voltage"), _size(length, "length")
        return volts / metres if volts and metres else None
    if word in ("", "in", "pi", "π") or len(word) > 20:  # In a title, "in" is seldom inches.
        return None
    for pattern, spelling in _RESPELLINGS.items():
        word = re.sub(f"(?:{pattern})$", spelling, word)
    for pattern, prefix in _PREFIX_RESPELLINGS.items():
        word = re.sub(f"^(?:{pattern})", prefix, word)
    size = unit_size(word, KINDS[kind])
    return size[0] * float(f"1e{size[1]}") if size else None
