"""One-port Touchstone files, versions 1 and 2."""

import re
from typing import NamedTuple

import numpy as np

from ...numerics.checks import Complexes, Floats, InputError
from ..text import HEAD_LINES, one_line
from .cells import number
from .impedance_columns import HERTZ
from .impedances import Impedances, from_parameter
from .lines import check_lengths
from .settings import read_settings

_FORMATS = ("ri", "ma", "db")
_PARAMETERS = ("s", "y", "z", "g", "h")
_KEYWORD = re.compile(r"\[([^\]]*)\](.*)")
# HFSS gives a port's own impedance in a comment after each row, when it does not renormalise.
_PORT_IMPEDANCE = re.compile(r"\s*! ?Port Impedance\s*(\S+)\s+(\S+)\s*", re.IGNORECASE)


class _Options(NamedTuple):
    """The option line, with the specification's defaults."""

    unit: str = "ghz"
    parameter: str = "s"
    form: str = "ma"
    reference: float = 50.0


class _Contents(NamedTuple):
    options: _Options
    keywords: dict[str, list[str]]
    lines: list[int]
    """The line on which each frequency starts."""
    values: list[float]
    port_impedances: list[complex]


def touchstone_impedances(text: str) -> Impedances:
    lines = text.split("\n")
    check_lengths(lines)
    options, keywords, numbered, values, port_impedances = _contents(lines)
    if not numbered:
        raise InputError("the Touchstone file has no rows of numbers")
    if len(values) % 3:
        raise InputError(f"line {numbered[-1]}: the last frequency lacks a value; it is cut short")
    stated = keywords.get("number of frequencies")
    if stated and _real(stated[0]) != len(numbered):
        raise InputError(
            f"[Number of Frequencies] is {one_line(stated[0])}, but the file has {len(numbered)}; "
            "it may be cut short"
        )

    frequency, first, second = np.array(values).reshape(-1, 3).T
    parameter, reference = options.parameter.upper(), _reference(options, keywords)
    data = _complex(options.form, first, second)
    # Version 1 gives Z and Y as multiples of the reference's, and version 2 in ohms and siemens.
    is_version_1 = not keywords.get("version", ["1"])[0].startswith("2")
    with np.errstate(all="ignore"):
        if is_version_1 and parameter != "S":
            data = data * reference if parameter == "Z" else data / reference
        frequency = frequency * HERTZ[options.unit]
    note = f"It gives {parameter} on a reference of {reference:g} Ω."
    impedance = from_parameter(parameter, data, reference)
    if parameter == "S" and len(port_impedances) == len(numbered):
        impedance = from_parameter(parameter, data, np.array(port_impedances))
        note = "It gives S on the port impedances in its comments."
    elif parameter != "S" and not is_version_1:
        note = f"It gives {parameter}, not normalised."
    settings, warnings = read_settings([line if "!" in line else "" for line in lines[:HEAD_LINES]])
    settings.pop("frequency", None)
    return Impedances(
        np.array(numbered), frequency, impedance, settings, (), (note,), tuple(warnings)
    )


def is_touchstone(text: str, name: str) -> bool:
    """Whether it starts with [Version] or an option line, or else its name says so."""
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
        _options(first, 0)
    except InputError:
        return False
    row = [_real(word) for word in second.split()]
    return bool(words & {*_FORMATS, "r"}) or (len(row) == 3 and None not in row)


def _contents(lines: list[str]) -> _Contents:
    options: _Options | None = None
    keywords: dict[str, list[str]] = {}
    numbered: list[int] = []
    values: list[float] = []
    ports: list[complex] = []
    keyword = ""
    for index, line in enumerate(lines, 1):
        content = line.partition("!")[0].strip()
        if not content:
            if match := _PORT_IMPEDANCE.fullmatch(line):
                ports.append(complex(*_numbers(list(match.groups()), index)))
        elif match := _KEYWORD.match(content):
            name = " ".join(match[1].lower().replace("_", " ").split())
            if keyword != "begin information" or name == "end information":
                keyword = name
                keywords[name] = match[2].split()
            if keyword == "number of ports" and keywords[keyword] != ["1"]:
                raise _not_one_port(f"has {one_line(match[2].strip())} ports")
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
            filled = len(values) % 3 + len(row)
            if filled > 3 or (filled < 3 and "version" not in keywords):
                if len(row) > 6:
                    raise _not_one_port(
                        f"has {len(row)} numbers on line {index}, as for several ports"
                    )
                raise InputError(
                    f"line {index}: '{one_line(content, 60)}' should be a frequency and two values"
                )
            if len(values) % 3 == 0:
                numbered.append(index)
            values += row
    if not keywords.get("version", ["1"]):
        raise InputError("[Version] has no number")
    return _Contents(options or _Options(), keywords, numbered, values, ports)


def _options(line: str, index: int) -> _Options:
    """The option line, whose words may come in any order."""
    options = _Options()
    words = iter(line[1:].split())
    for word in words:
        if word in HERTZ:
            options = options._replace(unit=word)
        elif word in ("g", "h"):
            raise _not_one_port(f"gives {word.upper()} parameters, which are for two ports")
        elif word in _PARAMETERS:
            options = options._replace(parameter=word)
        elif word in _FORMATS:
            options = options._replace(form=word)
        elif word == "r" and (reference := _real(next(words, ""))) is not None:
            options = options._replace(reference=reference)
        else:
            raise InputError(
                f"line {index}: cannot read '{one_line(word)}' in the option line, which should "
                "be like '# MHz S RI R 50'"
            )
    return options


def _reference(options: _Options, keywords: dict[str, list[str]]) -> float:
    stated = keywords.get("reference")
    reference = _real(stated[0]) if stated else options.reference
    if reference is None or not 1e-30 < reference < 1e30:
        raise InputError("the reference resistance must be a number of ohms above 0")
    return reference


def _complex(form: str, first: Floats, second: Floats) -> Complexes:
    with np.errstate(all="ignore"):
        if form == "ri":
            return np.asarray(first + 1j * second)
        magnitude = 10 ** (first / 20) if form == "db" else first
        return np.asarray(magnitude * np.exp(1j * np.radians(second)))


def _real(word: str) -> float | None:
    """Some analysers write decimal commas, and no Touchstone file marks thousands."""
    value = number(word.replace(",", ".", 1), ".") if word.count(",") < 2 else None
    return value if isinstance(value, float) else None


def _numbers(words: list[str], index: int) -> list[float]:
    values = []
    for word in words:
        value = _real(word)
        if value is None:
            raise InputError(f"line {index}: cannot read '{one_line(word)}' as a number")
        values.append(value)
    return values


def _not_one_port(fault: str) -> InputError:
    return InputError(f"this Touchstone file {fault}; a wire has one port, as in an .s1p file")
