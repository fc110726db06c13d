"""A visitor's file, read once however often the options change."""

from dataclasses import dataclass

from ...compare import Reading, read_file
from ...formats.nec.deck import EXAMPLE_NAME, example_printout
from ...formats.text import check_size, one_line
from ...numerics.checks import InputError


@dataclass(frozen=True, eq=False)
class Upload:
    """What was read, or else the `problem` that stopped the reading."""

    name: str
    reading: Reading | None = None
    problem: str = ""

    @property
    def frequencies(self) -> tuple[float, ...]:
        """Those that the file gives, in hertz."""
        return self.reading.frequencies if self.reading else ()


def read_upload(name: str, size: int, content: bytes) -> Upload:
    """The page sends no `content` if `size` is over the limit."""
    name = one_line(name, 200)
    try:
        check_size(size)
        return Upload(name, read_file(content, name=name))
    except InputError as error:
        return Upload(name, problem=str(error))


def example_upload() -> Upload:
    content = example_printout()
    return read_upload(EXAMPLE_NAME, len(content), content)
