"""Names that have moved. Import them from their new places."""

from ..waveform import Waveform, read_waveform

__all__ = ["Waveform", "read_waveform"]
