"""The sections of a printout from nec2c, nec2++, Fortran NEC-2, 4nec2 or NEC-5.

One pass finds the headings and keeps the place of each section. Rows are read when they are
needed, so a long sweep costs little more than the one frequency that is compared.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...numerics.checks import InputError
from ..text import one_line

# Fortran runs negative numbers together, so a row is cut by this pattern and not at blanks.
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?", re.ASCII)
_ROW = re.compile(r"^[^\S\n]*(?:\d|ALL ).{8,}", re.MULTILINE | re.ASCII)
_HEADING = re.compile(r"\n[^\S\n]*-[- ]{2,40}([A-Za-z]{3}[A-Za-z ]{0,80})-[- ]{2,}(?=\n)")
_FREQUENCY = re.compile(r"FREQUENCY *[=:] *(\d\.\d+E[-+]\d\d) *MHZ", re.IGNORECASE)
_CARD = re.compile(r"(?:DATA CARD|INPUT LINE)[^\n]{1,16} (FR|EX) ([^\n]{1,200})")
_BANNER = re.compile(r"NUMERICAL ELECTROMAGNETICS? CODE *\(([^()\n]{1,20})\)")
_DECK = re.compile(r"^[^\S\n]*(GW|GA|GH|GE|EX|FR)[ \t,]*[-+.\d]", re.MULTILINE | re.IGNORECASE)

_SECTIONS = {
    "SEGMENTATION DATA": "segments",
    "SURFACE PATCH DATA": "patches",
    "STRUCTURE IMPEDANCE LOADING": "loads",
    "ANTENNA ENVIRONMENT": "environment",
    "NETWORK DATA": "networks",
    "EXCITATION": "excitation",
    "ANTENNA INPUT PARAMETERS": "sources",
    "CURRENTS AND LOCATION": "currents",
    "WIRE CURRENTS": "currents",
}


@dataclass(frozen=True, slots=True)
class Section:
    """The text from one heading to the next."""

    printout: str = field(default="", repr=False)
    start: int = 0
    stop: int = 0

    @property
    def text(self) -> str:
        return self.printout[self.start : self.stop]

    def rows(self) -> Iterator[re.Match[str]]:
        """The lines that begin with a whole number."""
        return _ROW.finditer(self.printout, self.start, self.stop)

    def table(self, what: str, fewest: int, most: int) -> Iterator[list[float]]:
        """The numbers of each row, of which there must be from `fewest` to `most`."""
        for row in self.rows():
            values = numbers(row[0])
            if not (fewest <= len(values) <= most and sum(map(abs, values)) < 1e30):
                raise unreadable(row, what)
            yield values


@dataclass(frozen=True, slots=True)
class Run:
    """One solution: a table of currents, and the sections that were in force for it."""

    frequency: float = math.nan
    """In hertz."""
    source_type: float = 0
    """The first field of the EX card."""
    comments: Section = Section()
    structure: Section = Section()
    segments: Section = Section()
    patches: Section = Section()
    loads: Section = Section()
    environment: Section = Section()
    networks: Section = Section()
    excitation: Section = Section()
    sources: Section = Section()
    currents: Section = Section()


@dataclass(frozen=True)
class Printout:
    program: str
    runs: tuple[Run, ...]


def numbers(line: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(line)]


def unreadable(row: re.Match[str], what: str) -> InputError:
    line = row.string.count("\n", 0, row.start()) + 1
    shown = one_line(" ".join(row[0].split()), 100)
    return InputError(f"line {line}: cannot read this row of {what}: '{shown}'")


def read_printout(text: str) -> Printout | None:
    """The solutions in `text`, or None if it did not come from NEC."""
    banner = _BANNER.search(text, 0, 5000)
    runs = tuple(_runs(text))
    if any(run.frequency > 0 or run.structure.stop for run in runs):
        return Printout(one_line(banner[1]) if banner else "NEC", runs)
    if "STRUCTURE SPECIFICATION" in text:
        raise InputError(
            "this NEC printout has no table of currents; the run may have stopped early, or the "
            "deck may lack an XQ card or turn the table off with a PT card"
        )
    if len({card.upper() for card in _DECK.findall(text[:100_000] + text[-100_000:])}) > 1:
        raise InputError(
            "this is a NEC input deck, not a printout; run it, as in "
            "'nec2c -i antenna.nec -o antenna.out', and give the output file"
        )
    return None


def _sections(text: str) -> Iterator[tuple[str, Section]]:
    title, start = "", 0
    for heading in _HEADING.finditer(text):
        yield title, Section(text, start, heading.start())
        title, start = heading[1].strip().upper(), heading.end()
    yield title, Section(text, start, len(text))


def _runs(text: str) -> Iterator[Run]:
    """NEC prints a section again only when it changes, so each run inherits from the last."""
    run, previous = Run(), Section()
    sweep: Iterator[float] = iter(())
    for title, section in _sections(text):
        for card in _CARD.finditer(text, previous.start, previous.stop):
            fields = numbers(card[2]) + [0.0] * 6
            if card[1] == "FR":
                sweep = _sweep(bool(fields[0]), fields[4], fields[5])
            else:
                run = replace(run, source_type=fields[0])
        if title == "STRUCTURE SPECIFICATION":
            run = Run(comments=previous, structure=section)
        elif title == "FREQUENCY" and (match := _FREQUENCY.search(section.text)):
            # The frequency is printed to five digits, and the FR card's echo has six.
            printed, planned = float(match[1]), next(sweep, math.nan)
            megahertz = planned if abs(planned - printed) < 6e-5 * printed else printed
            run = replace(run, frequency=float(f"{megahertz * 1e6:.9g}"))
        elif title in _SECTIONS:
            run = replace(run, **{_SECTIONS[title]: section})  # type: ignore[arg-type]
            if _SECTIONS[title] == "currents":
                yield run
                run = replace(run, networks=Section(), excitation=Section(), sources=Section())
        previous = section


def _sweep(by_ratio: bool, frequency: float, step: float) -> Iterator[float]:
    while True:
        yield frequency
        frequency = frequency * step if by_ratio else frequency + step
