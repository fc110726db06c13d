"""What every reader of a solver's file takes and gives.

A reader is a function from a `File` to a `Reading`, or to None if the file is not its own. It
refuses at once only what no option could put right. The rest waits for `Reading.answer`.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from ..numerics.checks import InputError
from .samples import CurrentSamples, Inputs
from .solution import SolverResult
from .text import decoded
from .trace import Trace

Answer: TypeAlias = list[SolverResult] | CurrentSamples | Trace
"""Solutions on a wire in rising order of frequency, a current for the endless antenna, or a
record of current against time.
"""


@dataclass(frozen=True, eq=False)
class File:
    """A user's file. `name` has no folder, and is empty if the file came as bare bytes."""

    name: str
    data: bytes = field(repr=False)
    columns: str | None = None
    """The user's names for a table's columns, which may make it another reader's."""
    folder: str = ""
    """As its path gives it. That tells apart the files of several runs, which share names."""

    @cached_property
    def text(self) -> str:
        """With every line ending as "\\n". A file that is not text raises an `InputError`."""
        return decoded(self.data)

    def spaced(self) -> str:
        """The `text` of a printout, whose runs of spaces an editor may have turned into tabs."""
        return self.text.replace("\t", " ")


@dataclass(frozen=True, eq=False)
class Reading:
    """A file that has been read, ready to be compared under any options."""

    name: str
    kind: str
    """Such as "printout", "table", "touchstone", "port", or "record" for current against time."""
    answer: Callable[[Inputs], Answer] = field(repr=False)
    """What the solver found, given what the user says. It refuses options that do not apply."""
    program: str | None = None
    """The solver that wrote it, if the file shows that."""
    frequencies: tuple[float, ...] = ()
    """Those that are compared unless one is chosen, in hertz."""
    given: frozenset[str] = frozenset()
    """The settings that the file gives, such as "frequency", "radius", "length" and "gap"."""
    stated: Mapping[str, Any] = field(default_factory=dict, repr=False)
    """What a table or a port's file says of its wire, by the names of `Wire`'s arguments."""
    has_currents: bool = True
    """False for an impedance alone, which has no voltage either."""
    has_both_drives: bool = False
    """Whether it has solutions for a generator and for waves, so that an incidence chooses."""
    is_in_wavelengths: Callable[[], bool] = field(default=lambda: False, repr=False)
    """Whether its positions mean the same at any frequency."""
    rounds_to_length: Callable[[float], bool] = field(default=lambda length: False, repr=False)
    """Whether the length that it prints may be this one, in metres, with fewer digits."""
    table: File | None = field(default=None, repr=False)
    """The file, if it can be a table, and so be read again with its columns named."""
    as_record: Callable[[], "Reading"] | None = field(default=None, repr=False)
    """A table of time, voltage and current as a record of its current, once a pulse is given."""
    pair: tuple[str, ...] = ()
    """The names of its two files, if it has two."""


class UnpairedPortFile(NamedTuple):
    """One of a pair of files that make one reading."""

    completed: Callable[[list[File]], Reading]
    """Takes the other out of these files, and reads both. Or else it asks for the other by name."""


class UnpairedError(InputError):
    """One of a pair came without the other."""


Reader: TypeAlias = Callable[[File], Reading | UnpairedPortFile | None]


def on_a_wire_unless_fitted(
    solutions: Callable[[Inputs], list[SolverResult]], frequencies: Sequence[float], inputs: Inputs
) -> Answer:
    """The solutions, or the current at one frequency if the endless antenna is asked for."""
    if inputs.fit_ends is None:
        return solutions(inputs)
    if frequencies:
        inputs = inputs._replace(frequency=inputs.single(frequencies))
    return solutions(inputs)[0].samples()
