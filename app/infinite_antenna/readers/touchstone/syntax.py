"""The lines of a Touchstone file, versions 1 and 2: its options, its keywords and its numbers."""

import re
from typing import NamedTuple

from ...numerics.checks import InputError
from ..table.cells import number
from ..text import one_line

HERTZ = {"hz": 1.0, "khz": 1e3, "mhz": 1e6, "ghz": 1e9, "thz": 1e12}
"""The units that the specification allows in the option line."""
_FORMATS = ("ri", "ma", "db")
_PARAMETERS = ("s", "y", "z", "g", "h")
_KEYWORD = re.compile(r"\[([^\]]*)\](.*)")
# HFSS gives a port's own impedance in a comment after each row, when it does not renormalise.
_PORT_IMPEDANCE = re.compile(r"\s*! ?Port Impedance\s*(\S+)\s+(\S+)(?:\s.*)?", re.IGNORECASE)


class OptionLine(NamedTuple):
    """The option line, with the specification's defaults."""

    unit: str = "ghz"
    parameter: str = "s"
    form: str = "ma"
    reference: float | None = 50.0
    """None for a bare R, after which scikit-rf gives the port's impedance in comments."""


class TouchstoneContents(NamedTuple):
    options: OptionLine
    keywords: dict[str, list[str]]
    lines: list[int]
    """The line on which each frequency starts."""
    values: list[float]
    width: int
    """How many of them each frequency has: 3 for one port, and 9 for two."""
    port_impedances: dict[int, complex]
    """By the lines of their comments."""


def is_touchstone(text: str, name: str) -> bool:
    """Check for [Version], an option line, or a Touchstone file's suffix."""
    lines = (line.partition("!")[0].strip().lower() for line in text[:200_000].split("\n"))
    first, second, *_ = [*filter(None, lines), "", ""]
    if first.startswith("[version]") or re.search(r"\.([syz]\d+p|ts)$", name, re.IGNORECASE):
        return True
    if not first.startswith("#"):
        return False
    words = set(first[1:].split())
    if all(words & set(choices) for choices in (HERTZ, _PARAMETERS, _FORMATS)):
        return True
    try:
        options = _options(first, 0)
    except InputError:
        return False
    if options.reference is None:
        return False
    row = [real_number(word) for word in second.split()]
    return bool(words & {*_FORMATS, "r"}) or (len(row) == 3 and None not in row)


def read_contents(lines: list[str]) -> TouchstoneContents:
    options: OptionLine | None = None
    keywords: dict[str, list[str]] = {}
    numbered: list[int] = []
    values: list[float] = []
    ports: dict[int, complex] = {}
    keyword, width = "", 3
    for index, line in enumerate(lines, 1):
        content = line.partition("!")[0].strip()
        if not content:
            if match := _PORT_IMPEDANCE.fullmatch(line):
                ports[index] = complex(*_numbers(list(match.groups()), index))
        elif match := _KEYWORD.match(content):
            name = " ".join(match[1].lower().replace("_", " ").split())
            if keyword != "begin information" or name == "end information":
                keyword = name
                keywords[name] = match[2].split()
            if keyword == "number of ports" and keywords[keyword] == ["2"]:
                width = 9
            elif keyword == "number of ports" and keywords[keyword] != ["1"]:
                raise not_one_port(f"has {one_line(match[2].strip())} ports")
            if keyword in ("end", "noise data"):
                break
        elif keyword == "begin information":
            continue
        elif content.startswith("#"):
            options = options or _options(content.lower(), index)  # Later ones are ignored.
        elif keyword in ("reference", "version") and not keywords[keyword]:
            keywords[keyword] = content.split()
        else:
            if options is None:
                raise InputError(
                    f"line {index}: a Touchstone file needs its option line, such as "
                    "'# MHz S RI R 50', before its rows"
                )
            row = _numbers(content.split(), index)
            # Only version 2 lets the numbers of one frequency run over several lines.
            if not values and len(row) == 9:
                width = 9
            filled = len(values) % width + len(row)
            if filled > width or (filled < width and "version" not in keywords):
                if len(row) > 6 or width > 3:
                    raise not_one_port(
                        f"has {len(row)} numbers on line {index}, as for several ports"
                    )
                raise InputError(
                    f"line {index}: '{one_line(content, 60)}' should be a frequency and two values"
                )
            if len(values) % width == 0:
                numbered.append(index)
            values += row
    if not keywords.get("version", ["1"]):
        raise InputError("[Version] has no number")
    return TouchstoneContents(options or OptionLine(), keywords, numbered, values, width, ports)


def _options(line: str, index: int) -> OptionLine:
    """Parse the option line, whose words may come in any order."""
    options = OptionLine()
    words = line[1:].split()
    while words:
        word = words.pop(0)
        if word in HERTZ:
            options = options._replace(unit=word)
        elif word in ("g", "h"):
            raise not_one_port(f"gives {word.upper()} parameters, which are for two ports")
        elif word in _PARAMETERS:
            options = options._replace(parameter=word)
        elif word in _FORMATS:
            options = options._replace(form=word)
        elif word == "r":
            has_value = words and real_number(words[0]) is not None
            options = options._replace(reference=real_number(words.pop(0)) if has_value else None)
        else:
            raise InputError(
                f"line {index}: cannot read '{one_line(word)}' in the option line, which should "
                "be like '# MHz S RI R 50'"
            )
    return options


def real_number(word: str) -> float | None:
    """Parse a number. Some analysers write decimal commas, and none marks thousands."""
    value = number(word.replace(",", ".", 1), ".") if word.count(",") < 2 else None
    return value if isinstance(value, float) else None


def _numbers(words: list[str], index: int) -> list[float]:
    values = []
    for word in words:
        value = real_number(word)
        if value is None:
            raise InputError(f"line {index}: cannot read '{one_line(word)}' as a number")
        values.append(value)
    return values


def not_one_port(fault: str) -> InputError:
    return InputError(f"this Touchstone file {fault}; a wire has one port, as in an .s1p file")
