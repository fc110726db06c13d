"""The former home of these functions."""

from .resonances import is_resonant, resonating_part

__all__ = ["is_resonant", "resonating_part"]
