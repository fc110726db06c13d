"""Names that have moved. Import them from their new places."""

from .comments import FROM_THE_FEED

__all__ = ["FROM_THE_FEED"]
