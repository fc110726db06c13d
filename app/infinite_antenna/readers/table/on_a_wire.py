"""Names that have moved. Import them from their new places."""

from .currents.placement import impedance_at_feed

__all__ = ["impedance_at_feed"]
