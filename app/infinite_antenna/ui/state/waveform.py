"""The page's pulse, which may be a waveform that the visitor has loaded."""

from typing import NamedTuple

from ...model.excitation import Excitation, check_unit
from ...numerics.checks import InputError
from ...numerics.pulses.sampled import AnyPulse
from ...numerics.pulses.waveforms import HEMP, DoubleExponential, Gaussian, Step
from ...readers.ports.waveform import Waveform, read_waveform
from ...readers.text import check_size, one_line
from .pulse_fields import SHAPE_FIELDS
from .state import State


class LoadedWaveform(NamedTuple):
    name: str
    waveform: Waveform


def load_waveform(name: str, size: int, data: bytes) -> LoadedWaveform:
    """What `State.waveform` holds, for a file of `size` bytes of which the page sent `data`."""
    name = one_line(name, 200)
    try:
        check_size(size)
        return LoadedWaveform(name, read_waveform(data))
    except InputError as error:
        raise InputError(f"“{name}” cannot be used as a waveform: {error}") from None


def excitation_of(state: State) -> Excitation:
    """What the page's settings drive the wire with."""
    shape, name = state["pulse"], ""
    times = [state[field] for field in SHAPE_FIELDS.get(shape, ())]
    pulse: AnyPulse
    if shape == "sampled":
        if state.waveform is None:
            raise InputError("choose a file with the waveform: a table of time and value")
        name, waveform = state.waveform
        check_unit(waveform.unit, state.wave)
        pulse = waveform.pulse
    elif shape == "step":
        pulse = Step()
    elif shape == "gaussian":
        pulse = Gaussian(*times)
    else:
        pulse = DoubleExponential(*(times or HEMP))
    return Excitation(pulse, state["voltage"], state.wave, state["delay"], state["bandwidth"], name)


def unused_by_shape(state: State) -> list[str]:
    """Those of `PULSE_ROWS` that the chosen shape has no use for."""
    return sorted({"width", "rise"} - set(SHAPE_FIELDS.get(state["pulse"], ())))
