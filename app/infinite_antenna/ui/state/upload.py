"""A visitor's files, read once however often the options change.

The readers are imported only when a file arrives, so that the page starts without them.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...numerics.checks import InputError
from ...readers.reading import File, Reading, UnpairedError
from ...readers.text import check_size, one_line
from .waveform import LoadedWaveform, load_waveform


@dataclass(frozen=True, eq=False)
class Upload:
    """The files that were read, and why each of the others was not."""

    name: str
    """The names of all the files."""
    readings: tuple[Reading, ...] = ()
    problems: tuple[tuple[str, InputError], ...] = ()
    unpaired: tuple[File, ...] = ()
    """Those that lack the other of their pair, which the visitor may yet give."""
    waveform: LoadedWaveform | None = None
    """A table of time and value that came with a record of current, or just after one."""

    @property
    def frequencies(self) -> tuple[float, ...]:
        """Those that the files give, in hertz."""
        given = (frequency for reading in self.readings for frequency in reading.frequencies)
        return tuple(dict.fromkeys(given))


def read_uploads(files: Sequence[tuple[str, int, bytes]], earlier: Upload | None = None) -> Upload:
    """Each file is a name, a size and its content, which the page leaves out if it is too large.

    They replace the `earlier` files, unless they are just the others of pairs that those began,
    or the waveform of a record.
    """
    opened, too_large = [], []
    for raw_name, size, content in files:
        name = one_line(raw_name, 200)
        try:
            check_size(size)
            opened.append(File(name, content))
        except InputError as error:
            too_large.append((name, error))
    upload = _read(opened, too_large)
    if upload.unpaired and earlier and earlier.unpaired:
        together = _read([*earlier.unpaired, *opened], too_large)
        if not together.unpaired:
            return together
    return _with_its_waveform(upload, opened, earlier)


def _with_its_waveform(upload: Upload, files: list[File], earlier: Upload | None) -> Upload:
    """Beside a record of current against time, a table of time and value is what drove it."""
    tables = [reading for reading in upload.readings if reading.kind == "table"]
    rest = replace(upload, readings=tuple(x for x in upload.readings if x not in tables))
    if len(files) == 1 and earlier:
        rest = earlier
    if len(tables) != 1 or not any(reading.kind == "record" for reading in rest.readings):
        return upload
    data = tables[0].table.data if tables[0].table else b""
    try:
        return replace(rest, waveform=load_waveform(tables[0].name, len(data), data))
    except InputError:
        return upload


def _read(files: list[File], too_large: list[tuple[str, InputError]]) -> Upload:
    from ...compare.reading import Refusal, read_files

    results = read_files(files)
    refusals = [result for result in results if isinstance(result, Refusal)]
    alone = {name for name, error in refusals if isinstance(error, UnpairedError)}
    names = [file.name for file in files] + [name for name, _ in too_large]
    return Upload(
        one_line(", ".join(names), 400),
        tuple(result for result in results if isinstance(result, Reading)),
        (*refusals, *too_large),
        tuple(file for file in files if file.name in alone),
    )


def read_upload(name: str, size: int, content: bytes) -> Upload:
    return read_uploads([(name, size, content)])


def example_upload() -> Upload:
    from ...readers.nec.example import EXAMPLE_NAME, example_printout

    content = example_printout()
    return read_upload(EXAMPLE_NAME, len(content), content)
