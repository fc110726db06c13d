"""The exact current on an infinite cylindrical antenna, beside the series of Kunz (1963)."""

from .numerics.checks import InputError
from .numerics.constants import Z0
from .numerics.wavenumber import wavenumber
from .version import __version__

__all__ = ["Z0", "InputError", "__version__", "wavenumber"]
