"""The pulse that the user says drove a record against time."""

from ..numerics.checks import InputError
from ..numerics.pulses.sampled import AnyPulse
from ..readers.ports.waveform import read_waveform
from ..readers.samples import GivenPulse
from ..readers.text import Source
from .reading import open_file


def given_pulse(pulse: AnyPulse | GivenPulse | Source) -> GivenPulse:
    """A path or bytes are those of a table of time and value."""
    if isinstance(pulse, GivenPulse):
        return pulse
    if isinstance(pulse, AnyPulse):
        return GivenPulse(pulse)
    file = open_file(pulse)
    try:
        waveform = read_waveform(file.data)
    except InputError as error:
        raise InputError(f"the pulse's table: {error}") from None
    return GivenPulse(waveform.pulse, file.name, waveform.warnings, waveform.unit)
