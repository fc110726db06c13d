"""Earlier names, for the files that still import them."""

from ...settings.display import ANGLE_STEP
from .waveform import PULSE_ROWS

__all__ = ["ANGLE_STEP", "PULSE_ROWS", "SHAPE_FIELDS"]
SHAPE_FIELDS = {"gaussian": ("width",), "double": ("rise", "decay")}
