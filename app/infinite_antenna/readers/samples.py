"""Names that have moved. Import them from their new places."""

from .options import WIRE_OPTIONS, GivenPulse
from .options import UserOptions as Inputs
from .solution import CurrentSamples

__all__ = ["WIRE_OPTIONS", "CurrentSamples", "GivenPulse", "Inputs"]
