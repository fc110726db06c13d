"""A solver's file, decoded and told apart from the other kinds."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from ..formats.mininec.printout import MininecPrintout, read_mininec
from ..formats.nec.printout import Printout, read_printout
from ..formats.table.columns import CURRENTS
from ..formats.table.impedances import Impedances
from ..formats.table.reader import Table
from ..formats.table.segments import SEGMENTS
from ..formats.table.touchstone import is_touchstone, read_touchstone
from ..formats.text import Source, one_line, read_text
from ..numerics.checks import InputError

_OF_A_PRINTOUT = frozenset({"frequency", "radius", "voltage", "length"})
_SETTINGS = frozenset({"frequency", "radius", "ka", "voltage", "length", "surface"})


@dataclass(frozen=True, eq=False)
class Reading:
    """A file that has been read, ready to be compared under any options."""

    name: str
    kind: str
    """"printout", "table" or "touchstone"."""
    program: str | None
    """The solver that wrote it, if the file shows that."""
    frequencies: tuple[float, ...]
    """Those that the file gives, in hertz."""
    given: frozenset[str]
    """Which of "frequency", "radius", "ka", "voltage", "length" and "surface" the file gives."""
    content: Printout | MininecPrintout | Table | Impedances = field(repr=False)
    as_table: "Reading | None" = field(default=None, repr=False)
    """The file as a table, if it could be one as well as a Touchstone file."""

    def with_columns(self, columns: str | None) -> "Reading":
        return self.as_table if columns and self.as_table else self

    def is_of_impedance(self, columns: str | None = None) -> bool:
        """Whether it is impedance against frequency, and so has no voltage and no currents."""
        if isinstance(self.content, Table):
            return self.content.layout(columns) not in (CURRENTS, SEGMENTS)
        return isinstance(self.content, Impedances)


def read_file(source: Source, *, name: str | None = None) -> Reading:
    """Decode a file and tell its kind. What an option could still put right is not refused yet."""
    text = read_text(source)
    if name is None:
        name = Path(source).name if isinstance(source, str | os.PathLike) else ""
    name = one_line(str(name), 200)
    if printout := read_mininec(text) or read_printout(text):
        return Reading(
            name, "printout", printout.program, printout.frequencies, _OF_A_PRINTOUT, printout
        )
    if not is_touchstone(text, name):
        return _table(text, name)
    # A bare # is a whole option line, but may be a table's comment, whose columns the user names.
    table = _table(text, name) if re.match(r"\s*#[^\S\n]*\n", text) else None
    try:
        impedances = read_touchstone(text)
    except InputError:
        if table is None:
            raise
        return table
    given = _SETTINGS & {"frequency", *impedances.settings}
    return Reading(name, "touchstone", None, impedances.frequencies, given, impedances, table)


def _table(text: str, name: str) -> Reading:
    table = Table(text)
    try:
        frequencies = table.frequencies()
    except InputError:
        frequencies = ()  # Naming the columns may mend this; if not, comparing will say why.
    given = _SETTINGS & set(table.settings)
    if frequencies:
        given |= {"frequency"}
    if table.layout(None) is SEGMENTS:
        return Reading(name, "table", "xnec2c", frequencies, given | {"length"}, table)
    return Reading(name, "table", None, frequencies, given, table)
