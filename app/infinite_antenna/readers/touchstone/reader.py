"""The impedance in a Touchstone file: of its one port, or of the only one that was used."""

import re

import numpy as np

from ...numerics.checks import Complexes, Floats, InputError
from ..findings import note
from ..reading import File, Reading
from ..table.cells import check_line_lengths
from ..table.comments import read_comments
from ..table.impedances.sweep import ImpedanceSweep
from ..table.impedances.values import from_parameter
from ..table.reader import TABLE_SETTINGS
from ..text import HEAD_LINES, one_line
from .syntax import (
    HERTZ,
    TouchstoneContents,
    is_touchstone,
    not_one_port,
    read_contents,
    real_number,
)

_POWER_WAVES = re.compile(r"![^\n]{0,80}\b(?:power definition|power[- ]waves?)\b", re.IGNORECASE)
_LEAKAGE = 0.01  # A small analyser's noise in S21 is below this.


def read_touchstone(file: File) -> Reading | None:
    if not is_touchstone(file.text, file.name):
        return None
    # A bare # is a whole option line, but may be a table's comment, whose columns the user names.
    may_be_a_table = bool(re.match(r"\s*#[^\S\n]*\n", file.text))
    if may_be_a_table and file.columns:
        return None
    try:
        impedances = touchstone_impedances(file.text)
    except InputError:
        if may_be_a_table:
            return None
        raise
    return Reading(
        file.name,
        "touchstone",
        impedances.solutions,
        frequencies=impedances.frequencies,
        given=TABLE_SETTINGS & {"frequency", *impedances.settings},
        stated=impedances.settings,
        has_currents=False,
        table=file if may_be_a_table else None,
    )


def touchstone_impedances(text: str) -> ImpedanceSweep:
    lines = text.split("\n")
    check_line_lengths(lines)
    contents = read_contents(lines)
    _check_whole(contents)
    options, table = contents.options, np.array(contents.values).reshape(-1, contents.width)
    data, notes = _complex(options.form, table[:, 1::2], table[:, 2::2]), []
    if contents.width > 3:
        _check_port_2_is_unused(contents, table, data)
        message = "It is a two-port file whose port 2 is unused, so S11 alone is read."
        notes.append(note("port_2_unused", message))
    head = [line if "!" in line else "" for line in lines[:HEAD_LINES]]
    impedance, reference, form = _impedance(contents, data[:, 0], head)
    settings = read_comments(head, is_touchstone=True)
    with np.errstate(all="ignore"):
        frequency = table[:, 0] * HERTZ[options.unit]
    is_of_a_line = options.parameter == "s" and (np.asarray(reference).real > 0).all()
    return ImpedanceSweep(
        np.array(contents.lines),
        frequency,
        impedance,
        settings,
        findings=(note("touchstone_form", form), *notes),
        reference=np.full(len(data), reference, complex) if is_of_a_line else None,
    )


def _check_whole(contents: TouchstoneContents) -> None:
    lines = contents.lines
    if not lines:
        raise InputError("the Touchstone file has no rows of numbers")
    if len(contents.values) % contents.width:
        if contents.width > 3:
            raise not_one_port("has 2 ports")
        raise InputError(f"line {lines[-1]}: the last frequency lacks a value; it is cut short")
    stated = contents.keywords.get("number of frequencies")
    if stated and real_number(stated[0]) != len(lines):
        raise InputError(
            f"[Number of Frequencies] is {one_line(stated[0])}, but the file has {len(lines)}; "
            "it may be cut short"
        )


def _check_port_2_is_unused(contents: TouchstoneContents, table: Floats, data: Complexes) -> None:
    """Refuse a two-port file unless port 2 has only an analyser's noise or zeros."""
    size = np.where((table[:, 1::2] == 0) & (table[:, 2::2] == 0), 0.0, np.abs(data)).max(axis=0)
    if contents.options.parameter != "s" or not (size[1:] < _LEAKAGE).all():
        raise not_one_port("has 2 ports, and its port 2 is in use")


def _impedance(
    contents: TouchstoneContents, data: Complexes, head: list[str]
) -> tuple[Complexes, float | Complexes, str]:
    """Return the impedance and its reference in ohms, and a sentence on how the file gives it."""
    parameter, ports = contents.options.parameter.upper(), contents.port_impedances
    # Version 1 gives Z and Y as multiples of the reference's, and version 2 in ohms and siemens.
    if parameter != "S" and contents.keywords.get("version", ["1"])[0].startswith("2"):
        return from_parameter(parameter, data, None), 1.0, f"It gives {parameter}, not normalised."
    reference: float | Complexes
    if ports and (parameter == "S" or contents.options.reference is None):
        if len(ports) != len(data):
            raise InputError(
                f"the file has {len(data):,} frequencies, but its comments give the port's "
                f"impedance at {len(ports):,}; give it at each, or at none"
            )
        reference = np.array(list(ports.values()))
        form = (
            f"It gives {parameter} on the port impedances in its comments, from line {min(ports)}"
        )
    else:
        reference = _reference(contents)
        form = f"It gives {parameter} on a reference of {reference:g} Ω"
    says_so = next((n for n, line in enumerate(head, 1) if _POWER_WAVES.search(line)), None)
    if says_so and np.iscomplex(reference).any():
        form += f", for power waves, as line {says_so} says"
    with np.errstate(all="ignore"):
        if parameter != "S":
            normalised = data if parameter == "Z" else 1 / data
            if says_so:
                return normalised * reference.real - 1j * reference.imag, reference, f"{form}."
            return normalised * reference, reference, f"{form}."
    return (
        from_parameter(parameter, data, reference, power_waves=bool(says_so)),
        reference,
        f"{form}.",
    )


def _reference(contents: TouchstoneContents) -> float:
    stated = contents.keywords.get("reference")
    reference = real_number(stated[0]) if stated else contents.options.reference
    if reference is None or not 1e-30 < reference < 1e30:
        raise InputError(
            "the reference resistance must be a number of ohms above 0, as in '# MHz S RI R 50'"
        )
    return reference


def _complex(form: str, first: Floats, second: Floats) -> Complexes:
    with np.errstate(all="ignore"):
        if form == "ri":
            return np.asarray(first + 1j * second)
        magnitude = 10 ** (first / 20) if form == "db" else first
        return np.asarray(magnitude * np.exp(1j * np.radians(second)))
