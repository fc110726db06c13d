"""Names that have moved. Import them from their new places."""

from .solution import Trace

__all__ = ["Trace"]
