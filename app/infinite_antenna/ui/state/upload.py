"""A visitor's files, read once however often the options change.

The readers are imported only when a file arrives, so that the page starts without them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...formats.text import check_size, one_line
from ...numerics.checks import InputError

if TYPE_CHECKING:
    from ...compare import Reading


@dataclass(frozen=True, eq=False)
class Upload:
    """The files that were read, and why each of the others was not."""

    name: str
    """The names of all the files."""
    readings: tuple["Reading", ...] = ()
    problems: tuple[tuple[str, InputError], ...] = ()

    @property
    def frequencies(self) -> tuple[float, ...]:
        """Those that the files give, in hertz."""
        given = (frequency for reading in self.readings for frequency in reading.frequencies)
        return tuple(dict.fromkeys(given))


def read_uploads(files: Sequence[tuple[str, int, bytes]]) -> Upload:
    """Each file is a name, a size and its content, which the page leaves out if it is too large."""
    from ...compare import read_file

    names, readings, problems = [], [], []
    for raw_name, size, content in files:
        name = one_line(raw_name, 200)
        names.append(name)
        try:
            check_size(size)
            readings.append(read_file(content, name=name))
        except InputError as error:
            problems.append((name, error))
    return Upload(one_line(", ".join(names), 400), tuple(readings), tuple(problems))


def read_upload(name: str, size: int, content: bytes) -> Upload:
    return read_uploads([(name, size, content)])


def example_upload() -> Upload:
    from ...formats.nec.deck import EXAMPLE_NAME, example_printout

    content = example_printout()
    return read_upload(EXAMPLE_NAME, len(content), content)
