"""The page's pulse, which may be a waveform that the visitor has loaded."""

from typing import NamedTuple

from ...model.excitation import Excitation
from ...numerics.checks import InputError
from ...readers.ports.waveform import Waveform, read_waveform
from ...readers.text import check_size, one_line
from ...settings.drive import PULSE, RISE, SHAPE_TIMES, WIDTH
from .state import State

PULSE_ROWS = ("pulse", "width", "rise decay")
"""The rows of controls that give the pulse its shape."""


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


def excitation_of(state: State) -> Excitation:  # OLD
    return state.excitation


def unused_by_shape(state: State) -> list[str]:
    """Return those of `PULSE_ROWS`, by their first field, that the chosen shape has no use for."""
    return [time.name for time in (RISE, WIDTH) if time not in SHAPE_TIMES.get(state[PULSE], ())]
