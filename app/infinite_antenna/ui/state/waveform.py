"""A waveform that the visitor has loaded, to be the page's pulse."""

from typing import NamedTuple

from ...numerics.checks import InputError
from ...readers.text import check_size, one_line
from ...readers.waveform import Waveform, read_waveform


class LoadedWaveform(NamedTuple):
    name: str
    waveform: Waveform


def load_waveform(name: str, size: int, data: bytes) -> LoadedWaveform:
    """Read a waveform from a file of `size` bytes, of which the page sent `data`."""
    name = one_line(name, 200)
    try:
        check_size(size)
        return LoadedWaveform(name, read_waveform(data))
    except InputError as error:
        raise InputError(f"“{name}” cannot be used as a waveform: {error}") from None
